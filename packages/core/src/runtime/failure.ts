import { RulewrightError, type RecordedCall } from '../diagnostics/error.js';
import { clip, reasonOf } from '../diagnostics/wording.js';
import { abortedError } from './waiting.js';

/** Ends a dry run that needs the result of an action that it skipped. */
export const HALTED = new Error('A dry run ended at a skipped action.');

/** Errors that ended a run. To another run, whose command had started that one, they are that command's failure. */
const finished = new WeakSet<object>();

export interface PluginCall {
  /** Names the plugin's code in messages. */
  readonly what: string;
  readonly signal: AbortSignal | undefined;
  readonly call?: RecordedCall;
  /** Whether an author's own error can come out of it, through a lambda. */
  readonly takesLambda?: boolean;
}

/** The error for what a plugin's code threw. It has no place yet, unless it is the author's own. */
export function pluginFailure(thrown: unknown, { what, signal, call, takesLambda }: PluginCall): unknown {
  if (thrown === HALTED) return thrown;
  if (signal?.aborted) return abortedError(signal);
  const isOurs = thrown instanceof RulewrightError && !finished.has(thrown);
  const hasPlace = isOurs && thrown.problems[0]!.at !== undefined;
  if (hasPlace && takesLambda) return thrown;
  const error =
    isOurs && !hasPlace
      ? RulewrightError.of(thrown.problems, 'cause' in thrown ? { cause: thrown.cause } : undefined)
      : new RulewrightError('command', `${clip(what)} failed: ${reasonOf(thrown)}`, { cause: thrown });
  if (call) error.call = call;
  return error;
}

/** Whatever was thrown, as one of ours. */
export function asOurs(thrown: unknown): RulewrightError {
  if (thrown instanceof RulewrightError) return thrown;
  // The stack or the longest string ran out first, which takes nesting in many layers at once, or raised limits.
  if (thrown instanceof RangeError || (thrown instanceof Error && thrown.name === 'InternalError')) {
    const hint = 'Make it smaller or nest it less. Raising limits.depth or limits.characters will not help.';
    return new RulewrightError('limit', `This is too large to work with: ${reasonOf(thrown)}`, { hint, cause: thrown });
  }
  return new RulewrightError('command', `The application's code or data failed: ${reasonOf(thrown)}`, {
    cause: thrown,
  });
}

/** The error that ends a run, with the actions that had completed. */
export function runFailure(thrown: unknown, calls: readonly RecordedCall[] = []): RulewrightError {
  const error = asOurs(thrown);
  error.calls = [...calls];
  finished.add(error);
  return error;
}
