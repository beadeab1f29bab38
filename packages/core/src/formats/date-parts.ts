import { isDayOfMonth, type DateToken } from './date-pattern.js';

export type NumberField = 'year' | 'shortYear' | 'month' | 'day' | 'hour' | 'hour12' | 'minute' | 'second';
/** `half` is 0 before noon and 1 after it. */
export type NameField = 'month' | 'weekday' | 'half';

/** A piece of a date format with a locale's words filled in. Writing and reading both follow these. */
export type DatePart =
  | { readonly kind: 'literal'; readonly text: string }
  | { readonly kind: 'number'; readonly field: NumberField; readonly width: number }
  | { readonly kind: 'name'; readonly field: NameField; readonly names: readonly string[] }
  /** An optional fraction drops its last zeros, and when nothing is left, its `point` too. */
  | { readonly kind: 'fraction'; readonly width: number; readonly isOptional: boolean; readonly point: string }
  /** `width` is the count of `z`. With `hasZulu`, the UTC zone is written `Z`. */
  | { readonly kind: 'offset'; readonly width: number; readonly hasZulu: boolean };

export interface Names {
  readonly short: readonly string[];
  readonly long: readonly string[];
}

/** A locale's words for dates. */
export interface DateWords {
  readonly months: Names;
  /** Many languages inflect a month that stands with its day. */
  readonly monthsWithDay: Names;
  /** From Sunday. */
  readonly weekdays: Names;
  readonly halves: readonly string[];
  readonly era: string;
  readonly dateSeparator: string;
  readonly timeSeparator: string;
}

const CLOCK_FIELDS = { h: 'hour12', H: 'hour', m: 'minute', s: 'second' } as const;

export function literal(text: string): DatePart {
  return { kind: 'literal', text };
}

export function toParts(tokens: readonly DateToken[], words: DateWords): DatePart[] {
  const months = tokens.some(isDayOfMonth) ? words.monthsWithDay : words.months;
  const parts: DatePart[] = [];
  for (const token of tokens) {
    const part = toPart(token, words, months);
    const last = parts.at(-1);
    if (part.kind === 'fraction' && part.isOptional && last?.kind === 'literal' && last.text.endsWith('.')) {
      parts.splice(-1, 1, literal(last.text.slice(0, -1)), { ...part, point: '.' });
    } else parts.push(part);
  }
  return parts;
}

function toPart(token: DateToken, words: DateWords, months: Names): DatePart {
  if (typeof token === 'string') return literal(token);
  const { specifier, count } = token;
  const number = (field: NumberField, width = count): DatePart => ({ kind: 'number', field, width });
  const name = (field: NameField, names: readonly string[]): DatePart => ({ kind: 'name', field, names });
  const length = count === 3 ? 'short' : 'long';
  switch (specifier) {
    case 'y':
      return number(count <= 2 ? 'shortYear' : 'year');
    case 'M':
      return count <= 2 ? number('month') : name('month', months[length]);
    case 'd':
      return count <= 2 ? number('day') : name('weekday', words.weekdays[length]);
    case 'h':
    case 'H':
    case 'm':
    case 's':
      return number(CLOCK_FIELDS[specifier], Math.min(count, 2));
    case 'f':
    case 'F':
      return { kind: 'fraction', width: count, isOptional: specifier === 'F', point: '' };
    case 't':
      return name('half', count === 1 ? words.halves.map((half) => [...half][0]!) : words.halves);
    case 'z':
      return { kind: 'offset', width: Math.min(count, 3), hasZulu: false };
    case 'K':
      return { kind: 'offset', width: 3, hasZulu: true };
    case 'g':
      return literal(words.era);
    case '/':
      return literal(words.dateSeparator);
    case ':':
      return literal(words.timeSeparator);
  }
}
