import { DAY, daysInMonth, fromClockTime, offsetAt, toZonedTime, type ClockTime } from '../values/time-zone.js';
import { fieldOf } from './date-format.js';
import type { NameField, NumberField } from './date-parts.js';

/**
 * What a text says of a date. `tenths`, `hundredths` and `thousandths` are the digits of the second's fraction.
 * `offsetHours` is a zone's offset cut to whole hours, and `offsetMinutes` all of it.
 */
export type DateFields = Readonly<Partial<Record<DateField, number>>>;
type DateField = NumberField | NameField | 'tenths' | 'hundredths' | 'thousandths' | 'offsetHours' | 'offsetMinutes';

/** Two-digit years from this one up are of the 1900s, as in .NET. */
const FIRST_OF_LAST_CENTURY = 50;
const MINUTE = 60_000;

const range = (first: number, count: number): number[] => Array.from({ length: count }, (_, index) => first + index);
// In 28 years, every day of the year falls on every weekday.
const ANY_YEAR = range(1970, 28);
const ANY_MONTH = range(1, 12);
const ANY_DAY = range(1, 31);

/** Both sets of fields, unless they disagree on one. */
export function mergeFields(known: DateFields, more: DateFields): DateFields | undefined {
  for (const field in more) {
    const value = known[field as DateField];
    if (value !== undefined && value !== more[field as DateField]) return undefined;
  }
  return { ...known, ...more };
}

/**
 * The date that has all these fields, if there is one. What they leave out of the day comes from `today`; with no
 * `today`, it is the first day from 1970 on that fits.
 */
export function resolveFields(fields: DateFields, timeZone: string, today?: ClockTime): Date | undefined {
  const day = findDay(fields, today);
  if (!day) return undefined;
  const { hour12 = 0, half = 0, minute = 0, second = 0, tenths = 0, hundredths = 0, thousandths = 0 } = fields;
  const hour = fields.hour ?? (hour12 % 12) + 12 * half;
  const time = { ...day, hour, minute, second, millisecond: 100 * tenths + 10 * hundredths + thousandths };
  const clock = fromClockTime(time, 'UTC');
  const shown = toZonedTime(clock, 'UTC');
  const agrees = (field: 'shortYear' | 'hour12' | 'half'): boolean =>
    fields[field] === undefined || fields[field] === fieldOf(shown, field);
  if (!agrees('shortYear') || !agrees('hour12') || !agrees('half')) return undefined;
  if (fields.offsetHours === undefined) return fromClockTime(time, timeZone);
  return new Date(clock.getTime() - offsetOf(fields, clock.getTime(), timeZone));
}

/** A written offset may lack its minutes or seconds, so the zone's own is taken where it would be written the same. */
function offsetOf({ offsetHours = 0, offsetMinutes }: DateFields, clock: number, timeZone: string): number {
  const fits = (offset: number): boolean =>
    offsetAt(clock - offset, timeZone) === offset &&
    (offsetMinutes === undefined
      ? Math.trunc(offset / (60 * MINUTE)) === offsetHours
      : Math.trunc(offset / MINUTE) === offsetMinutes);
  const own = [offsetAt(clock - DAY, timeZone), offsetAt(clock + DAY, timeZone)].find(fits);
  return own ?? (offsetMinutes ?? 60 * offsetHours) * MINUTE;
}

function findDay(
  fields: DateFields,
  today: ClockTime | undefined,
): Pick<ClockTime, 'year' | 'month' | 'day'> | undefined {
  const hasNoDate = (fields.year ?? fields.shortYear ?? fields.month ?? fields.day) === undefined;
  const candidates = (field: 'month' | 'day', any: readonly number[]): readonly number[] => {
    const known = fields[field] ?? (today && (hasNoDate ? today[field] : 1));
    return known === undefined ? any : [known];
  };
  for (const year of yearsOf(fields, today)) {
    for (const month of candidates('month', ANY_MONTH)) {
      for (const day of candidates('day', ANY_DAY)) {
        if (day > daysInMonth(year, month)) break;
        if (fields.weekday === undefined || fields.weekday === weekdayOf(year, month, day)) return { year, month, day };
      }
    }
  }
  return undefined;
}

function yearsOf({ year, shortYear }: DateFields, today: ClockTime | undefined): readonly number[] {
  if (year !== undefined) return [year];
  if (shortYear === undefined) return today ? [today.year] : ANY_YEAR;
  const centuries = shortYear < FIRST_OF_LAST_CENTURY ? [2000, 1900] : [1900, 2000];
  return centuries.slice(0, today ? 1 : 2).map((century) => century + shortYear);
}

function weekdayOf(year: number, month: number, day: number): number {
  return new Date(new Date(0).setUTCFullYear(year, month - 1, day)).getUTCDay();
}
