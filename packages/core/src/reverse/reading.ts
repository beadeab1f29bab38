import { mergeFields, resolveFields, type DateFields } from '../formats/date-fields.js';
import { add } from '../values/arithmetic.js';
import { POWERS_OF_TEN } from '../values/decimal.js';

/** What one piece of the text says about a fact. */
export interface Reading {
  /** Values that give this piece, best first. There is at least one. */
  readonly values: readonly unknown[];
  /** Whether some other value gives this piece too. */
  fits(value: unknown): boolean;
  /** The fact's own text, if the piece shows it with no spec. */
  readonly plain?: string;
  /** The fields of a date, which other pieces may add to. */
  readonly date?: { readonly fields: DateFields; readonly timeZone: string };
}

/** A value that gives every piece, or undefined if they disagree. */
export function agreedValue(readings: readonly Reading[]): unknown {
  if (readings.length === 1) return readings[0]!.values[0];
  const date = mergedDate(readings);
  if (date && readings.every((reading) => reading.date ?? reading.fits(date))) return date;
  // A format's number or date is a better answer than the same thing as text.
  const values = readings.flatMap((reading) => reading.values);
  const numbers = values.filter((value) => typeof value === 'number');
  const fitsAll = (value: unknown): boolean => readings.every((reading) => reading.fits(value));
  const candidates = [...new Set([...numbers, ...values])];
  const index = candidates.findIndex(fitsAll);
  return index >= 0 ? candidates[index] : numbers.length > 1 ? neighbours(numbers).find(fitsAll) : undefined;
}

/** `logs/{day:yyyy}/{day:MM}` gives one date. */
function mergedDate(readings: readonly Reading[]): Date | undefined {
  let fields: DateFields | undefined = {};
  let timeZone: string | undefined;
  for (const { date } of readings) {
    if (!date) continue;
    timeZone ??= date.timeZone;
    fields = fields && date.timeZone === timeZone ? mergeFields(fields, date.fields) : undefined;
  }
  return fields && timeZone !== undefined ? resolveFields(fields, timeZone) : undefined;
}

/** 1.495 is written as both `1` and `1.50`, yet neither of those gives the other. A number just inside 1.50 does. */
function neighbours(numbers: readonly number[]): unknown[] {
  const nudges = POWERS_OF_TEN.slice(1, 10).map((power) => 1 / power);
  return nudges.flatMap((nudge) => [...new Set(numbers)].map((number) => add(number, number < 0 ? nudge : -nudge)));
}
