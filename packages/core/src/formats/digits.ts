// Writing and reading the digits of a number, without its sign or symbol.
import { POWERS_OF_TEN, round } from '../values/decimal.js';
import { amountFromDigits, fractionDigits, wholeDigits, type Amount, type Numeric } from './amount.js';
import { endsGroup, type Notation } from './notation.js';

const TWO_DIGITS = Array.from({ length: 100 }, (_, number) => `${number}`.padStart(2, '0'));
const THREE_DIGITS = Array.from({ length: 1000 }, (_, number) => `${number}`.padStart(3, '0'));
const WRITTEN_DIGITS = /^(\d*)(?:\.(\d*))?(?:[Ee]([+-]?\d+))?$/;
const LARGEST_EXPONENT = 400;

/** A whole number that is not negative, with zeros in front up to `width`. */
export function padded(number: number, width: number): string {
  if (width === 2 && number < 100) return TWO_DIGITS[number]!;
  if (width === 3 && number < 1000) return THREE_DIGITS[number]!;
  return `${number}`.padStart(width, '0');
}

/** A value rounded to `places`, counted in its last place (12.345 is 1235 for two), or NaN if that is too long. */
export function unitsOf(value: Numeric, places: number): number {
  if (typeof value !== 'number' || places > 15) return NaN;
  const scale = POWERS_OF_TEN[places]!;
  return Math.abs(value) * scale < 1e14 ? Math.round(round(value, places) * scale) : NaN;
}

/** The quick way to write an everyday number, from the size of its `unitsOf`. */
export function writeUnits(units: number, places: number, notation: Notation, isGrouped: boolean): string {
  const scale = POWERS_OF_TEN[places]!;
  let whole = Math.floor(units / scale);
  let text = places > 0 ? notation.decimal + padded(units - whole * scale, places) : '';
  for (let size = 3; isGrouped && whole >= POWERS_OF_TEN[size]!; size = notation.groupSize) {
    const rest = Math.floor(whole / POWERS_OF_TEN[size]!);
    text = notation.group + padded(whole - rest * POWERS_OF_TEN[size]!, size) + text;
    whole = rest;
  }
  return `${whole}${text}`;
}

/** Writes an amount that is already rounded, with at least `places` decimals. */
export function writeDigits(amount: Amount, places: number, notation: Notation, isGrouped: boolean): string {
  const whole = wholeDigits(amount) || '0';
  const fraction = fractionDigits(amount).padEnd(places, '0');
  return (isGrouped ? withGroups(whole, 0, notation) : whole) + (fraction && notation.decimal + fraction);
}

/** Puts group separators into a run of whole digits that `remaining` more will follow. */
export function withGroups(digits: string, remaining: number, notation: Notation): string {
  let text = '';
  for (let index = 0; index < digits.length; index++) {
    text += digits[index]!;
    if (endsGroup(remaining + digits.length - 1 - index, notation)) text += notation.group;
  }
  return text;
}

export function writeExponent(letter: string, exponent: number, width: number, plus: string): string {
  return letter + (exponent < 0 ? '-' : plus) + padded(Math.abs(exponent), width);
}

/** Reads digits with separators and an exponent. It does not check where the group separators stand. */
export function readDigits(text: string, isNegative: boolean, notation: Notation): Amount | undefined {
  const match = WRITTEN_DIGITS.exec(text.replaceAll(notation.group, '').replace(notation.decimal, '.'));
  if (!match) return undefined;
  const [, whole = '', fraction = '', exponent = '0'] = match;
  const amount = amountFromDigits(isNegative, whole + fraction, whole.length + Number(exponent));
  return Math.abs(amount.point) <= LARGEST_EXPONENT ? amount : undefined;
}

/** What stands between a prefix and a suffix, if the text has both. */
export function inside(text: string, prefix: string, suffix: string): string | undefined {
  const fits = text.length >= prefix.length + suffix.length && text.startsWith(prefix) && text.endsWith(suffix);
  return fits ? text.slice(prefix.length, text.length - suffix.length) : undefined;
}
