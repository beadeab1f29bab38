import { RulewrightError } from '../diagnostics/error.js';
import { quote } from '../diagnostics/wording.js';
import { BoundedCache } from '../values/bounded-cache.js';
import type { Environment } from '../values/environment.js';
import { describeValue } from '../values/kind.js';
import { toZonedTime, type ZonedTime } from '../values/time-zone.js';
import { dateWords, localeParts, type DateStyle } from './date-locale.js';
import { literal, toParts, type DatePart, type NameField, type NumberField } from './date-parts.js';
import { parseDatePattern, type DateToken } from './date-pattern.js';
import { padded } from './digits.js';
import { FormatProblem } from './problem.js';

const INVARIANT_STYLES: Record<DateStyle, string> = {
  shortDate: 'MM/dd/yyyy',
  longDate: 'dddd, dd MMMM yyyy',
  shortTime: 'HH:mm',
  longTime: 'HH:mm:ss',
  monthDay: 'MMMM dd',
  yearMonth: 'yyyy MMMM',
};

/** Each standard format is made of a locale's styles, or is one pattern that is the same everywhere. */
const STANDARD: Partial<Record<string, readonly DateStyle[] | string>> = {
  d: ['shortDate'],
  D: ['longDate'],
  f: ['longDate', 'shortTime'],
  F: ['longDate', 'longTime'],
  g: ['shortDate', 'shortTime'],
  G: ['shortDate', 'longTime'],
  m: ['monthDay'],
  M: ['monthDay'],
  o: 'yyyy-MM-ddTHH:mm:ss.fffffffK',
  O: 'yyyy-MM-ddTHH:mm:ss.fffffffK',
  r: "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
  R: "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
  s: 'yyyy-MM-ddTHH:mm:ss',
  t: ['shortTime'],
  T: ['longTime'],
  u: 'yyyy-MM-dd HH:mm:ssZ',
  U: ['longDate', 'longTime'],
  y: ['yearMonth'],
  Y: ['yearMonth'],
};

export function compileDateFormat(pattern: string): DateFormat | FormatProblem {
  if (pattern.length === 1) return compileStandard(pattern);
  const tokens = parseDatePattern(pattern);
  if (tokens instanceof FormatProblem) return tokens;
  return new DateFormat(pattern.length, claimsUtc(tokens), (locale) => toParts(tokens, dateWords(locale)));
}

function compileStandard(letter: string): DateFormat | FormatProblem {
  const standard = STANDARD[letter];
  if (standard === undefined) {
    const hint = /[hHKz]/.test(letter)
      ? `Write %${letter} for that field alone.`
      : 'The standard formats are d, D, f, F, g, G, M, O, R, s, t, T, u, U and Y; or write one such as yyyy-MM-dd.';
    return new FormatProblem(`${quote(letter)} is not a format for a date.`, hint);
  }
  const invariant = (pattern: string): DatePart[] =>
    toParts(parseDatePattern(pattern) as DateToken[], dateWords(undefined));
  return new DateFormat(0, 'rRuU'.includes(letter), (locale) => {
    if (typeof standard === 'string') return invariant(standard);
    return standard.flatMap((style, index) => [
      ...(index > 0 ? [literal(' ')] : []),
      ...(locale === undefined ? invariant(INVARIANT_STYLES[style]) : localeParts(locale, style)),
    ]);
  });
}

/** A time that ends in `Z` says that it is UTC, so any other zone's clock would name the wrong instant. */
function claimsUtc(tokens: readonly DateToken[]): boolean {
  return tokens.at(-1) === 'Z' && tokens.some((token) => typeof token !== 'string' && token.specifier === 'H');
}

/** A standard or custom date format, compiled. */
export class DateFormat {
  private invariantParts: readonly DatePart[] | undefined;
  private readonly partsByLocale = new BoundedCache<readonly DatePart[]>(50);

  constructor(
    /** About how many characters it writes. */
    readonly size: number,
    private readonly isUtc: boolean,
    private readonly makeParts: (locale: string | undefined) => readonly DatePart[],
  ) {}

  parts(locale: string | undefined): readonly DatePart[] {
    if (locale !== undefined) return this.partsByLocale.get(locale, this.makeParts);
    return (this.invariantParts ??= this.makeParts(undefined));
  }

  timeZone(environment: Environment): string {
    return this.isUtc ? 'UTC' : environment.timeZone;
  }

  write(date: Date, environment: Environment): string {
    const timeZone = this.timeZone(environment);
    const time = toZonedTime(date, timeZone);
    if (!(time.year >= 1)) {
      throw new RulewrightError(
        'format',
        `A date format starts at the year 1, so it cannot show ${describeValue(date)}.`,
      );
    }
    let text = '';
    for (const part of this.parts(environment.locale)) text += writePart(part, time, timeZone);
    return text;
  }
}

function writePart(part: DatePart, time: ZonedTime, timeZone: string): string {
  switch (part.kind) {
    case 'literal':
      return part.text;
    case 'number':
      return padded(fieldOf(time, part.field), part.width);
    case 'name':
      return part.names[fieldOf(time, part.field) - (part.field === 'month' ? 1 : 0)]!;
    case 'fraction': {
      const digits = padded(time.millisecond, 3).slice(0, part.width);
      if (!part.isOptional) return digits.padEnd(part.width, '0');
      return Number(digits) === 0 ? '' : part.point + digits.replace(/0+$/, '');
    }
    case 'offset':
      return part.hasZulu && timeZone === 'UTC' ? 'Z' : writeOffset(time.offset, part.width);
  }
}

export function fieldOf(time: ZonedTime, field: NumberField | NameField): number {
  switch (field) {
    case 'shortYear':
      return time.year % 100;
    case 'hour12':
      return time.hour % 12 || 12;
    case 'half':
      return time.hour < 12 ? 0 : 1;
    default:
      return time[field];
  }
}

function writeOffset(offset: number, width: number): string {
  const minutes = Math.floor(Math.abs(offset) / 60_000);
  const hours = (offset < 0 ? '-' : '+') + padded(Math.floor(minutes / 60), Math.min(width, 2));
  return width < 3 ? hours : `${hours}:${padded(minutes % 60, 2)}`;
}
