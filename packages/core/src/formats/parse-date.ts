import { RulewrightError } from '../diagnostics/error.js';
import { quote } from '../diagnostics/wording.js';
import { toDate } from '../values/convert.js';
import type { Environment } from '../values/environment.js';
import { toZonedTime } from '../values/time-zone.js';
import { resolveFields } from './date-fields.js';
import type { DatePart, NameField, NumberField } from './date-parts.js';
import { DateScanner, FIELD_RANGES } from './date-scanner.js';
import { compilePattern } from './format.js';

const FIELD_WORDS: Record<NumberField | NameField, string> = {
  year: 'a year',
  shortYear: 'a year',
  month: 'a month',
  day: 'a day',
  hour: 'an hour',
  hour12: 'an hour',
  minute: 'a minute',
  second: 'a second',
  weekday: 'a weekday',
  half: 'the half of the day',
};

/** Reads text as a date by a date format, or as ISO 8601. What the format leaves out of the day comes from `now`. */
export function parseDate(
  text: string,
  pattern: string | undefined,
  context: Environment & { readonly now: Date },
): Date {
  if (pattern === undefined || pattern === '') return parseIso(text, context.timeZone);
  const format = compilePattern(pattern).forDates();
  const timeZone = format.timeZone(context);
  const today = toZonedTime(context.now, timeZone);
  const scanner = new DateScanner(format.parts(context.locale), text, context);
  const date = scanner.scan((fields) => resolveFields(fields, timeZone, today));
  if (date) return date;
  throw new RulewrightError(
    'arguments',
    `${quote(text)} does not fit the date format ${quote(pattern)}: ${describeStop(scanner.stop, text)}.`,
    { hint: `A date in this format looks like ${quote(format.write(context.now, context))}.` },
  );
}

function parseIso(text: string, timeZone: string): Date {
  const date = toDate(text, timeZone);
  if (date) return date;
  throw new RulewrightError('arguments', `${quote(text)} is not a real date in ISO 8601 form.`, {
    hint: "Write it like 2026-03-05 or 2026-03-05T16:04:09Z, or give its format: ParseDate(text, 'dd.MM.yyyy').",
  });
}

function describeStop({ position, part }: DateScanner['stop'], text: string): string {
  const rest = text.slice(position);
  if (!part) return rest === '' ? 'there is no such date' : `${quote(rest)} is left over`;
  return `it needs ${describePart(part)} ${rest === '' ? 'at the end' : `at ${quote(rest)}`}`;
}

function describePart(part: DatePart): string {
  switch (part.kind) {
    case 'literal':
      return quote(part.text);
    case 'number': {
      const [least, most] = FIELD_RANGES[part.field].map((bound) => `${bound}`.padStart(part.width, '0'));
      return `${FIELD_WORDS[part.field]} from ${least} to ${most}`;
    }
    case 'name':
      return `${FIELD_WORDS[part.field]}, such as ${quote(part.names[0]!)},`;
    case 'fraction':
      return 'the fraction of a second';
    case 'offset':
      return `an offset such as ${['+1', '+01', '+01:00'][part.width - 1]}`;
  }
}
