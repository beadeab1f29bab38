import { formatCurrency, formatValue } from './formats/format.js';
import { parseDate } from './formats/parse-date.js';
import { add, divide, multiply, subtract } from './values/arithmetic.js';
import { after, inTurn } from './values/awaitable.js';
import { sliceCharacters } from './values/characters.js';
import { equals, order } from './values/compare.js';
import { toDate, toNumber } from './values/convert.js';
import { round } from './values/decimal.js';
import type { Environment } from './values/environment.js';
import { describeValue } from './values/kind.js';
import { passes } from './values/passing.js';
import { entriesOf, itemAt } from './values/read.js';
import { jsonText, plainText } from './values/text.js';
import { fromClockTime, toZonedTime } from './values/time-zone.js';

/** The language's own operations, so that a plugin's commands can agree with its operators. Pass them the `context`. */
export const toolkit = Object.freeze({
  /** Whether a value passes as a check. */
  passes,
  /** `a == b`. */
  equals: (a: unknown, b: unknown, context: Environment): boolean => equals(a, b, context),
  /** Negative, zero or positive, as `<` orders two numbers or two dates. Anything else is a `type` error. */
  order,
  /** `a + b`, exact for decimals of up to 15 digits. */
  add,
  /** `a - b`, exact for decimals of up to 15 digits. */
  subtract,
  /** `a * b`, exact for decimals of up to 15 digits. */
  multiply,
  /** `a / b`, exact where the quotient has up to 15 digits. */
  divide,
  /** Rounds the decimal to some places after the point, half away from zero. */
  round,
  /** A number, or numeric text as a number; else undefined. */
  toNumber,
  /** A date, or ISO 8601 text as a date; else undefined. */
  toDate,
  /** A value as a template shows it. */
  text: (value: unknown, context: Environment): string => plainText(value, context),
  /** The JSON of what an author can read of a value. */
  json: (value: unknown, context: Environment): string => jsonText(value, context),
  /**
   * A number or a date, or text that holds one, in a .NET standard or custom format. Null and empty text give empty
   * text. Any other value, or a pattern that is no format for the value, is a `format` error.
   */
  format: (value: unknown, pattern: string, context: Environment): string => formatValue(value, pattern, context),
  /**
   * An amount with the symbol and decimal places of an ISO 4217 currency, rounded half away from zero. It is written
   * as the run's locale writes money, and with no locale as English does. A malformed code is a `format` error.
   */
  formatCurrency: (amount: number, code: string, context: Environment): string => formatCurrency(amount, code, context),
  /**
   * Reads the whole text as a date in a .NET format, or with no pattern as ISO 8601. Text with no offset is in the run's
   * time zone; with no year it is of this year, and with no date of today. Text that does not fit is an `arguments`
   * error that says where, and a pattern that is no date format a `format` error.
   */
  parseDate: (text: string, pattern: string | undefined, context: Environment & { readonly now: Date }): Date =>
    parseDate(text, pattern, context),
  /** A value in a few words, bounded and safe for a message. */
  describe: describeValue,
  /** The members that an author can read of an object. */
  entries: entriesOf,
  /** A list's item as an author reads it: null past the end, and a `type` error for NaN. */
  item: itemAt,
  /** Whole characters from `start` up to `end`; it never cuts one in half. */
  sliceCharacters,
  /** The calendar and clock fields of a date in a time zone. */
  toZonedTime,
  /** The date at which a time zone's clocks show these fields. Fields past their range carry over. */
  fromClockTime,
  /** Goes on with a lambda's result: at once for a value, later for a promise. */
  after,
  /** Makes calls one after another, waiting where one gives a promise, until `consume` returns true. */
  inTurn,
});
