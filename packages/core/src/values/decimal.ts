/** A number's magnitude as decimal digits: 12.5 is `125` with the point after 2 digits, 0.05 is `5` with it at -1. */
export interface Decimal {
  /** No leading or trailing zeros; empty for zero. */
  readonly digits: string;
  readonly point: number;
}

/** Every power of ten that a double holds exactly. */
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The shortest decimal that reads back as this number, which is the one that its author wrote. */
export function toDecimal(number: number): Decimal {
  if (number === 0) return { digits: '', point: 0 };
  const [mantissa, exponent] = Math.abs(number).toExponential().split('e') as [string, string];
  return { digits: mantissa.replace('.', ''), point: Number(exponent) + 1 };
}

/** Keeps `count` leading digits, rounding half away from zero. */
export function roundDigits({ digits, point }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits, point };
  const roundsUp = count >= 0 && digits[count]! >= '5';
  let kept = Math.max(0, count);
  while (kept > 0 && digits[kept - 1] === (roundsUp ? '9' : '0')) kept--;
  if (kept === 0) return roundsUp ? { digits: '1', point: point + 1 } : { digits: '', point: 0 };
  const last = Number(digits[kept - 1]) + (roundsUp ? 1 : 0);
  return { digits: digits.slice(0, kept - 1) + last, point };
}

/** Rounds the decimal (not the double: 1.005 gives 1.01) to `places` after the point, half away from zero. */
export function round(number: number, places = 0): number {
  const scale = POWERS_OF_TEN[places];
  if (scale !== undefined) {
    const scaled = Math.abs(number) * scale;
    const whole = Math.round(scaled);
    // Away from a tie, the error of the multiplication cannot change the result.
    if (scaled < 1e12 && Math.abs(scaled - whole) < 0.499) return (number < 0 ? 0 - whole : whole) / scale;
  }
  const decimal = toDecimal(number);
  const { digits, point } = roundDigits(decimal, decimal.point + places);
  return digits === '' ? 0 : Number(`${number < 0 ? '-' : ''}0.${digits}e${point}`);
}

/** The shortest decimal, written without an exponent. */
export function numberText(number: number): string {
  const size = Math.abs(number);
  if (size < 1e21 && (size >= 1e-6 || size === 0)) return `${number}`;
  const { digits, point } = toDecimal(number);
  return (number < 0 ? '-' : '') + (point > 0 ? digits.padEnd(point, '0') : `0.${'0'.repeat(-point)}${digits}`);
}
