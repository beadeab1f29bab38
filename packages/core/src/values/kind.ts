import { quote } from '../diagnostics/wording.js';
import { numberText } from './decimal.js';

/** What a value is, in the language's terms. */
export type Kind = 'null' | 'boolean' | 'number' | 'text' | 'date' | 'list' | 'object' | 'lambda';

export function kindOf(value: unknown): Kind {
  if (typeof value === 'string') return 'text';
  if (typeof value === 'number') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  if (value === null || value === undefined) return 'null';
  if (typeof value === 'function') return 'lambda';
  return Array.isArray(value) ? 'list' : value instanceof Date ? 'date' : 'object';
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

/** Whether it has named members: not a list, a date or a simple value. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Sets an own property, even one named `__proto__`. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  } else target[key] = value;
}

/** A value in a few words for a message, such as `the text 'abc'`. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return value === '' ? 'empty text' : `the text ${quote(value)}`;
  if (typeof value === 'number') return `the number ${Math.abs(value) < 1e21 ? numberText(value).slice(0, 30) : value}`;
  if (typeof value === 'boolean') return String(value);
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? 'an invalid date' : `the date ${value.toISOString()}`;
  const kind = kindOf(value);
  return kind === 'null' ? 'null' : kind === 'object' ? 'an object' : `a ${kind}`;
}
