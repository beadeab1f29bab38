import { readDateText, toNumber } from '../../values/convert.js';
import { choicesOf, optionsOf, type Type } from '../../values/types.js';
import type { Literal, Question } from './question.js';
import type { Samples } from './samples.js';

/** How much a value looks like the data that the rules were written for. */
export const Rank = {
  /** Named by the rules, or between two values that are. */
  inner: 0,
  outer: 1,
  /** Expected, but a poor example: null, or a negative number. */
  marginal: 2,
  /** Of another kind than the rules compare it with. */
  odd: 3,
} as const;

/** Judges the samples of one dimension, by its declared types or else by what the rules ask of it. */
export function ranker(
  questions: readonly Question[],
  types: readonly Type[],
  isLength: boolean,
): (value: unknown, group: keyof Samples) => number {
  const declared = types.flatMap(optionsOf);
  const named = new Set<unknown>(declared.flatMap((option) => choicesOf(option) ?? []));
  const bounds: Literal[] = [];
  for (const question of questions) {
    if (question.operator === 'in') for (const literal of question.literal) named.add(literal);
    else if (question.operator !== 'passes') bounds.push(question.literal);
  }
  const isTested = questions.some(({ operator }) => operator === 'passes');
  const numbers = bounds.flatMap((bound) => toNumber(bound) ?? []).sort((a, b) => a - b);
  const dates = bounds.filter((bound) => typeof bound === 'string' && readDateText(bound)).sort() as string[];
  const kinds = new Set<string>(declared.map(({ kind }) => kind));
  if (kinds.has('any')) {
    for (const value of named) if (value !== null) kinds.add(typeof value === 'string' ? 'text' : typeof value);
    if (numbers.length > 0) kinds.add('number');
    if (dates.length > 0) kinds.add('day');
    if (dates.some((date) => !readDateText(date)!.isDay)) kinds.add('time');
    if (kinds.size === 1) kinds.add(isTested && !named.has(null) ? 'boolean' : 'text');
  }
  const within = <T>(value: T, sorted: readonly T[]): number =>
    sorted.length > 1 && sorted[0]! < value && value < sorted.at(-1)! ? Rank.inner : Rank.outer;
  return (value, group) => {
    if (named.has(value)) return Rank.inner;
    if (typeof value === 'number') {
      if (!kinds.has('number') || (isLength && (value < 0 || !Number.isInteger(value)))) return Rank.odd;
      return value < 0 && !(numbers[0]! < value) ? Rank.marginal : within(value, numbers);
    }
    if (typeof value === 'boolean') return kinds.has('boolean') ? Rank.inner : Rank.odd;
    if (value instanceof Date) return kinds.has('date') ? within(value.toISOString(), dates) : Rank.odd;
    if (typeof value === 'object') return kinds.has(Array.isArray(value) ? 'list' : 'object') ? Rank.inner : Rank.odd;
    if (group === 'dayTexts' || group === 'timeTexts')
      return kinds.has(group === 'dayTexts' ? 'day' : 'time') ? within(value as string, dates) : Rank.odd;
    return kinds.has('text') && (group === 'texts' || (value === '' && isTested)) ? Rank.outer : Rank.odd;
  };
}
