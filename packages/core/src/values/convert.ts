import { POWERS_OF_TEN } from './decimal.js';
import { daysInMonth, instantAt, type ClockTime } from './time-zone.js';

const NUMERIC_TEXT = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)$/;
const DATE_TEXT = /^\d{4}-\d\d-\d\d(?:[Tt ]\d\d:\d\d(?::\d\d(?:[.,]\d{1,9})?)?(?:[Zz]|[+-]\d\d(?::?\d\d)?)?)?$/;
const LONGEST_NUMERIC_TEXT = 400;

export function isNumericText(text: string): boolean {
  return text.length <= LONGEST_NUMERIC_TEXT && NUMERIC_TEXT.test(text);
}

/**
 * A number, or numeric text as a number. A whole number with more digits than a double holds is not converted: it is
 * an identifier, and rounding would make it equal to its neighbours.
 */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string' || !isNumericText(value)) return undefined;
  const number = Number(value);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number === 0 ? 0 : number;
  const significantDigits = value.replace(/\D/g, '').replace(/^0+|0+$/g, '').length;
  return significantDigits <= 15 && Number.isFinite(number) ? number : undefined;
}

/** A boolean, or `true` or `false` as text in any case. */
export function toBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string' || (value.length !== 4 && value.length !== 5)) return undefined;
  const lower = value.toLowerCase();
  return lower === 'true' ? true : lower === 'false' ? false : undefined;
}

export interface DateText extends ClockTime {
  /** Whether it has no time, and so stands for a whole day. */
  readonly isDay: boolean;
  /** Milliseconds ahead of UTC, where the text says. */
  readonly offset: number | undefined;
}

/** The fields of ISO 8601 text, if it names a real day and time. */
export function readDateText(text: string): DateText | undefined {
  // Reading by position is several times as quick as capturing groups.
  if (text.length < 10 || text.length > 40 || !DATE_TEXT.test(text)) return undefined;
  const [year, month, day] = [digitsAt(text, 0, 4), digitsAt(text, 5, 2), digitsAt(text, 8, 2)];
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  if (text.length === 10)
    return { year, month, day, hour: 0, minute: 0, second: 0, millisecond: 0, isDay: true, offset: undefined };
  let zone = 16;
  while (zone < text.length && !isZoneStart(text[zone]!)) zone++;
  const hour = digitsAt(text, 11, 2);
  const minute = digitsAt(text, 14, 2);
  const second = zone > 16 ? digitsAt(text, 17, 2) : 0;
  const places = Math.min(zone - 20, 3);
  const millisecond = places > 0 ? digitsAt(text, 20, places) * POWERS_OF_TEN[3 - places]! : 0;
  const offset = zone < text.length ? readOffset(text, zone) : undefined;
  if (hour > 23 || minute > 59 || second > 59 || Number.isNaN(offset)) return undefined;
  return { year, month, day, hour, minute, second, millisecond, isDay: false, offset };
}

const isZoneStart = (sign: string): boolean => sign === 'Z' || sign === '+' || sign === '-' || sign === 'z';

function digitsAt(text: string, start: number, count: number): number {
  let number = 0;
  for (let index = start; index < start + count; index++) number = number * 10 + text.charCodeAt(index) - 48;
  return number;
}

function readOffset(text: string, start: number): number {
  if (text.length === start + 1) return 0;
  const hours = digitsAt(text, start + 1, 2);
  const minutes = text.length > start + 3 ? digitsAt(text, text.length - 2, 2) : 0;
  return hours > 23 || minutes > 59 ? NaN : (text[start] === '-' ? -60_000 : 60_000) * (hours * 60 + minutes);
}

/** In milliseconds since 1970. */
export function instantOf(text: DateText, timeZone: string): number {
  return text.offset === undefined ? instantAt(text, timeZone) : instantAt(text, 'UTC') - text.offset;
}

/** The last millisecond of the day that the text names. */
export function endOfDay(text: DateText, timeZone: string): number {
  return instantAt(text, timeZone, 1) - 1;
}

/** A date, or date text as a date. A whole day gives its start. */
export function toDate(value: unknown, timeZone: string): Date | undefined {
  if (value instanceof Date) return value;
  const text = typeof value === 'string' ? readDateText(value) : undefined;
  return text && new Date(instantOf(text, timeZone));
}

const lastsOfDays = new WeakMap<Date, number>();

/** The same for a declared fact. A date made from a whole day remembers it, so that a deadline includes its evening. */
export function toDeclaredDate(value: unknown, timeZone: string): Date | undefined {
  const text = typeof value === 'string' ? readDateText(value) : undefined;
  if (!text) return value instanceof Date ? value : undefined;
  const date = new Date(instantOf(text, timeZone));
  if (text.isDay) lastsOfDays.set(date, endOfDay(text, timeZone));
  return date;
}

/** The last millisecond that a date stands for beside another date. */
export function lastInstantOf(date: Date): number {
  return lastsOfDays.get(date) ?? date.getTime();
}
