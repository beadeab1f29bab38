import { toolkit, type Context } from '@rulewright/core';
import { argumentError } from '../support/errors.js';

const MOST_EXACT_DIGITS = 100;
/** The square of a longer decimal has more digits than a number holds. */
const MOST_ROOT_DIGITS = 8;

/** The number nearest to the decimal's exact power, where that is short enough to work out. */
function exactPower(base: number, exponent: number, context: Context): number | undefined {
  const [mantissa, scale] = base.toExponential().split('e') as [string, string];
  const [whole, fraction = ''] = mantissa.split('.') as [string, string?];
  if ((1 + fraction.length) * exponent > MOST_EXACT_DIGITS) return undefined;
  context.spendSteps(exponent);
  return Number(`${BigInt(whole + fraction) ** BigInt(exponent)}e${(Number(scale) - fraction.length) * exponent}`);
}

export function squareRoot(number: number, context: Context): number {
  if (number < 0) {
    throw argumentError(`${number} has no square root, because it is negative.`, 'Test it first, or use Abs.');
  }
  const root = Math.sqrt(number);
  if (Number.isInteger(root)) return root + 0;
  const decimal = Number(root.toPrecision(MOST_ROOT_DIGITS));
  return exactPower(decimal, 2, context) === number ? decimal : root;
}

export function power(base: number, exponent: number, context: Context): number {
  if (base === 0 && exponent < 0) {
    throw argumentError('0 to a negative power divides by zero.', 'Test that the base is not 0 first.');
  }
  if (base < 0 && !Number.isInteger(exponent)) {
    throw argumentError(
      `${base} is negative, so its exponent must be a whole number, not ${exponent}.`,
      'Test it first, or use Abs.',
    );
  }
  if (exponent === 0.5) return squareRoot(base, context);
  const estimate = base ** exponent;
  if (!Number.isFinite(estimate)) {
    throw argumentError(`${base} to the power ${exponent} is too large for a number.`, 'Use a smaller exponent.');
  }
  const exact = Number.isInteger(exponent) ? exactPower(base, Math.abs(exponent), context) : undefined;
  if (!exact || !Number.isFinite(exact)) return estimate + 0;
  return exponent < 0 ? toolkit.divide(1, exact) : exact;
}
