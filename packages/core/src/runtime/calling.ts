import type { CallSite } from '../binder/bound.js';
import { located, RulewrightError } from '../diagnostics/error.js';
import type { Span } from '../diagnostics/source.js';
import type { Command } from '../registry/command.js';
import type { Context } from '../registry/context.js';
import { candidatesFor, choose, type Choice, type Inputs } from '../registry/overloads.js';
import { after, type Awaitable } from '../values/awaitable.js';
import { describeValue, isList } from '../values/kind.js';
import { STEPS_TO_MAKE } from '../values/limits.js';
import { itemAt } from '../values/read.js';
import { RunContext } from './context.js';
import { pluginFailure } from './failure.js';
import { watchingLambdas } from './lambdas.js';
import type { Run } from './run.js';
import { asyncError, isThenable } from './waiting.js';
import { weigh } from './weigh.js';

/** Gives the error of `work`, now or later, the place `at`. */
export function placed<T>(at: Span | undefined, work: () => Awaitable<T>): Awaitable<T> {
  try {
    const result = work();
    return result instanceof Promise ? placedLater(result, at) : result;
  } catch (thrown) {
    throw located(thrown, at);
  }
}

function placedLater<T>(pending: Promise<T>, at: Span | undefined): Promise<T> {
  return pending.catch((thrown: unknown) => {
    throw located(thrown, at);
  });
}

/** The overload that a call's values select, and its inputs. */
export function chooseFor(site: CallSite, values: readonly unknown[], run: Run): Choice {
  if (site.candidates) return choose(site.candidates, values, run);
  const [names, spread]: [(string | undefined)[], unknown[]] = [[], []];
  site.args.forEach((arg, position) => {
    const value = values[position];
    if (arg.spread && !isList(value)) {
      throw new RulewrightError('arguments', `... spreads a list, but this is ${describeValue(value)}.`, {
        hint: 'Remove the dots, or give it a default: ...(list ?? [])',
      });
    }
    const list = arg.spread ? (value as readonly unknown[]) : undefined;
    run.spendSteps(list?.length ?? 0);
    for (let index = 0; index < (list?.length ?? 1); index++) {
      names.push(arg.name);
      spread.push(list ? itemAt(list, index) : value);
    }
  });
  return choose(candidatesFor(site.overloads, names), spread, run);
}

export function callAt(site: CallSite, values: readonly unknown[], run: Run): unknown {
  return placed(site.at, () => {
    const { command, inputs } = chooseFor(site, values, run);
    return invoke(command, inputs, run);
  });
}

/** Runs a command with inputs that fit it. Its errors have no place yet. */
export function invoke(command: Command, inputs: Inputs, run: Run): unknown {
  const { name, definition, isAction, takesLambda } = command;
  if (!command.isHost) {
    const result = definition.run(command.argsFor(inputs), run.context);
    return result instanceof Promise
      ? result.then((value) => run.takeResult(name, value))
      : run.takeResult(name, result);
  }
  admitHostCall(command, inputs, run);
  const call = { command: name, args: { ...inputs } };
  const work = (): unknown => {
    const start = (args: Inputs): unknown => intercepted(command, args, 0, run.context, run);
    const args = command.argsFor(inputs);
    const result = takesLambda && run.isAsync ? watchingLambdas(name, args, start) : start(args);
    // The action has happened, whatever the language then makes of its result.
    const complete = (value: unknown): unknown => ((run.extras.calls ??= []).push(call), value);
    if (!isAction) return result;
    return after(isThenable(result) ? Promise.resolve(result) : result, complete);
  };
  return run.callPlugin(name, work, { call, takesLambda });
}

/** Charges for what a host's command is handed, and for the record that the run keeps of an action. */
export function admitHostCall({ isAction }: Command, inputs: Inputs, run: Run): void {
  weigh(inputs, run);
  if (isAction) run.spendSteps(2 * STEPS_TO_MAKE);
}

/** The error for what a command threw, when generated code called it directly. */
export function callFailure(thrown: unknown, command: Command, args: Inputs, at: Span, run: Run): unknown {
  const { name: what, takesLambda, isHost } = command;
  const { signal } = run.settings;
  return located(
    isHost ? pluginFailure(thrown, { what, signal, call: { command: what, args }, takesLambda }) : thrown,
    at,
  );
}

/** Takes the result of such a call into the language. */
export function callResult(result: unknown, command: Command, args: Inputs, at: Span, run: Run): unknown {
  if (result === null || (isList(result) && (run.steps -= STEPS_TO_MAKE) >= 0)) return result;
  const { name, takesLambda } = command;
  return placed(at, () => run.takeResult(name, result, { call: { command: name, args }, takesLambda }));
}

function intercepted(command: Command, args: Inputs, position: number, context: Context, run: Run): unknown {
  // An interceptor that waited must not act for a run that has already failed.
  if (run.extrasIfAny?.isAbandoned) throw asyncError(command.name);
  const interceptor = command.interceptors[position];
  if (!interceptor) return command.definition.run(args, context);
  return interceptor({ command: command.name, args, kind: command.definition.kind, context }, (options) =>
    intercepted(command, args, position + 1, options?.signal ? new RunContext(run, options.signal) : context, run),
  );
}
