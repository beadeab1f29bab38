import { endOfDay, instantOf, readDateText, toBoolean, toNumber } from '../../values/convert.js';
import { numberText } from '../../values/decimal.js';
import { DAY, fromClockTime, toZonedTime } from '../../values/time-zone.js';
import { isDateLike, type Literal } from './question.js';

/**
 * Values that stand for all others: whatever a fact holds, one of these gives the same answer to every comparison with
 * the literals. The first five lists are in ascending order.
 */
export interface Samples {
  readonly numbers: readonly number[];
  readonly numericTexts: readonly string[];
  readonly dates: readonly Date[];
  readonly dayTexts: readonly string[];
  readonly timeTexts: readonly string[];
  /** The literals that are only text, then a text that is none of them. */
  readonly texts: readonly string[];
  readonly others: readonly unknown[];
}

const SOME_DAY = '2026-01-01';

/** Numeric text acts as its number, unless it is compared with text or `needsNumericTexts` says that it is all there is. */
export function samplesFor(literals: ReadonlySet<Literal>, needsNumericTexts: boolean, timeZone: string): Samples {
  const texts = [...literals].filter((literal) => typeof literal === 'string');
  const unused = (spelling: (turn: number) => string): string => {
    for (let turn = 0; ; turn++) if (!literals.has(spelling(turn))) return spelling(turn);
  };
  const numbers = numbersAround([...literals].flatMap((literal) => toNumber(literal) ?? []));
  const numeric = texts.filter((text) => toNumber(text) !== undefined);
  const padded = (number: number): string =>
    unused((zeros) => numberText(number).replace(/\d/, `${'0'.repeat(zeros)}$&`));
  const numericTexts = needsNumericTexts || numeric.length > 0 ? [...numeric, ...numbers.map(padded)] : [];
  const dated = texts.filter(isDateLike);
  const plain = texts.filter(
    (text) => text !== '' && (toNumber(text) ?? toBoolean(text)) === undefined && !isDateLike(text),
  );
  const booleanTexts = ['false', 'true'].map((word) => unused((turn) => inCase(word, turn)));
  return {
    numbers,
    numericTexts: ascending(numericTexts, toNumber),
    ...datesAround(dated.length > 0 ? dated : [SOME_DAY], literals, timeZone),
    texts: [...plain, unused((turn) => (turn === 0 ? 'other' : `other ${turn + 1}`))],
    others: [
      false,
      true,
      ...texts.filter((text) => toBoolean(text) !== undefined),
      '',
      ...booleanTexts,
      [],
      [null],
      {},
    ],
  };
}

/** Each bit of `turn` makes one letter a capital. Past the last spelling it is other text. */
function inCase(word: string, turn: number): string {
  const letters = [...word].map((letter, index) => ((turn >> index) & 1 ? letter.toUpperCase() : letter));
  return letters.join('') + '!'.repeat(turn >> word.length);
}

function ascending<T>(values: Iterable<T>, rankOf: (value: T) => number | undefined): T[] {
  const ranked = [...new Set(values)].map((value) => ({ value, rank: rankOf(value) }));
  return ranked
    .filter(({ rank }) => rank !== undefined)
    .sort((a, b) => a.rank! - b.rank!)
    .map(({ value }) => value);
}

function numbersAround(literals: readonly number[]): number[] {
  const points = [-Infinity, ...ascending([0, ...literals], (number) => number), Infinity];
  return points
    .flatMap((point, index) => [point, numberBetween(point, points[index + 1] ?? point)])
    .filter(Number.isFinite);
}

/** A whole number if there is one, so that it also serves a fact that must be whole. NaN if there is no number. */
function numberBetween(low: number, high: number): number {
  const isInside = (number: number): boolean => low < number && number < high;
  const whole = high <= 0 ? Math.ceil(high) - 1 : Math.floor(low) + 1;
  if (isInside(whole)) return whole;
  const middle = Math.max(low, -Number.MAX_VALUE) / 2 + Math.min(high, Number.MAX_VALUE) / 2;
  for (let digits = 1; digits <= 17; digits++) {
    const rounded = Number(middle.toPrecision(digits));
    if (isInside(rounded)) return rounded;
  }
  return NaN;
}

function datesAround(
  dated: readonly string[],
  literals: ReadonlySet<Literal>,
  timeZone: string,
): Pick<Samples, 'dates' | 'dayTexts' | 'timeTexts'> {
  const instants: number[] = [];
  const days: string[] = [];
  const times: string[] = [];
  for (const literal of dated) {
    const text = readDateText(literal)!;
    const first = instantOf(text, timeZone);
    const next = text.isDay ? endOfDay(text, timeZone) + 1 : first + 1;
    instants.push(first - 1, first, next);
    const day = text.isDay ? text : toZonedTime(new Date(first), timeZone);
    const midnight = fromClockTime(day, 'UTC').getTime();
    for (const shift of [-DAY, 0, DAY]) days.push(new Date(midnight + shift).toISOString().slice(0, 10));
    if (!text.isDay) times.push(literal);
  }
  const dates = ascending(instants, (instant) => instant).map((instant) => new Date(instant));
  for (const date of dates) {
    const spellings = ['Z', '+00:00', '+0000', '+00', 'z'].map((zone) => date.toISOString().replace('Z', zone));
    times.push(...spellings.filter((spelling) => !literals.has(spelling)).slice(0, 1));
  }
  const startOf = (text: string): number | undefined => {
    const read = readDateText(text);
    return read && instantOf(read, timeZone);
  };
  return { dates, dayTexts: ascending(days, startOf), timeTexts: ascending(times, startOf) };
}
