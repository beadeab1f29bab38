// Intl is asked once for a locale's words and patterns, so that writing is quick and the text can be read back.
import { BoundedCache } from '../values/bounded-cache.js';
import { literal, type DatePart, type DateWords, type Names, type NumberField } from './date-parts.js';
import { knownLocale } from './locale.js';

/** The patterns that the standard date formats are made of. */
export type DateStyle = 'shortDate' | 'longDate' | 'shortTime' | 'longTime' | 'monthDay' | 'yearMonth';

const STYLES: Record<DateStyle, Intl.DateTimeFormatOptions> = {
  shortDate: { dateStyle: 'short' },
  longDate: { dateStyle: 'full' },
  shortTime: { timeStyle: 'short' },
  longTime: { timeStyle: 'medium' },
  monthDay: { month: 'long', day: 'numeric' },
  yearMonth: { year: 'numeric', month: 'long' },
};

function englishNames(names: string): Names {
  const long = names.split(' ');
  return { long, short: long.map((name) => name.slice(0, 3)) };
}

const MONTHS = englishNames('January February March April May June July August September October November December');
const INVARIANT: DateWords = {
  months: MONTHS,
  monthsWithDay: MONTHS,
  weekdays: englishNames('Sunday Monday Tuesday Wednesday Thursday Friday Saturday'),
  halves: ['AM', 'PM'],
  era: 'A.D.',
  dateSeparator: '/',
  timeSeparator: ':',
};

// Every field of the sample has one digit, which shows whether a pattern pads it.
const SAMPLE = Date.UTC(2026, 2, 5, 9, 6, 7);
const EACH_MONTH = Array.from({ length: 12 }, (_, month) => Date.UTC(2026, month, 5));
const EACH_WEEKDAY = Array.from({ length: 7 }, (_, weekday) => Date.UTC(2026, 2, 1 + weekday));
const EACH_HALF = [9, 15].map((hour) => Date.UTC(2026, 2, 5, hour));

const wordsByLocale = new BoundedCache<DateWords>(200);

export function dateWords(locale: string | undefined): DateWords {
  return locale === undefined ? INVARIANT : wordsByLocale.get(locale, askWords);
}

function intlFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const fixed = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
  return new Intl.DateTimeFormat(knownLocale(locale), { ...options, ...fixed });
}

function partsAt(format: Intl.DateTimeFormat, instant: number): Intl.DateTimeFormatPart[] {
  // Versions of Intl differ on whether the space before AM is a narrow one.
  return format.formatToParts(instant).map(({ type, value }) => ({ type, value: value.replaceAll('\u202f', ' ') }));
}

function namesOf(format: Intl.DateTimeFormat, type: string, instants: readonly number[]): string[] {
  return instants.map((instant) => partsAt(format, instant).find((part) => part.type === type)?.value ?? '');
}

function isNumber(text: string): boolean {
  return /^\d+$/.test(text);
}

function askWords(locale: string): DateWords {
  const both = (ask: (length: 'short' | 'long') => readonly string[]): Names => ({
    short: ask('short'),
    long: ask('long'),
  });
  const months = both((month) => {
    const format = intlFormat(locale, { month });
    return EACH_MONTH.map((instant) => format.format(instant));
  });
  const separator = (style: DateStyle): string | undefined =>
    partsAt(intlFormat(locale, STYLES[style]), SAMPLE)
      .find(({ type }, index, parts) => type === 'literal' && isNumber(parts[index - 1]?.value ?? ''))
      ?.value.replace(/\p{Cf}/gu, '');
  return {
    months,
    monthsWithDay: both((month) => {
      const names = namesOf(intlFormat(locale, { month, day: 'numeric' }), 'month', EACH_MONTH);
      return names.some(isNumber) ? months[month] : names;
    }),
    weekdays: both((weekday) => namesOf(intlFormat(locale, { weekday }), 'weekday', EACH_WEEKDAY)),
    halves: namesOf(intlFormat(locale, { hour: 'numeric', hourCycle: 'h12' }), 'dayPeriod', EACH_HALF),
    era: namesOf(intlFormat(locale, { year: 'numeric', era: 'short' }), 'era', [SAMPLE])[0]!,
    dateSeparator: separator('shortDate') ?? '/',
    timeSeparator: separator('longTime')?.match(/^[.:]$/)?.[0] ?? ':',
  };
}

/** One of a locale's own patterns. The year is always written in full, as .NET does. */
export function localeParts(locale: string, style: DateStyle): DatePart[] {
  const format = intlFormat(locale, STYLES[style]);
  return partsAt(format, SAMPLE).map(({ type, value }): DatePart => {
    const number = (field: NumberField, width = value.length): DatePart => ({ kind: 'number', field, width });
    switch (type) {
      case 'year':
        return number('year', 4);
      case 'month':
        return isNumber(value) ? number(type) : { kind: 'name', field: type, names: namesOf(format, type, EACH_MONTH) };
      case 'weekday':
        return { kind: 'name', field: type, names: namesOf(format, type, EACH_WEEKDAY) };
      case 'dayPeriod':
        return { kind: 'name', field: 'half', names: namesOf(format, type, EACH_HALF) };
      case 'hour':
        return number(format.resolvedOptions().hour12 ? 'hour12' : 'hour');
      case 'day':
      case 'minute':
      case 'second':
        return number(type);
      default:
        return literal(value);
    }
  });
}
