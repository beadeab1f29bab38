import { toolkit, type Context, type Lambda } from '@rulewright/core';

/**
 * Hands each item, or the lambda's result for it, to `consume` until that returns true, and then gives what `finish`
 * gives. That is a promise only if the lambda gave one.
 */
export function walk<Result>(
  list: readonly unknown[],
  select: Lambda | undefined,
  context: Context,
  consume: (value: unknown, index: number) => boolean | void,
  finish: () => Result,
): Result | Promise<Result> {
  // The engine charges for the calls of a lambda.
  if (!select) context.spendSteps(list.length);
  const produce = select
    ? (index: number) => select(toolkit.item(list, index), index)
    : (index: number) => toolkit.item(list, index);
  return toolkit.after(toolkit.inTurn(list.length, produce, consume), finish);
}

/** Gives `finish` all the items, or the lambda's results for them. */
export function collect<Result>(
  list: readonly unknown[],
  select: Lambda | undefined,
  context: Context,
  finish: (values: unknown[]) => Result,
): Result | Promise<Result> {
  if (select) context.spendSteps(list.length);
  const values: unknown[] = [];
  return walk(
    list,
    select,
    context,
    (value) => void values.push(value),
    () => finish(values),
  );
}

/** Adds the items from `start` up to `end`, as far as they exist, to a new list or to `target`. */
export function copyItems(
  list: readonly unknown[],
  start: number,
  end: number,
  context: Context,
  target: unknown[] = [],
): unknown[] {
  const [from, to] = [Math.max(0, start), Math.min(list.length, end)];
  context.spendSteps(Math.max(0, to - from));
  for (let index = from; index < to; index++) target.push(toolkit.item(list, index));
  return target;
}
