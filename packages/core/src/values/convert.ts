import { daysInMonth, fromClockTime, type ClockTime } from './time-zone.js';

const NUMERIC_TEXT = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)$/;
const DATE_TEXT =
  /^(\d{4})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?([Zz]|[+-]\d\d(?::?\d\d)?)?)?$/;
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
  const match = text.length >= 10 && text.length <= 40 ? DATE_TEXT.exec(text) : null;
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  const [hour, minute, second] = [Number(match[4] ?? 0), Number(match[5] ?? 0), Number(match[6] ?? 0)];
  const offset = match[8] === undefined ? undefined : readOffset(match[8]);
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  if (hour > 23 || minute > 59 || second > 59 || Number.isNaN(offset)) return undefined;
  const millisecond = match[7] === undefined ? 0 : Number(match[7].padEnd(3, '0').slice(0, 3));
  return { year, month, day, hour, minute, second, millisecond, isDay: match[4] === undefined, offset };
}

function readOffset(text: string): number {
  if (text.length === 1) return 0;
  const hours = Number(text.slice(1, 3));
  const minutes = text.length > 3 ? Number(text.slice(-2)) : 0;
  return hours > 23 || minutes > 59 ? NaN : (text[0] === '-' ? -60_000 : 60_000) * (hours * 60 + minutes);
}

export function instantOf(text: DateText, timeZone: string): Date {
  if (text.offset === undefined) return fromClockTime(text, timeZone);
  return new Date(fromClockTime(text, 'UTC').getTime() - text.offset);
}

/** A date, or date text as a date. A whole day gives its start. */
export function toDate(value: unknown, timeZone: string): Date | undefined {
  if (value instanceof Date) return value;
  const text = typeof value === 'string' ? readDateText(value) : undefined;
  return text && instantOf(text, timeZone);
}
