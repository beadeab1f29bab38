import { RulewrightError, type Call, type Interceptor } from '@rulewright/core';
import { LONGEST_WAIT, forCommands, optionError, refuseOthers, requireCount, requireRange } from './selection.js';
import { isThenable, pause } from './waiting.js';

/** The options of `retry`. */
export interface RetryOptions {
  /** The host's commands and actions to retry. An action must be safe to repeat. */
  readonly commands: readonly string[];
  /** How often to call in all, the first call included. */
  readonly attempts: number;
  /** The wait between calls. Default 0. */
  readonly delayMs?: number;
  /** Whether to try again after what the command threw. By default, always. */
  readonly when?: (error: unknown, call: Call) => boolean;
}

/** These are about the run itself, so another call cannot help. */
function endsRun(error: unknown): boolean {
  return error instanceof RulewrightError && ['limit', 'aborted', 'async'].includes(error.code);
}

/**
 * Calls a command again when it fails, and fails with the last error. It stops when the run is aborted. List it before
 * `timeout` to limit each attempt, and after it to limit them all together.
 */
export function retry({ commands, attempts, delayMs = 0, when = () => true, ...others }: RetryOptions): Interceptor {
  refuseOthers('retry', others, 'commands, attempts, delayMs and when');
  requireCount('retry', 'attempts', attempts);
  requireRange('retry', 'delayMs', delayMs, 0, LONGEST_WAIT);
  if (typeof when !== 'function') throw optionError('retry', 'when', 'a function');

  return forCommands('retry', commands, (call, next) => {
    let made = 0;
    const throwUnlessRetrying = (error: unknown): void => {
      if (made >= attempts || call.context.signal.aborted || endsRun(error) || !when(error, call)) throw error;
    };
    const attemptLater = (): unknown => pause(delayMs, call.context.signal).then(attempt);
    const recover = (error: unknown): unknown => {
      throwUnlessRetrying(error);
      return delayMs > 0 ? attemptLater() : attempt();
    };
    const attempt = (): unknown => {
      for (;;) {
        made++;
        try {
          const result = next();
          return isThenable(result) ? Promise.resolve(result).catch(recover) : result;
        } catch (error) {
          throwUnlessRetrying(error);
          if (delayMs > 0) return attemptLater();
        }
      }
    };
    return attempt();
  });
}
