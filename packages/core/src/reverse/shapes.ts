import { RulewrightError } from '../diagnostics/error.js';
import { numericOf } from '../formats/amount.js';
import { resolveFields } from '../formats/date-fields.js';
import type { DateFormat } from '../formats/date-format.js';
import { isProse } from '../formats/date-pattern.js';
import { DateScanner } from '../formats/date-scanner.js';
import type { Pattern } from '../formats/format.js';
import type { NumberFormat } from '../formats/number-format.js';
import { FormatProblem } from '../formats/problem.js';
import type { Environment } from '../values/environment.js';
import { plainText } from '../values/text.js';
import type { Reading } from './reading.js';

/** The texts that a placeholder can give, and what each says of its fact. */
export interface Shape {
  /** No longer text can fit. */
  readonly longest: number;
  /** How many spaces of its own it may have at either end, which look like padding. */
  readonly ownSpaces: number;
  /** The length of its pattern, if it is a number or date format. */
  readonly patternLength?: number;
  read(text: string, environment: Environment): Reading | undefined;
}

// Room for every digit of the largest double, with group separators and a symbol.
const LONGEST_VALUE = 640;
const STEPS_TO_READ_A_NUMBER = 5;

export const PLAIN: Shape = {
  longest: Infinity,
  ownSpaces: 0,
  read: (text, environment) => ({
    values: [text],
    plain: text,
    fits: (value) => plainText(value, environment) === text,
  }),
};

function finiteShape(texts: readonly string[], read: Shape['read']): Shape {
  const longest = texts.reduce((most, text) => Math.max(most, text.length), 0);
  return { longest, ownSpaces: texts.some((text) => text !== text.trim()) ? longest : 0, read };
}

export function choicesShape(choices: readonly string[]): Shape {
  const allowed = new Set(choices.map((choice) => choice.toLowerCase()));
  return finiteShape([...allowed], (text, environment) =>
    allowed.has(text.toLowerCase()) ? PLAIN.read(text, environment) : undefined,
  );
}

/** Makes what it says of a fact that a map chose one of some entries. An undefined key is `*`. */
export function entryReadings(
  keys: readonly (string | undefined)[],
): (chosen: readonly (string | undefined)[], environment: Environment) => Reading {
  const exact = new Set(keys);
  const byLowerCase = new Map(keys.toReversed().map((key) => [key?.toLowerCase(), key]));
  const keyFor = (text: string): string | undefined => (exact.has(text) ? text : byLowerCase.get(text.toLowerCase()));
  // The text of `*` does not tell the value, so it is null, unless that has a key of its own.
  let other: string | null = null;
  while (keyFor(other ?? '') !== undefined) other = `${other ?? ''}*`;
  return (chosen, environment) => ({
    values: chosen.map((key) => key ?? other),
    fits: (value) => chosen.includes(keyFor(plainText(value, environment))),
  });
}

/** A map whose texts are all fixed. `*` comes last. */
export function mapShape(entries: readonly { readonly key: string | undefined; readonly text: string }[]): Shape {
  const readingOf = entryReadings(entries.map(({ key }) => key));
  const keysByText = new Map<string, (string | undefined)[]>(entries.map(({ text }) => [text, []]));
  for (const { key, text } of entries) keysByText.get(text)!.push(key);
  return finiteShape([...keysByText.keys()], (text, environment) => {
    const keys = keysByText.get(text);
    return keys && readingOf(keys, environment);
  });
}

/** A pattern that suits both kinds, as `G` does, reads a number where it can. */
export function formatShape(pattern: Pattern): Shape {
  const number = pattern.number instanceof FormatProblem ? undefined : pattern.number;
  const date = pattern.date instanceof FormatProblem ? undefined : pattern.date;
  if (!number && !date) return choicesShape([pattern.choice]);
  const patternLength = pattern.choice.length;
  // `North East` and `Plan 10` are formats only by accident.
  const mayBeChoice = /[A-Za-z]{3}/.test(pattern.choice) && isProse(pattern.choice);
  return {
    longest: LONGEST_VALUE + (number?.size ?? 0) + 10 * patternLength,
    ownSpaces: pattern.choice.split(' ').length - 1,
    patternLength,
    read(text, environment) {
      const fits = (value: unknown): boolean => writes(pattern, value, text, environment);
      if (text === '') return { values: number && fits(0) ? [null, 0] : [null], fits };
      const values = number ? readNumbers(number, text, environment).filter(fits) : [];
      if (values.length > 0) return { values, fits };
      if (mayBeChoice && pattern.isChoice(text)) return { values: [text], fits };
      const found = date && readDate(date, text, environment);
      return found && { ...found, fits };
    },
  };
}

function writes(pattern: Pattern, value: unknown, text: string, environment: Environment): boolean {
  try {
    return pattern.apply(value, environment) === text;
  } catch (error) {
    if (error instanceof RulewrightError && (error.code === 'format' || error.code === 'choice')) return false;
    throw error;
  }
}

function readNumbers(format: NumberFormat, text: string, environment: Environment): unknown[] {
  environment.spendSteps(STEPS_TO_READ_A_NUMBER);
  return format.guess(text, environment).map(numericOf);
}

function readDate(format: DateFormat, text: string, environment: Environment): Omit<Reading, 'fits'> | undefined {
  const timeZone = format.timeZone(environment);
  return new DateScanner(format.parts(environment.locale), text, environment).scan((fields) => {
    const date = resolveFields(fields, timeZone);
    return date && { values: [date], date: { fields, timeZone } };
  });
}
