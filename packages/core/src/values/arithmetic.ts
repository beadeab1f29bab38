import { RulewrightError } from '../diagnostics/error.js';
import { isNumericText, toNumber } from './convert.js';
import { POWERS_OF_TEN } from './decimal.js';
import type { Environment } from './environment.js';
import { describeValue } from './kind.js';

// Numbers are doubles. Each operation removes the binary error from its result, so that where the operands and the exact
// result fit in 15 significant digits, the result is that decimal.

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';

const DIGITS = 15;

/** How many places after the point 15 significant digits of `size` reach. */
function placesFor(size: number): number {
  const places = DIGITS - 1 - Math.floor(Math.log10(size));
  // log10 rounds up just below a power of ten.
  return size * (POWERS_OF_TEN[places] ?? 10 ** places) < 1e14 ? places + 1 : places;
}

/** Rounds to the last of 15 significant digits of `size`. */
function tidy(result: number, size: number): number {
  if (!Number.isFinite(result)) throw new RulewrightError('type', 'The result is too large for a number.');
  if (result === 0) return 0;
  const places = placesFor(size);
  const scale = POWERS_OF_TEN[places];
  if (scale !== undefined) return (result < 0 ? 0 - Math.round(-result * scale) : Math.round(result * scale)) / scale;
  const digits = DIGITS - (placesFor(Math.abs(result)) - places);
  if (!Number.isFinite(digits)) return result;
  const rounded =
    digits >= 1
      ? Number(result.toPrecision(Math.min(digits, DIGITS)))
      : Math.round(result * 10 ** places) / 10 ** places;
  return Number.isFinite(rounded) ? Number(rounded.toPrecision(DIGITS)) : result;
}

/** The most that binary rounding of two operands and their result can add up to, as a share of the largest. */
const NOISE = 5e-16;

/** A larger change would cut real digits off a value such as a third, and `(1 + 1 / 3) * 3` would fall short of 4. */
function ifOnlyNoise(tidied: number, raw: number, size: number): number {
  return Math.abs(tidied - raw) <= size * NOISE ? tidied : raw;
}

/** Whether 15 digits would cut into the whole part of a result that a double still holds exactly. */
function isPastDigits(size: number): boolean {
  return size >= 1e15 && size <= Number.MAX_SAFE_INTEGER;
}

/** The decimal sum, where it fits in 15 digits. Overflow is a `type` error. */
export function add(a: number, b: number): number {
  const sum = a + b;
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return sum + 0;
  if (isPastDigits(Math.max(Math.abs(a), Math.abs(b), Math.abs(sum)))) return sum;
  // The larger operand does not count, because 1000 - 1e-12 has all its 15 digits below the thousand.
  const tidied = tidy(sum, Math.max(Math.min(Math.abs(a), Math.abs(b)), Math.abs(sum)));
  return ifOnlyNoise(tidied, sum, Math.max(Math.abs(a), Math.abs(b), Math.abs(sum)));
}

/** The decimal difference, where it fits in 15 digits. Overflow is a `type` error. */
export function subtract(a: number, b: number): number {
  return add(a, 0 - b);
}

/** The decimal product, where it fits in 15 digits. Overflow is a `type` error. */
export function multiply(a: number, b: number): number {
  const product = a * b;
  const size = Math.abs(product);
  if (size < 1e15 && Number.isInteger(product)) return product + 0;
  return isPastDigits(size) ? exactProduct(a, b) : ifOnlyNoise(tidy(product, size), product, size);
}

function exactProduct(a: number, b: number): number {
  const [x, y] = [scaledOf(a), scaledOf(b)];
  return Number(`${x.whole * y.whole}e${x.exponent + y.exponent}`);
}

/** The decimal quotient, where it fits in 15 digits. Dividing by zero and overflow are `type` errors. */
export function divide(a: number, b: number): number {
  if (b === 0) throw divisionByZero();
  const quotient = a / b;
  if (Number.isInteger(quotient) && Math.abs(quotient) < 1e15) return quotient + 0;
  const rounded = tidy(quotient, Math.abs(quotient));
  // An inexact quotient stays as it is, so that multiplying back gives the dividend.
  return rounded === quotient || isExactQuotient(rounded, a, b) ? rounded : quotient;
}

export function remainder(a: number, b: number): number {
  if (b === 0) throw divisionByZero();
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return (a % b) + 0;
  const [x, y] = [scaledOf(a), scaledOf(b)];
  const exponent = Math.min(x.exponent, y.exponent);
  return Number(`${atExponent(x, exponent) % atExponent(y, exponent)}e${exponent}`);
}

/** A decimal as a whole number times a power of ten. */
interface Scaled {
  readonly whole: bigint;
  readonly exponent: number;
}

function scaledOf(number: number): Scaled {
  const [mantissa, exponent] = number.toExponential().split('e') as [string, string];
  const [whole, fraction = ''] = mantissa.split('.') as [string, string?];
  return { whole: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

function atExponent({ whole, exponent }: Scaled, wanted: number): bigint {
  return whole * 10n ** BigInt(exponent - wanted);
}

function isExactQuotient(quotient: number, a: number, b: number): boolean {
  if (Math.abs(quotient * b - a) > Math.abs(a) * NOISE) return false;
  const [q, x, y] = [scaledOf(quotient), scaledOf(a), scaledOf(b)];
  const product = { whole: q.whole * y.whole, exponent: q.exponent + y.exponent };
  const exponent = Math.min(product.exponent, x.exponent);
  return atExponent(product, exponent) === atExponent(x, exponent);
}

function divisionByZero(): RulewrightError {
  return new RulewrightError('type', 'This divides by zero.', {
    hint: 'Test the divisor first: count > 0 ? total / count : 0',
  });
}

export const ARITHMETIC: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': remainder,
};

const NULL_OPERAND_HINT = 'Give it a default in parentheses: (value ?? 0)';
export const MIXED_PLUS_HINT = 'To add, write Number(a) + Number(b). To join, write Text(a) + Text(b).';
export const DATE_ARITHMETIC_HINT = 'For dates, use AddDays(date, 1) or DaysBetween(from, to).';

/** An operator of the language on any two values. */
export function calculate(operator: ArithmeticOperator, a: unknown, b: unknown, environment: Environment): unknown {
  if (operator !== '+') return ARITHMETIC[operator](operand(operator, a), operand(operator, b));
  if (typeof a === 'number' && typeof b === 'number') return add(a, b);
  if (typeof a === 'string' && typeof b === 'string') {
    if (isNumericText(a) && isNumericText(b)) {
      throw new RulewrightError(
        'type',
        `Both ${describeValue(a)} and ${describeValue(b)} look like numbers, so + could add or join them.`,
        {
          hint: "To add, write Number(a) + Number(b). To join, write $'{a}{b}'.",
        },
      );
    }
    environment.spendCharacters(a.length + b.length);
    return a + b;
  }
  throw new RulewrightError(
    'type',
    `+ adds two numbers or joins two texts, but here it has ${describeValue(a)} and ${describeValue(b)}.`,
    {
      hint:
        a === null || b === null
          ? NULL_OPERAND_HINT
          : a instanceof Date || b instanceof Date
            ? DATE_ARITHMETIC_HINT
            : MIXED_PLUS_HINT,
    },
  );
}

export function negate(value: unknown): number {
  return 0 - operand('-', value);
}

function operand(operator: ArithmeticOperator, value: unknown): number {
  const number = toNumber(value);
  if (number !== undefined) return number;
  const hint =
    value === null
      ? NULL_OPERAND_HINT
      : value instanceof Date
        ? DATE_ARITHMETIC_HINT
        : 'A number is written like 1234.5.';
  throw new RulewrightError('type', `${operator} needs a number, but here it has ${describeValue(value)}.`, { hint });
}
