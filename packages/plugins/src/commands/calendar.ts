import { toolkit } from '@rulewright/core';
import { argumentError } from '../support/errors.js';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const MIDNIGHT = { hour: 0, minute: 0, second: 0, millisecond: 0 };

export type ZonedTime = ReturnType<typeof toolkit.toZonedTime>;

/** Formats and date text have four digits for the year. */
function withinCalendar(date: Date, timeZone: string): Date {
  const { year } = toolkit.toZonedTime(date, timeZone);
  if (year >= 1 && year <= 9999) return date;
  throw argumentError('The date would be outside the years 1 to 9999.', 'Add or take away less.');
}

export function startOfDay(date: Date, timeZone: string): Date {
  return toolkit.fromClockTime({ ...toolkit.toZonedTime(date, timeZone), ...MIDNIGHT }, timeZone);
}

export function addHours(date: Date, hours: number, timeZone: string): Date {
  return withinCalendar(new Date(date.getTime() + Math.round(hours * HOUR)), timeZone);
}

export function addDays(date: Date, days: number, timeZone: string): Date {
  const whole = Math.trunc(days);
  const time = toolkit.toZonedTime(date, timeZone);
  // In the hour that a clock change repeats, the clock fields alone would give the other of the two instants.
  const moved = whole === 0 ? date : toolkit.fromClockTime({ ...time, day: time.day + whole }, timeZone);
  return addHours(moved, (days - whole) * 24, timeZone);
}

export function addMonths(date: Date, months: number, timeZone: string): Date {
  if (months === 0) return date;
  const time = toolkit.toZonedTime(date, timeZone);
  const month = time.month + months;
  const lastDay = toolkit.fromClockTime({ ...time, month: month + 1, day: 0 }, 'UTC').getUTCDate();
  const moved = toolkit.fromClockTime({ ...time, month, day: Math.min(time.day, lastDay) }, timeZone);
  return withinCalendar(moved, timeZone);
}

export function daysBetween(from: Date, to: Date, timeZone: string): number {
  const dayNumber = (date: Date): number =>
    Math.floor((date.getTime() + toolkit.toZonedTime(date, timeZone).offset) / DAY);
  return dayNumber(to) - dayNumber(from);
}

export function yearsBetween(from: Date, to: Date, timeZone: string): number {
  if (to < from) return 0 - yearsBetween(to, from, timeZone);
  const [start, end] = [toolkit.toZonedTime(from, timeZone), toolkit.toZonedTime(to, timeZone)];
  const isBeforeAnniversary = (end.month - start.month || end.day - start.day) < 0;
  return end.year - start.year - (isBeforeAnniversary ? 1 : 0);
}
