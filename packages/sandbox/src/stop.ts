import { createContext, Script } from 'node:vm';

/** Ends an evaluation from the host's side. It unwinds straight through QuickJS, so no script can catch it. */
export class Stop extends Error {
  constructor(readonly reason: 'time' | 'steps' | 'memory' | 'input' | 'output' | 'fault') {
    super(`Stopped: ${reason}`);
  }
}

const slot: { work?: (() => unknown) | undefined } = createContext({});
const callWork = new Script('work()');

/**
 * Runs `work`, and throws a `Stop` if it takes too long, even inside a built-in that polls nothing. `node:vm` is only
 * the timer here: no author's text is given to it. When time runs out, `finally` blocks inside `work` are skipped.
 */
export function within<Result>(milliseconds: number, work: () => Result): Result {
  slot.work = work;
  try {
    return callWork.runInContext(slot, { timeout: Math.ceil(milliseconds), displayErrors: false }) as Result;
  } catch (error) {
    throw (error as { code?: unknown }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? new Stop('time') : error;
  } finally {
    slot.work = undefined;
  }
}
