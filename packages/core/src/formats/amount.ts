import { roundDigits, toDecimal, type Decimal } from '../values/decimal.js';

/** A number, or numeric text. Text is formatted from its own digits, so none is lost to a double. */
export type Numeric = number | string;

/** A signed decimal of any length. Zero is never negative. */
export interface Amount extends Decimal {
  readonly isNegative: boolean;
}

export const ZERO: Amount = { isNegative: false, digits: '', point: 0 };

export function amountOf(value: Numeric): Amount {
  if (typeof value === 'number') {
    const { digits, point } = toDecimal(value);
    return { isNegative: value < 0, digits, point };
  }
  const [whole = '', fraction = ''] = value.replace(/^[+-]/, '').split('.');
  return amountFromDigits(value.startsWith('-'), whole + fraction, whole.length);
}

/** `digits` may have zeros at either end. */
export function amountFromDigits(isNegative: boolean, digits: string, point: number): Amount {
  let start = 0;
  let end = digits.length;
  while (digits[start] === '0') start++;
  while (end > start && digits[end - 1] === '0') end--;
  return start === end ? ZERO : { isNegative, digits: digits.slice(start, end), point: point - start };
}

/** The amount times a power of ten. */
export function scaled(amount: Amount, power: number): Amount {
  return amount.digits === '' ? ZERO : { ...amount, point: amount.point + power };
}

/** Keeps `count` significant digits, rounding half away from zero. */
export function withDigits(amount: Amount, count: number): Amount {
  const { digits, point } = roundDigits(amount, count);
  return digits === '' ? ZERO : { isNegative: amount.isNegative, digits, point };
}

/** The digits before the point; none for an amount below one. */
export function wholeDigits({ digits, point }: Decimal): string {
  return point > 0 ? digits.slice(0, point).padEnd(point, '0') : '';
}

/** The digits after the point, with no zeros at the end. */
export function fractionDigits({ digits, point }: Decimal): string {
  return point >= 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
}

/** A number where a double keeps every digit, else numeric text. */
export function numericOf(amount: Amount): Numeric {
  const fraction = fractionDigits(amount);
  const text = (amount.isNegative ? '-' : '') + (wholeDigits(amount) || '0') + (fraction && `.${fraction}`);
  const number = Number(text);
  if (amount.digits.length <= 15 && Math.abs(amount.point) < 300) return number;
  return Number.isFinite(number) && toDecimal(number).digits === amount.digits ? number : text;
}
