import { toolkit, type Context, type Lambda } from '@rulewright/core';
import { argumentError } from '../support/errors.js';
import { walk } from '../support/items.js';
import { textOrder } from '../support/text.js';

export type Extreme = 'Min' | 'Max';

const COMPARISONS_A_STEP = 4;
/** Reading date text takes about as long as this many lambda calls. */
const STEPS_TO_READ_TEXT = 4;

/** A number or a date, also from text. */
function quantityOf(value: unknown, context: Context): number | Date | undefined {
  if (typeof value === 'string') context.spendSteps(STEPS_TO_READ_TEXT);
  return toolkit.toNumber(value) ?? toolkit.toDate(value, context.timeZone);
}

/** The lowest or highest number or date, or null if there is none. */
export function extreme(
  name: Extreme,
  list: readonly unknown[],
  select: Lambda | undefined,
  context: Context,
): unknown {
  const direction = name === 'Min' ? -1 : 1;
  let best: number | Date | null = null;
  const consider = (value: unknown, index: number): void => {
    const quantity = quantityOf(value, context);
    if (quantity === undefined) {
      throw argumentError(
        `${name} needs numbers or dates, but for item ${index + 1} it has ${toolkit.describe(value)}.`,
        value === null
          ? `Leave such items out: list.Where(x => x != null).${name}()`
          : `Say which member counts, as in list.${name}(x => x.price). For text, use Sort.`,
      );
    }
    if (best === null || toolkit.order(quantity, best, context) * direction > 0) best = quantity;
  };
  return walk(list, select, context, consider, () => best);
}

type Family = 'number' | 'date' | 'boolean';

/** Compares keys by their positions. Null keys are not among those positions. */
function orderOf(keys: readonly unknown[], positions: number[], context: Context): (a: number, b: number) => number {
  const ranks = new Float64Array(keys.length);
  let family: Family | undefined;
  const unranked = positions.find((position) => {
    const key = keys[position];
    const quantity = typeof key === 'boolean' ? key : quantityOf(key, context);
    if (quantity === undefined) return true;
    const own = quantity instanceof Date ? 'date' : (typeof quantity as Family);
    ranks[position] = Number(quantity);
    return own !== (family ??= own);
  });
  if (unranked === undefined) return (a, b) => ranks[a]! - ranks[b]!;

  const notText = positions.find((position) => typeof keys[position] !== 'string');
  if (notText === undefined) {
    const order = textOrder(false, context);
    return (a, b) => order(keys[a] as string, keys[b] as string);
  }
  const [odd, other] = [keys[unranked], keys[unranked === positions[0] ? notText : positions[0]!]];
  if (typeof odd === 'object' && !(odd instanceof Date)) {
    throw argumentError(`Sort cannot order ${toolkit.describe(odd)}.`, 'Say what to sort by: list.Sort(x => x.price)');
  }
  throw argumentError(
    `Sort cannot order ${toolkit.describe(odd)} together with ${toolkit.describe(other)}.`,
    'Sort by one kind of value, such as list.Sort(x => Text(x)).',
  );
}

/** The items in the order of their keys. Equal keys keep their order, and null keys come last. */
export function sortBy(
  list: readonly unknown[],
  keys: readonly unknown[],
  descending: boolean,
  context: Context,
): unknown[] {
  context.spendSteps(Math.ceil((keys.length * Math.log2(keys.length + 1)) / COMPARISONS_A_STEP));
  const present: number[] = [];
  const missing: number[] = [];
  keys.forEach((key, position) => (key === null ? missing : present).push(position));
  const order = orderOf(keys, present, context);
  present.sort(descending ? (a, b) => order(b, a) : order);
  return present.concat(missing).map((position) => toolkit.item(list, position));
}
