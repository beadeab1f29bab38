import { RulewrightError } from '../diagnostics/error.js';
import { clip } from '../diagnostics/wording.js';
import type { Inputs } from '../registry/overloads.js';
import { isThenable } from './waiting.js';

/**
 * Runs a host's command whose lambdas may give promises. A command that did not wait for one would take it for a
 * passing value, as `items.filter(test)` does, and its failure would end the process as an unhandled rejection.
 */
export function watchingLambdas(command: string, args: Inputs, start: (args: Inputs) => unknown): unknown {
  let gavePromise = false;
  const watched = (lambda: (item: unknown, index: unknown) => unknown) => (item: unknown, index: unknown) => {
    const value = lambda(item, index);
    if (value instanceof Promise) {
      gavePromise = true;
      value.catch(() => undefined);
    }
    return value;
  };
  const entries = Object.entries(args).map(([name, value]) => [
    name,
    typeof value === 'function' ? watched(value as () => unknown) : value,
  ]);
  const result = start(Object.fromEntries(entries) as Inputs);
  if (!gavePromise || isThenable(result)) return result;
  throw new RulewrightError('async', `${clip(command)} cannot wait for a lambda that calls something asynchronous.`, {
    hint: "Work that value out in a let or an earlier step, or have the application's developer await the lambda.",
  });
}
