import type { Environment } from '../values/environment.js';
import { mergeFields, type DateFields } from './date-fields.js';
import type { DatePart, NumberField } from './date-parts.js';

/** One way to read a part: where it ends, and what it says. */
type Option = readonly [end: number, fields: DateFields];
type PartOf<Kind> = Extract<DatePart, { kind: Kind }>;

export const FIELD_RANGES: Record<NumberField, readonly [least: number, most: number]> = {
  year: [1, 9999],
  shortYear: [0, 99],
  month: [1, 12],
  day: [1, 31],
  hour: [0, 23],
  hour12: [1, 12],
  minute: [0, 59],
  second: [0, 59],
};

const FRACTION_FIELDS = ['tenths', 'hundredths', 'thousandths'] as const;
const OFFSET_HOURS = /([+-])([01]?\d|2[0-3])(?!\d)/y;
const OFFSET = /([+-])([01]?\d|2[0-3]):?([0-5]\d)/y;

/** Reads a whole text by the parts of a date format. Where digits can be split in several ways (`Hmm`), it tries each. */
export class DateScanner {
  /** The furthest that reading got, and the part that it wanted there; no part means the end of the text. */
  stop: { readonly position: number; readonly part: DatePart | undefined } = { position: -1, part: undefined };

  constructor(
    private readonly parts: readonly DatePart[],
    private readonly text: string,
    private readonly environment: Environment,
  ) {}

  /** The first answer that `accept` gives for a reading of the whole text. */
  scan<Result>(accept: (fields: DateFields) => Result | undefined): Result | undefined {
    const from = (index: number, position: number, known: DateFields): Result | undefined => {
      this.environment.spendSteps(1);
      const part = this.parts[index];
      if (position >= this.stop.position) this.stop = { position, part };
      if (!part) return position === this.text.length ? accept(known) : undefined;
      if (part.kind === 'literal') {
        return this.has(part.text, position) ? from(index + 1, position + part.text.length, known) : undefined;
      }
      for (const [end, more] of this.options(part, position)) {
        const fields = mergeFields(known, more);
        const result = fields && from(index + 1, end, fields);
        if (result !== undefined) return result;
      }
      return undefined;
    };
    return from(0, 0, {});
  }

  private options(part: Exclude<DatePart, { kind: 'literal' }>, start: number): Option[] {
    switch (part.kind) {
      case 'number':
        return this.numbers(part, start);
      case 'name':
        return part.names.flatMap((name, index): Option[] =>
          this.has(name, start)
            ? [[start + name.length, { [part.field]: part.field === 'month' ? index + 1 : index }]]
            : [],
        );
      case 'fraction':
        return this.fractions(part, start);
      case 'offset':
        return this.offsets(part, start);
    }
  }

  private numbers({ field, width }: PartOf<'number'>, start: number): Option[] {
    const [least, most] = FIELD_RANGES[field];
    const options: Option[] = [];
    for (let length = this.countDigits(start, Math.max(width, field === 'year' ? 4 : 2)); length >= width; length--) {
      const value = Number(this.text.slice(start, start + length));
      if (value >= least && value <= most) options.push([start + length, { [field]: value }]);
    }
    return options;
  }

  private fractions({ width, isOptional, point }: PartOf<'fraction'>, start: number): Option[] {
    const fieldsOf = (digits: string): DateFields =>
      Object.fromEntries(FRACTION_FIELDS.slice(0, width).map((field, index) => [field, Number(digits[index] ?? 0)]));
    const options: Option[] = [];
    const first = start + point.length;
    const available = this.has(point, start) ? this.countDigits(first, width) : 0;
    for (let length = available; length >= (isOptional ? 1 : width); length--) {
      options.push([first + length, fieldsOf(this.text.slice(first, first + length))]);
    }
    return isOptional ? [...options, [start, fieldsOf('')]] : options;
  }

  private offsets({ width, hasZulu }: PartOf<'offset'>, start: number): Option[] {
    if (hasZulu && this.has('Z', start)) return [[start + 1, { offsetHours: 0, offsetMinutes: 0 }]];
    const shape = width < 3 ? OFFSET_HOURS : OFFSET;
    shape.lastIndex = start;
    const [, sign, hours, minutes] = shape.exec(this.text) ?? [];
    // K is empty for a time that has no zone.
    if (sign === undefined) return hasZulu ? [[start, {}]] : [];
    const signed = (size: number): number => (sign === '-' ? 0 - size : size);
    const offsetHours = signed(Number(hours));
    if (minutes === undefined) return [[shape.lastIndex, { offsetHours }]];
    return [[shape.lastIndex, { offsetHours, offsetMinutes: signed(60 * Number(hours) + Number(minutes)) }]];
  }

  private countDigits(start: number, most: number): number {
    let count = 0;
    while (count < most && isDigit(this.text.charCodeAt(start + count))) count++;
    return count;
  }

  /** Ignores case, and which kind of space was typed. */
  private has(word: string, start: number): boolean {
    if (this.text.startsWith(word, start)) return true;
    return simplified(this.text.slice(start, start + word.length)) === simplified(word);
  }
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function simplified(text: string): string {
  return text.toLowerCase().replace(/[\u00a0\u202f]/g, ' ');
}
