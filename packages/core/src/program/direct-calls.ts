import { RulewrightError, type RecordedCall } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { quote } from '../diagnostics/wording.js';
import type { Command } from '../registry/command.js';
import { candidatesFor, choose } from '../registry/overloads.js';
import { invoke } from '../runtime/calling.js';
import { runFailure } from '../runtime/failure.js';
import { Run } from '../runtime/run.js';
import { runSettings, type RunOptions } from '../runtime/settings.js';
import { isList, isObject } from '../values/kind.js';
import { admit } from '../values/read.js';
import type { Compiler } from './compiler.js';

// Commands that the host calls itself, with no rule around them.

function overloadsOf(name: string, { registry }: Compiler): readonly Command[] {
  const overloads = registry.commandsNamed(String(name));
  if (overloads) return overloads;
  const hint = didYouMean(String(name), registry.commandNames);
  throw new RulewrightError('unknown-name', `There is no command ${quote(String(name))}.`, { hint });
}

function argument(value: unknown): unknown {
  return typeof value === 'function' ? value : (admit(value, 'An argument') ?? null);
}

export function commandFunction(name: string, compiler: Compiler): (...args: unknown[]) => unknown {
  const overloads = overloadsOf(name, compiler);
  const fail = (thrown: unknown): never => {
    throw runFailure(thrown);
  };
  return (...args) => {
    const run = new Run({}, compiler.settings, true);
    try {
      const values = args.slice(0, args.findLastIndex((value) => value !== undefined) + 1).map(argument);
      const unnamed = values.map(() => undefined);
      const { command, inputs } = choose(candidatesFor(overloads, unnamed), values, run);
      const result = invoke(command, inputs, run);
      return result instanceof Promise ? result.catch(fail) : result;
    } catch (thrown) {
      return fail(thrown);
    }
  };
}

export async function replay(
  calls: readonly RecordedCall[],
  options: RunOptions | undefined,
  compiler: Compiler,
): Promise<unknown[]> {
  if (!isList(calls) || !calls.every((call) => isObject(call) && isObject(call.args))) {
    throw new RulewrightError('arguments', 'replay takes a list of calls, each with a command and its args.', {
      hint: "Pass an outcome's calls, or [error.call].",
    });
  }
  if (options?.dryRun) throw new RulewrightError('arguments', 'replay runs its calls, so it cannot be a dry run.');
  const run = new Run({}, runSettings(compiler.settings, options), true);
  try {
    // All are verified first, so that a bad one does not leave the list half done.
    const choices = calls.map(({ command, args }) => {
      const given = Object.entries(args).filter(([, value]) => value !== undefined);
      const names = given.map(([name]) => name);
      const values = given.map(([, value]) => argument(value));
      return choose(candidatesFor(overloadsOf(command, compiler), names), values, run);
    });
    const results: unknown[] = [];
    for (const { command, inputs } of choices) results.push(await invoke(command, inputs, run));
    return results;
  } catch (thrown) {
    throw runFailure(thrown, run.extras.calls);
  }
}
