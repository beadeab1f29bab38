import { RulewrightError } from '../diagnostics/error.js';
import { quote } from '../diagnostics/wording.js';
import { BoundedCache } from '../values/bounded-cache.js';
import { sliceCharacters } from '../values/characters.js';
import { isNumericText, toDate } from '../values/convert.js';
import type { Environment } from '../values/environment.js';
import { describeValue } from '../values/kind.js';
import { admit } from '../values/read.js';
import { plainText } from '../values/text.js';
import type { Numeric } from './amount.js';
import { compileCustomNumber } from './custom-number.js';
import { compileDateFormat, type DateFormat } from './date-format.js';
import { currencyNotation } from './notation.js';
import type { NumberFormat } from './number-format.js';
import { FormatProblem, suggestFormatter } from './problem.js';
import { compileStandardNumber, STANDARD_NUMBER, writeFixed } from './standard-number.js';

/** A spec that is a number format, a date format, a range of characters or a single choice, as the value decides. */
export interface Format {
  /** Throws `format` or `choice`, with no place. */
  apply(value: unknown, environment: Environment): string;
  /** Throws the `format` error that every value of this kind would get. */
  verify(kind: 'number' | 'date'): void;
}

const LONGEST_PATTERN = 1000;
/** A format that writes more than this is counted against the run's characters before it writes. */
const SHORT_TEXT = 64;
const RANGE = /^(0|[1-9]\d*)-(0|[1-9]\d*)$/;

const patterns = new BoundedCache<Pattern>(2000);
const newPattern = (text: string): Pattern => new Pattern(text);

/** Never throws: what is wrong with a pattern depends on the value that it meets. */
export function compileFormat(pattern: string): Format {
  return pattern === '' ? NO_FORMAT : compilePattern(pattern);
}

export function compilePattern(pattern: string): Pattern {
  return patterns.get(pattern, newPattern);
}

/** A number or date format alone: no ranges and no choices. */
export function formatValue(value: unknown, pattern: string, environment: Environment): string {
  return pattern === '' ? plainText(value, environment) : compilePattern(pattern).write(value, environment);
}

export function formatCurrency(amount: number, code: string, environment: Environment): string {
  const notation = currencyNotation(environment.locale, code);
  return writeFixed(admit(amount, 'The amount') as number, notation, notation.places);
}

const NO_FORMAT: Format = { apply: (value, environment) => plainText(value, environment), verify() {} };

/** Everything that one pattern can mean. */
export class Pattern implements Format {
  readonly number: NumberFormat | FormatProblem;
  readonly date: DateFormat | FormatProblem;
  /** The first and last character to take from text. */
  readonly range: readonly [number, number] | undefined;
  /** The pattern as a list of one choice. */
  readonly choice: string;

  constructor(private readonly text: string) {
    if (text.length > LONGEST_PATTERN) {
      const message = `The format ${quote(text)} is longer than 1,000 characters.`;
      this.number = this.date = new FormatProblem(message, 'Move its words out of the placeholder.');
    } else {
      this.number = STANDARD_NUMBER.test(text) ? compileStandardNumber(text) : compileCustomNumber(text);
      this.date = compileDateFormat(text);
    }
    const range = RANGE.exec(text);
    this.range = range ? [Number(range[1]), Number(range[2])] : undefined;
    this.choice = /^'[^']*'$/.test(text) ? text.slice(1, -1) : text;
  }

  apply(value: unknown, environment: Environment): string {
    if (typeof value === 'number') return this.writeNumber(value, environment);
    if (typeof value !== 'string' || value === '') return this.write(value, environment);
    if (this.range) return this.slice(value, this.range);
    return this.writeText(value, environment) ?? this.choose(value);
  }

  verify(kind: 'number' | 'date'): void {
    if (kind === 'number') this.forNumbers();
    else this.forDates();
  }

  forNumbers(): NumberFormat {
    if (this.number instanceof FormatProblem) throw this.number.toError();
    return this.number;
  }

  forDates(): DateFormat {
    if (this.date instanceof FormatProblem) throw this.date.toError();
    return this.date;
  }

  /** Writes a number or a date, or text that holds one. Null and empty text give nothing. */
  write(value: unknown, environment: Environment): string {
    if (typeof value === 'number') return this.writeNumber(admit(value) as number, environment);
    if (value instanceof Date) return this.writeDate(admit(value) as Date, environment);
    if (value === null || value === undefined || value === '') return '';
    if (typeof value === 'string' && isNumericText(value)) return this.writeNumber(value, environment);
    const date = toDate(value, environment.timeZone);
    if (date) return this.writeDate(date, environment);
    throw new RulewrightError('format', `The format ${quote(this.text)} does not suit ${describeValue(value)}.`, {
      hint: suggestFormatter(this.text) ?? hintForValue(value),
    });
  }

  isChoice(text: string): boolean {
    return text === this.choice || text.toLowerCase() === this.choice.toLowerCase();
  }

  private writeNumber(value: Numeric, environment: Environment): string {
    const format = this.forNumbers();
    if (format.size > SHORT_TEXT) environment.spendCharacters(format.size);
    return format.write(value, environment);
  }

  private writeDate(date: Date, environment: Environment): string {
    const format = this.forDates();
    if (format.size > SHORT_TEXT) environment.spendCharacters(format.size);
    return format.write(date, environment);
  }

  /** Undefined for text that is not a number or a date, or that is itself the choice, as `5` is for `{n:5}`. */
  private writeText(text: string, environment: Environment): string | undefined {
    if (isNumericText(text)) {
      return this.number instanceof FormatProblem && this.isChoice(text)
        ? undefined
        : this.writeNumber(text, environment);
    }
    const date = toDate(text, environment.timeZone);
    return !date || (this.date instanceof FormatProblem && this.isChoice(text))
      ? undefined
      : this.writeDate(date, environment);
  }

  private slice(text: string, [first, last]: readonly [number, number]): string {
    if (first <= last) return sliceCharacters(text, first, Math.min(last, text.length) + 1);
    throw new RulewrightError('format', `The range ${quote(this.text)} ends before it starts.`, {
      hint: `Write ${last}-${first}. The first character is number 0.`,
    });
  }

  private choose(text: string): string {
    if (this.isChoice(text)) return text;
    const isFormat = !(this.number instanceof FormatProblem && this.date instanceof FormatProblem);
    const message = isFormat
      ? `${quote(text)} is not a number or a date, so the format ${quote(this.text)} does not suit it.`
      : `${quote(text)} is not allowed here: the only choice is ${quote(this.choice)}.`;
    const hint = isFormat ? hintForValue(text) : 'To allow more, list them: {name:first|second}.';
    throw new RulewrightError('choice', message, { hint: suggestFormatter(this.text) ?? hint });
  }
}

function hintForValue(value: unknown): string {
  if (typeof value === 'string')
    return 'Text needs to be like 1234.5 or 2026-03-05; ParseDate reads other dates, and so does --date-order in a CSV file.';
  if (typeof value === 'boolean') return 'Formats are for numbers and dates. Use a map: {name:true=>yes|false=>no}.';
  return `Formats are for numbers and dates. Format one of its ${Array.isArray(value) ? 'items' : 'members'} instead.`;
}
