import { defineCommand, definePlugin, toolkit, type CommandDefinition, type Plugin } from '@rulewright/core';
import * as z from 'zod/mini';
import { argumentError } from '../support/errors.js';
import { DATE, NUMBER, TEXT, TEXT_OR_NULL, WHOLE } from '../support/schemas.js';
import { spendOnScan } from '../support/search.js';
import { formatted, spendOnFormat } from '../support/text.js';
import { addDays, addHours, addMonths, daysBetween, startOfDay, yearsBetween, type ZonedTime } from './calendar.js';

function fieldCommand(
  name: string,
  what: string,
  read: (time: ZonedTime) => number,
  result: number,
): CommandDefinition {
  return defineCommand({
    name,
    description: `Gives ${what}, in the run's time zone.`,
    params: { date: DATE },
    returns: WHOLE,
    examples: [{ expression: `${name}('2026-02-15T18:30')`, result }],
    run: ({ date }, context) => read(toolkit.toZonedTime(date, context.timeZone)),
  });
}

/** The standard commands on dates, from `Now` to `YearsBetween`. They use the run's clock reading and time zone. */
export const datesPlugin: Plugin = definePlugin({
  name: 'dates',
  standard: true,
  commands: [
    defineCommand({
      name: 'Now',
      description: 'Gives the date and time. It is the same throughout a run.',
      returns: DATE,
      examples: [{ expression: 'Now()', result: new Date('2026-03-05T07:08:09Z') }],
      run: (_, context) => new Date(context.now),
    }),
    defineCommand({
      name: 'Today',
      description: "Gives the start of today in the run's time zone.",
      returns: DATE,
      examples: [{ expression: 'Today()', result: new Date('2026-03-05') }],
      run: (_, context) => startOfDay(context.now, context.timeZone),
    }),
    defineCommand({
      name: 'Date',
      description: 'Writes the date and time of the run as text, in a .NET format.',
      params: { format: z._default(TEXT, 'yyyy-MM-dd') },
      returns: TEXT,
      examples: [
        { expression: 'Date()', result: '2026-03-05' },
        { expression: "Date('dd.MM.yyyy HH:mm')", result: '05.03.2026 07:08' },
      ],
      run({ format }, context) {
        if (!toolkit.toDate(format, context.timeZone)) return formatted(context.now, format, context);
        throw argumentError(
          `Date writes today's date and takes a format, but here it has ${toolkit.describe(format)}.`,
          'To read a date from text, use ParseDate(text).',
        );
      },
    }),
    defineCommand({
      name: 'ParseDate',
      description: 'Reads a date from text in a .NET format, or with none from ISO 8601 text. Null stays null.',
      params: { text: TEXT_OR_NULL, format: z.optional(TEXT) },
      returns: z.nullable(DATE),
      examples: [{ expression: "ParseDate('31.01.2026', 'dd.MM.yyyy')", result: new Date('2026-01-31') }],
      run({ text, format }, context) {
        if (text === null) return null;
        spendOnFormat(format ?? '', context);
        spendOnScan(text.length, context);
        return toolkit.parseDate(text, format, context);
      },
    }),
    fieldCommand('Year', 'the year', (time) => time.year, 2026),
    fieldCommand('Month', 'the month, from 1 to 12', (time) => time.month, 2),
    fieldCommand('Day', 'the day of the month', (time) => time.day, 15),
    fieldCommand('Weekday', 'the day of the week, from 1 for Monday to 7 for Sunday', (time) => time.weekday || 7, 7),
    fieldCommand('Hour', 'the hour, from 0 to 23', (time) => time.hour, 18),
    defineCommand({
      name: 'AddHours',
      description: 'Gives the date after so many hours have passed. A negative number goes back.',
      params: { date: DATE, hours: NUMBER },
      returns: DATE,
      examples: [{ expression: "AddHours('2026-01-31T23:00', 1.5)", result: new Date('2026-02-01T00:30:00Z') }],
      run: ({ date, hours }, context) => addHours(date, hours, context.timeZone),
    }),
    defineCommand({
      name: 'AddDays',
      description:
        'Moves a date by calendar days, keeping the time of day when the clocks change. A fraction is part of 24 hours.',
      params: { date: DATE, days: NUMBER },
      returns: DATE,
      examples: [{ expression: "AddDays('2026-01-31', 30)", result: new Date('2026-03-02') }],
      run: ({ date, days }, context) => addDays(date, days, context.timeZone),
    }),
    defineCommand({
      name: 'AddMonths',
      description: 'Moves a date by months. A day that the new month lacks becomes its last day.',
      params: { date: DATE, months: WHOLE },
      returns: DATE,
      examples: [{ expression: "AddMonths('2026-01-31', 1)", result: new Date('2026-02-28') }],
      run: ({ date, months }, context) => addMonths(date, months, context.timeZone),
    }),
    defineCommand({
      name: 'AddYears',
      description: 'Moves a date by years. 29 February becomes the 28th in a year without it.',
      params: { date: DATE, years: WHOLE },
      returns: DATE,
      examples: [{ expression: "AddYears('2024-02-29', 1)", result: new Date('2025-02-28') }],
      run: ({ date, years }, context) => addMonths(date, years * 12, context.timeZone),
    }),
    defineCommand({
      name: 'DaysBetween',
      description:
        'Counts calendar days from one date to another, whatever the times of day. Negative if `to` is earlier.',
      params: { from: DATE, to: DATE },
      returns: WHOLE,
      examples: [{ expression: "DaysBetween('2026-01-31T23:00', '2026-02-02T01:00')", result: 2 }],
      run: ({ from, to }, context) => daysBetween(from, to, context.timeZone),
    }),
    defineCommand({
      name: 'YearsBetween',
      description:
        'Counts full years, as an age is counted. From 29 February, a year is full on 1 March. Negative if `to` is earlier.',
      params: { from: DATE, to: DATE },
      returns: WHOLE,
      examples: [{ expression: "YearsBetween('1990-12-24', Today())", result: 35 }],
      run: ({ from, to }, context) => yearsBetween(from, to, context.timeZone),
    }),
  ],
});
