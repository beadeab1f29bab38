import { RulewrightError, type Interceptor } from '@rulewright/core';
import { keepNewest } from '../support/remembered.js';
import { keyOf } from './cache-key.js';
import { forCommands, refuseOthers, requireCount, requireRange } from './selection.js';
import { isThenable, untilAborted } from './waiting.js';

/** The options of `cache`. */
export interface CacheOptions {
  /** The host's commands whose results to keep. They must not read `context.facts`. Actions are refused. */
  readonly commands: readonly string[];
  /** How long a result is kept. */
  readonly ms: number;
  /** How many results are kept; the one unused for longest goes first. Default 1000. */
  readonly max?: number;
}

interface Entry {
  /** An asynchronous command's result stays a promise, so that a run behaves the same with a warm cache. */
  result: unknown;
  expires: number;
  /** While the call is under way, the signal of the run that made it. */
  pendingFor?: AbortSignal | undefined;
}

/**
 * Keeps results by arguments, `scope`, time zone, locale and currency. Calls that overlap share one, and a failure is
 * not kept. Runs get the very same result, so nobody may change it.
 */
export function cache({ commands, ms, max = 1000, ...others }: CacheOptions): Interceptor {
  refuseOthers('cache', others, 'commands, ms and max');
  requireRange('cache', 'ms', ms, 1, Infinity);
  requireCount('cache', 'max', max);
  const fresh = (): Interceptor => forCommands('cache', commands, caching(ms, max), { refusesActions: true });
  const interceptor = fresh();
  // Two engines may have different commands or services behind one name, so each keeps its own results.
  interceptor.verify = (known) => {
    const own = fresh();
    own.verify!(known);
    return own;
  };
  return interceptor;
}

function caching(ms: number, max: number): Interceptor {
  const entries = new Map<string, Entry>();

  function watch(key: string, entry: Entry, pending: PromiseLike<unknown>, signal: AbortSignal): void {
    entry.pendingFor = signal;
    entry.result = untilAborted(pending, signal).then(
      (value) => {
        entry.pendingFor = undefined;
        entry.expires = performance.now() + ms;
        return value;
      },
      (error: unknown) => {
        if (entries.get(key) === entry) entries.delete(key);
        throw error;
      },
    );
  }

  const intercept: Interceptor = (call, next) => {
    const key = keyOf(call);
    if (key === undefined) return next();
    const kept = entries.get(key);
    if (!kept || kept.expires <= performance.now()) {
      const entry: Entry = { result: next(), expires: performance.now() + ms };
      if (isThenable(entry.result)) watch(key, entry, entry.result, call.context.signal);
      keepNewest(entries, key, entry, max);
      return entry.result;
    }
    keepNewest(entries, key, kept, max);
    const { result, pendingFor } = kept;
    if (!pendingFor) return result;
    const { signal } = call.context;
    return untilAborted(result as Promise<unknown>, signal).catch((error: unknown) => {
      // The end of another run is no failure of this one, which now makes the call itself.
      const hasEnded = pendingFor.aborted || (error instanceof RulewrightError && error.code === 'async');
      if (hasEnded && !signal.aborted) return intercept(call, next);
      throw error;
    });
  };
  return intercept;
}
