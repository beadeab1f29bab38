import { RulewrightError } from '../diagnostics/error.js';
import { quote } from '../diagnostics/wording.js';
import { BoundedCache } from './bounded-cache.js';

/** What a calendar and a clock show. `month` and `day` count from 1. */
export interface ClockTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly millisecond: number;
}

/** An instant as a time zone shows it. */
export interface ZonedTime extends ClockTime {
  /** 0 is Sunday. */
  readonly weekday: number;
  /** Milliseconds ahead of UTC. */
  readonly offset: number;
}

export const DAY = 86_400_000;
const LAST_INSTANT = 8.64e15;
const MOST_DAYS_KEPT = 20_000;

class Zone {
  private readonly format: Intl.DateTimeFormat;
  private readonly offsetsByDay = new Map<number, number>();

  constructor(timeZone: string) {
    try {
      this.format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    } catch {
      throw new RulewrightError('arguments', `${quote(timeZone)} is not a time zone.`, {
        hint: "Use a name such as 'Europe/Oslo' or 'UTC'.",
      });
    }
  }

  offsetAt(instant: number): number {
    // Asking Intl takes microseconds, so it is asked about an instant only on a day when the clocks change.
    const day = Math.floor(instant / DAY);
    const offset = this.offsetAtStartOf(day);
    return offset === this.offsetAtStartOf(day + 1) ? offset : this.lookUp(instant);
  }

  private offsetAtStartOf(day: number): number {
    let offset = this.offsetsByDay.get(day);
    if (offset === undefined) {
      if (this.offsetsByDay.size >= MOST_DAYS_KEPT) this.offsetsByDay.clear();
      this.offsetsByDay.set(day, (offset = this.lookUp(day * DAY)));
    }
    return offset;
  }

  private lookUp(instant: number): number {
    if (!(Math.abs(instant) <= LAST_INSTANT)) return 0;
    const match = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(this.format.format(instant));
    if (!match) return 0;
    const seconds = Number(match[2]) * 3600 + Number(match[3]) * 60 + Number(match[4] ?? 0);
    return (match[1] === '+' ? seconds : -seconds) * 1000;
  }
}

const zones = new BoundedCache<Zone>(100);
const makeZone = (name: string): Zone => new Zone(name);

/** Milliseconds that the zone is ahead of UTC at an instant. Throws `arguments` for an unknown zone. */
export function offsetAt(instant: number, timeZone: string): number {
  return timeZone === 'UTC' ? 0 : zones.get(timeZone, makeZone).offsetAt(instant);
}

/** What the calendar and clocks of an IANA time zone show at this instant. */
export function toZonedTime(date: Date, timeZone: string): ZonedTime {
  const offset = offsetAt(date.getTime(), timeZone);
  const shifted = new Date(date.getTime() + offset);
  return {
    year: shifted.getUTCFullYear(),
    month: shifted.getUTCMonth() + 1,
    day: shifted.getUTCDate(),
    hour: shifted.getUTCHours(),
    minute: shifted.getUTCMinutes(),
    second: shifted.getUTCSeconds(),
    millisecond: shifted.getUTCMilliseconds(),
    weekday: shifted.getUTCDay(),
    offset,
  };
}

/**
 * The instant at which a zone's clocks show `time`; fields past their range carry over. A time that occurs twice is the
 * earlier, and one that the clocks skip moves forward by the gap.
 */
export function fromClockTime(time: ClockTime, timeZone: string): Date {
  return new Date(instantAt(time, timeZone));
}

/** The calendar repeats after 400 years. */
const CYCLE = 146_097 * DAY;

/** The same in milliseconds since 1970, or for the same time some days later. */
export function instantAt(time: ClockTime, timeZone: string, daysLater = 0): number {
  const { year, month, day, hour, minute, second, millisecond } = time;
  // Date.UTC reads the years up to 99 as 1900 and on.
  const cycles = year >= 0 && year < 100 ? 1 : 0;
  const shown =
    Date.UTC(year + 400 * cycles, month - 1, day + daysLater, hour, minute, second, millisecond) - cycles * CYCLE;
  if (timeZone === 'UTC') return shown;
  const before = offsetAt(shown - DAY, timeZone);
  const after = offsetAt(shown + DAY, timeZone);
  if (before === after) return shown - before;
  const isAfterChange = offsetAt(shown - before, timeZone) !== before && offsetAt(shown - after, timeZone) === after;
  return shown - (isAfterChange ? after : before);
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}
