import { RulewrightError } from '../diagnostics/error.js';
import { quote } from '../diagnostics/wording.js';
import { POWERS_OF_TEN } from '../values/decimal.js';
import type { Environment } from '../values/environment.js';
import { describeValue } from '../values/kind.js';
import { amountOf, scaled, wholeDigits, withDigits, type Amount, type Numeric } from './amount.js';
import { inside, readDigits, unitsOf, writeDigits, writeExponent, writeUnits } from './digits.js';
import { currencyNotation, percentNotation, plainNotation, type Notation } from './notation.js';
import type { NumberFormat } from './number-format.js';
import { FormatProblem } from './problem.js';

/** One letter and perhaps a precision. Every other pattern is a custom format. */
export const STANDARD_NUMBER = /^[A-Za-z]\d*$/;

const LARGEST_PRECISION = 999_999_999;
// The digits of .NET's decimal and double, which decide when G and R turn to an exponent.
const DECIMAL_DIGITS = 29;
const DOUBLE_DIGITS = 15;

type NotationOf = (environment: Environment) => Notation;
const plain: NotationOf = ({ locale }) => plainNotation(locale);
const percent: NotationOf = ({ locale }) => percentNotation(locale);
const money: NotationOf = ({ locale, currency }) => currencyNotation(locale, currency);

export function compileStandardNumber(pattern: string): NumberFormat | FormatProblem {
  const letter = pattern[0]!.toUpperCase();
  const precision = pattern.length > 1 ? Number(pattern.slice(1)) : undefined;
  const size = precision ?? 0;
  const e = letter === pattern[0] ? 'E' : 'e';
  if (size > LARGEST_PRECISION) {
    return new FormatProblem(
      `The precision of ${quote(pattern)} is too large.`,
      `Write fewer digits, as in ${letter}2.`,
    );
  }
  switch (letter) {
    case 'C':
      return new FixedFormat(money, precision, true, 0);
    case 'F':
      return new FixedFormat(plain, precision, false, 0);
    case 'N':
      return new FixedFormat(plain, precision, true, 0);
    case 'P':
      return new FixedFormat(percent, precision, true, 2);
    case 'D':
      return signed(size, (value) => wholeOnly(value, pattern).padStart(size, '0'));
    case 'E':
      return signed(size, (value, notation) => scientific(amountOf(value), precision ?? 6, e, notation));
    case 'G':
      return signed(0, (value, notation) => general(amountOf(value), precision, e, notation));
    case 'R':
      return signed(0, (value, notation) => roundTrip(amountOf(value), notation));
    case 'B':
      return inRadix(2, size, pattern);
    case 'X':
      return inRadix(16, size, pattern);
    default:
      return new FormatProblem(
        `${quote(pattern)} is not a format for a number.`,
        'The standard formats are B, C, D, E, F, G, N, P, R and X, as in N2.',
      );
  }
}

class FixedFormat implements NumberFormat {
  readonly size: number;

  constructor(
    private readonly notationOf: NotationOf,
    private readonly precision: number | undefined,
    private readonly isGrouped: boolean,
    private readonly power: number,
  ) {
    this.size = precision ?? 0;
  }

  write(value: Numeric, environment: Environment): string {
    const notation = this.notationOf(environment);
    return writeFixed(value, notation, this.precision ?? notation.places, this.isGrouped, this.power);
  }

  guess(text: string, environment: Environment): Amount[] {
    return guessSigned(text, this.notationOf(environment)).map((amount) => scaled(amount, -this.power));
  }
}

/** Writes `value` times ten to the `power`, with its sign and symbol. What rounds to zero has no sign. */
export function writeFixed(value: Numeric, notation: Notation, places: number, mayGroup = true, power = 0): string {
  const units = unitsOf(value, places + power);
  if (!Number.isNaN(units)) {
    const { prefix, suffix } = units < 0 ? notation.negative : notation.positive;
    const size = Math.abs(units);
    const isGrouped = mayGroup && size >= POWERS_OF_TEN[places + notation.fewestGrouped - 1]!;
    return prefix + writeUnits(size, places, notation, isGrouped) + suffix;
  }
  const exact = scaled(amountOf(value), power);
  const amount = withDigits(exact, exact.point + places);
  const { prefix, suffix } = amount.isNegative ? notation.negative : notation.positive;
  return prefix + writeDigits(amount, places, notation, mayGroup && amount.point >= notation.fewestGrouped) + suffix;
}

function guessSigned(text: string, notation: Notation): Amount[] {
  for (const affixes of [notation.negative, notation.positive]) {
    const digits = inside(text, affixes.prefix, affixes.suffix);
    const amount = digits && readDigits(digits, affixes === notation.negative, notation);
    if (amount) return [amount];
  }
  return [];
}

/** A format that never rounds to zero, from a function that writes the digits. */
function signed(size: number, writeSize: (value: Numeric, notation: Notation) => string): NumberFormat {
  return {
    size,
    write(value, environment) {
      const notation = plain(environment);
      const isNegative = typeof value === 'number' ? value < 0 : amountOf(value).isNegative;
      return (isNegative ? notation.negative.prefix : '') + writeSize(value, notation);
    },
    guess: (text, environment) => guessSigned(text, plain(environment)),
  };
}

/** The digits of a whole number. */
function wholeOnly(value: Numeric, pattern: string): string {
  if (Number.isSafeInteger(value)) return `${Math.abs(value as number)}`;
  const amount = amountOf(value);
  if (amount.digits.length <= amount.point) return wholeDigits(amount) || '0';
  throw new RulewrightError(
    'format',
    `The format ${quote(pattern)} is for whole numbers, not ${describeValue(value)}.`,
    {
      hint: 'Round the value first, or use a format that rounds, such as F0 or 000.',
    },
  );
}

function scientific(exact: Amount, places: number, e: string, notation: Notation): string {
  return withExponent(withDigits(exact, places + 1), places, e, 3, notation);
}

function withExponent(amount: Amount, places: number, e: string, width: number, notation: Notation): string {
  const exponent = amount.digits === '' ? 0 : amount.point - 1;
  return writeDigits(scaled(amount, -exponent), places, notation, false) + writeExponent(e, exponent, width, '+');
}

function general(exact: Amount, precision: number | undefined, e: string, notation: Notation): string {
  const fitsDecimal = exact.point <= DECIMAL_DIGITS && exact.digits.length - exact.point < DECIMAL_DIGITS;
  if (precision === undefined && fitsDecimal) return writeDigits(exact, 0, notation, false);
  const count = precision || Math.max(DECIMAL_DIGITS, exact.digits.length);
  const amount = withDigits(exact, count);
  const isFixed = amount.point > -4 && amount.point <= count;
  return isFixed ? writeDigits(amount, 0, notation, false) : withExponent(amount, 0, e, 2, notation);
}

function roundTrip(amount: Amount, notation: Notation): string {
  return general(amount, Math.max(DOUBLE_DIGITS, amount.digits.length), 'E', notation);
}

function inRadix(radix: 2 | 16, width: number, pattern: string): NumberFormat {
  const [prefix, digits] = radix === 2 ? ['0b', /^[01]+$/] : ['0x', /^[\da-f]+$/i];
  return {
    size: width,
    write(value) {
      const size = BigInt(wholeOnly(value, pattern));
      const text = (Number(value) < 0 ? twosComplement(size, pattern) : size).toString(radix).padStart(width, '0');
      return pattern.startsWith('X') ? text.toUpperCase() : text;
    },
    guess: (text) => (digits.test(text) ? [amountOf(BigInt(prefix + text).toString())] : []),
  };
}

/** As .NET writes a negative `int`, or a `long` where an `int` is too small. */
function twosComplement(size: bigint, pattern: string): bigint {
  if (size <= 2n ** 63n) return BigInt.asUintN(size <= 2n ** 31n ? 32 : 64, -size);
  throw new RulewrightError('format', `The format ${quote(pattern)} cannot write a negative number beyond 64 bits.`);
}
