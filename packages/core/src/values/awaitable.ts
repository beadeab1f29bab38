/** A value now, or later in an asynchronous run. */
export type Awaitable<T> = T | Promise<T>;

/** Goes on at once with a value, or later with a promise, so that one function serves both kinds of run. */
export function after<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/**
 * Calls `produce` for 0, 1, … below `count`, waiting for each result before the next call, and hands the results to
 * `consume` until that returns true. It gives a promise only if `produce` did.
 */
export function inTurn<T>(
  count: number,
  produce: (index: number) => Awaitable<T>,
  consume: (result: T, index: number) => boolean | void,
): Awaitable<void> {
  for (let index = 0; index < count; index++) {
    const result = produce(index);
    if (result instanceof Promise) return finishInTurn(result, index, count, produce, consume);
    if (consume(result, index)) break;
  }
  return undefined;
}

async function finishInTurn<T>(
  pending: Promise<T>,
  from: number,
  count: number,
  produce: (index: number) => Awaitable<T>,
  consume: (result: T, index: number) => boolean | void,
): Promise<void> {
  if (consume(await pending, from)) return;
  for (let index = from + 1; index < count; index++) {
    const result = produce(index);
    if (consume(result instanceof Promise ? await result : result, index)) return;
  }
}

/** `map`, waiting for each result before the next call. */
export function mapInTurn<T, U>(
  items: readonly T[],
  produce: (item: T, index: number) => Awaitable<U>,
): Awaitable<U[]> {
  const results: U[] = [];
  const done = inTurn<U>(
    items.length,
    (index) => produce(items[index]!, index),
    (result) => void results.push(result),
  );
  return done instanceof Promise ? done.then(() => results) : results;
}

/** `then` with both handlers, for work that may or may not give a promise. */
export function finishing<T, Result>(
  work: () => Awaitable<T>,
  onValue: (value: T) => Result,
  onError: (thrown: unknown) => Result,
): Awaitable<Result> {
  let result: Awaitable<T>;
  try {
    result = work();
  } catch (thrown) {
    return onError(thrown);
  }
  return result instanceof Promise ? result.then(onValue, onError) : onValue(result);
}
