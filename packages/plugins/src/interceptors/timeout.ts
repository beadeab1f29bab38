import type { Interceptor } from '@rulewright/core';
import { LONGEST_WAIT, forCommands, refuseOthers, requireRange } from './selection.js';
import { isThenable, onAbort, untilAborted } from './waiting.js';

/** The options of `timeout`. */
export interface TimeoutOptions {
  /** The host's commands and actions to limit. */
  readonly commands: readonly string[];
  /** How long one call may take. */
  readonly ms: number;
}

/**
 * Gives up on a call that takes too long: it aborts the call's `context.signal`, and the run fails with a `command`
 * error whose `cause` is named `TimeoutError`. A synchronous command cannot be stopped, so its result always counts.
 */
export function timeout({ commands, ms, ...others }: TimeoutOptions): Interceptor {
  refuseOthers('timeout', others, 'commands and ms');
  requireRange('timeout', 'ms', ms, 1, LONGEST_WAIT);

  return forCommands('timeout', commands, ({ context }, next) => {
    const controller = new AbortController();
    const stopWatching = onAbort(context.signal, () => controller.abort(context.signal.reason));
    const timer = setTimeout(() => controller.abort(new DOMException(`no answer within ${ms} ms`, 'TimeoutError')), ms);
    const release = (): void => {
      clearTimeout(timer);
      stopWatching();
    };
    let result: unknown;
    try {
      result = next({ signal: controller.signal });
    } finally {
      if (!isThenable(result)) release();
    }
    return isThenable(result) ? untilAborted(result, controller.signal).finally(release) : result;
  });
}
