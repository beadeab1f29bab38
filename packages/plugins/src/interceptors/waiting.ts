export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

// Many runs may share one signal, and Node warns of a leak past ten listeners, so each signal gets just one.
const watchers = new WeakMap<AbortSignal, Set<() => void>>();

function notifyWatchers(this: AbortSignal): void {
  for (const watcher of [...watchers.get(this)!]) watcher();
}

/** Calls `watcher` when the signal fires, or now if it has. Gives the function that stops watching. */
export function onAbort(signal: AbortSignal, watcher: () => void): () => void {
  const all = watchers.get(signal) ?? new Set();
  watchers.set(signal, all);
  if (signal.aborted) watcher();
  else {
    if (all.size === 0) signal.addEventListener('abort', notifyWatchers);
    all.add(watcher);
  }
  return () => {
    if (all.delete(watcher) && all.size === 0) signal.removeEventListener('abort', notifyWatchers);
  };
}

/** Settles as `pending` does, or fails with the signal's reason as soon as that fires. */
export function untilAborted<T>(pending: PromiseLike<T>, signal: AbortSignal): Promise<T> {
  let stopWatching: () => void;
  return new Promise<T>((resolve, reject) => {
    stopWatching = onAbort(signal, () => reject(signal.reason as Error));
    pending.then(resolve, reject);
  }).finally(() => stopWatching());
}

export function pause(ms: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const elapsed = new Promise<void>((resolve) => (timer = setTimeout(resolve, ms)));
  return untilAborted(elapsed, signal).finally(() => clearTimeout(timer));
}
