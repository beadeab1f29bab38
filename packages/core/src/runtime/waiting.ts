import { errorAt, RulewrightError } from '../diagnostics/error.js';
import type { Span } from '../diagnostics/source.js';
import { clip } from '../diagnostics/wording.js';

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as PromiseLike<unknown>).then === 'function';
}

export function asyncError(what: string, at?: Span): RulewrightError {
  const hint = "The application's developer must call runAsync, renderAsync or evaluateAsync, and await it.";
  return errorAt(at, 'async', `${clip(what)} is asynchronous, but this run is not.`, hint);
}

export function abortedError(signal: AbortSignal): RulewrightError {
  return new RulewrightError('aborted', 'The run was aborted.', { cause: signal.reason });
}

// Many runs may share one signal, and Node warns of a leak from the eleventh listener on.
const waiters = new WeakMap<AbortSignal, Set<() => void>>();

function waitersOf(signal: AbortSignal): Set<() => void> {
  const known = waiters.get(signal);
  if (known) return known;
  const added = new Set<() => void>();
  waiters.set(signal, added);
  signal.addEventListener('abort', () => added.forEach((stop) => stop()), { once: true });
  return added;
}

/** Settles as `pending` does, unless the signal fires first. */
export function unlessAborted(pending: PromiseLike<unknown>, signal: AbortSignal | undefined): Promise<unknown> {
  if (!signal) return Promise.resolve(pending);
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(abortedError(signal));
    const waiting = waitersOf(signal).add(stop);
    if (signal.aborted) stop();
    void Promise.resolve(pending)
      .then(resolve, reject)
      .finally(() => waiting.delete(stop));
  });
}
