import { RulewrightError } from '../diagnostics/error.js';
import { endOfDay, instantOf, lastInstantOf, readDateText, toBoolean, toNumber } from './convert.js';
import type { Environment } from './environment.js';
import { describeValue, isList, isObject } from './kind.js';
import { limitError } from './limits.js';
import { entriesOf, itemAt, readExact } from './read.js';

export type OrderOperator = '<' | '<=' | '>' | '>=';
export type ComparisonOperator = OrderOperator | '==' | '!=' | 'in' | 'not in';

/** The operator that gives the same answer with the sides swapped. */
export const MIRRORED: Partial<Record<ComparisonOperator, ComparisonOperator>> = {
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
  '==': '==',
  '!=': '!=',
};

/** Comparing this many characters costs about as much as one step of anything else. */
const CHARACTERS_A_STEP = 256;

/** The first and last millisecond that a date or date text stands for. */
export function periodOf(value: unknown, timeZone: string): readonly [number, number] | undefined {
  if (value instanceof Date) return [value.getTime(), value.getTime()];
  const text = typeof value === 'string' ? readDateText(value) : undefined;
  if (!text) return undefined;
  const first = instantOf(text, timeZone);
  return [first, text.isDay ? endOfDay(text, timeZone) : first];
}

function orderOfDates(a: unknown, b: unknown, timeZone: string): number | undefined {
  if (a instanceof Date && b instanceof Date)
    return lastInstantOf(a) < b.getTime() ? -1 : a.getTime() > lastInstantOf(b) ? 1 : 0;
  const left = periodOf(a, timeZone);
  const right = left && periodOf(b, timeZone);
  return right && (left[1] < right[0] ? -1 : left[0] > right[1] ? 1 : 0);
}

/** The language's `==`. */
export function equals(a: unknown, b: unknown, environment: Environment, depth = 0): boolean {
  if (typeof a === 'string' && a.length > CHARACTERS_A_STEP && typeof b === 'string' && a.length === b.length)
    environment.spendSteps(Math.floor(a.length / CHARACTERS_A_STEP));
  if (a === b) return true;
  if (a === null || b === null) return false;
  if (typeof a === 'number' || typeof b === 'number') return toNumber(a) === toNumber(b);
  if (typeof a === 'boolean' || typeof b === 'boolean') return toBoolean(a) === toBoolean(b);
  if (a instanceof Date || b instanceof Date) return orderOfDates(a, b, environment.timeZone) === 0;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  if (depth >= environment.limits.depth) throw limitError('depth', environment.limits);
  if (isList(a) && isList(b)) {
    if (a.length !== b.length) return false;
    environment.spendSteps(a.length);
    for (let index = 0; index < a.length; index++) {
      if (!equals(itemAt(a, index), itemAt(b, index), environment, depth + 1)) return false;
    }
    return true;
  }
  if (!isObject(a) || !isObject(b)) return false;
  if (a instanceof Set || b instanceof Set) return equalSets(a, b, environment);
  const [entries, others] = [entriesOf(a), entriesOf(b)];
  environment.spendSteps(entries.length + others.length);
  if (entries.length === 0 && (hidesContent(a) || hidesContent(b))) return false;
  return (
    entries.length === others.length &&
    entries.every(([name, value]) => {
      const other = readExact(b, name);
      return other !== undefined && equals(value, other, environment, depth + 1);
    })
  );
}

function equalSets(a: object, b: object, environment: Environment): boolean {
  if (!(a instanceof Set && b instanceof Set) || a.size !== b.size) return false;
  environment.spendSteps(a.size);
  return [...a].every((item) => b.has(item));
}

/** For an object with no readable member: whether it may still hold something, as one with private fields does. */
function hidesContent(object: object): boolean {
  if (object instanceof Map) return object.size > 0;
  // A plain object of any realm has at most one prototype.
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype !== null && Object.getPrototypeOf(prototype) !== null;
}

export const ORDER_HINT =
  "Only numbers and dates have an order. Write a number like 1234.5 and a date like '2026-01-31', or read one with ParseDate(text, format).\nFor dates in a CSV file, declare the fact as a date, or add --date-order.";

/** Negative, zero or positive, for two numbers or two dates (or such text). Anything else is a `type` error. */
export function order(a: unknown, b: unknown, environment: Environment): number {
  const left = toNumber(a);
  const right = left === undefined ? undefined : toNumber(b);
  if (left !== undefined && right !== undefined) return left < right ? -1 : left > right ? 1 : 0;
  const dates = orderOfDates(a, b, environment.timeZone);
  if (dates !== undefined) return dates;
  throw new RulewrightError('type', `There is no order between ${describeValue(a)} and ${describeValue(b)}.`, {
    hint: ORDER_HINT,
  });
}

/** Shorter lists are part of the text's own cost, so the rule index can skip them without changing the count. */
const ITEMS_FREE_OF_CHARGE = 1000;

export type PlainKind = 'number' | 'text' | 'boolean';

/** The kind of a literal for which `==` with a value of the same kind is JavaScript's `===`, and costs no steps. */
export function plainKindOf(literal: unknown): PlainKind | undefined {
  if (typeof literal === 'string') return literal.length <= CHARACTERS_A_STEP ? 'text' : undefined;
  return typeof literal === 'number' ? 'number' : typeof literal === 'boolean' ? 'boolean' : undefined;
}

/** The same for `in`, with a list of literals that are all of one kind. */
export function plainKindOfAll(list: unknown): PlainKind | undefined {
  if (!isList(list) || list.length > ITEMS_FREE_OF_CHARGE) return undefined;
  const kind = plainKindOf(list[0]);
  return list.every((literal) => plainKindOf(literal) === kind) ? kind : undefined;
}

function isIn(value: unknown, list: unknown, environment: Environment): boolean {
  if (list === null) return false;
  if (!isList(list)) {
    throw new RulewrightError('type', `'in' needs a list on its right, but here it has ${describeValue(list)}.`, {
      hint: "Write a list as ['a', 'b']. To search in a text, write text.Contains(part).",
    });
  }
  if (list.length > ITEMS_FREE_OF_CHARGE) environment.spendSteps(list.length >> 4);
  for (let index = 0; index < list.length; index++) if (equals(value, itemAt(list, index), environment)) return true;
  return false;
}

/** A comparison of the language on any two values. */
export function compare(operator: ComparisonOperator, a: unknown, b: unknown, environment: Environment): boolean {
  if (operator === '==' || operator === '!=') return equals(a, b, environment) === (operator === '==');
  if (operator === 'in' || operator === 'not in') return isIn(a, b, environment) === (operator === 'in');
  if (a === null || b === null) return false;
  const sign = order(a, b, environment);
  return operator === '<' ? sign < 0 : operator === '<=' ? sign <= 0 : operator === '>' ? sign > 0 : sign >= 0;
}
