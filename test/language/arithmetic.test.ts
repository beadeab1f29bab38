import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

/** Exactly `units / 10 ** places`. */
type Decimal = { units: bigint; places: number };

const numberOf = ({ units, places }: Decimal) => Number(`${units}e${-places}`) + 0;
const digitsOf = (units: bigint) => String(units).replace('-', '').length;
const scaled = ({ units, places }: Decimal, to: number) => units * 10n ** BigInt(to - places);

/** Every length and every digit is as likely as any other, which `fc.bigInt` alone does not give. */
function decimals(mostDigits: number, mostPlaces = 12) {
  const digits = fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 1, maxLength: mostDigits, size: 'max' });
  return fc
    .tuple(digits, fc.constantFrom(1n, -1n), fc.integer({ min: 0, max: mostPlaces }))
    .map(([list, sign, places]): Decimal => ({ units: sign * BigInt(list.join('')), places }));
}

const factors = fc.integer({ min: 1, max: 14 }).chain((digits) => fc.tuple(decimals(digits), decimals(15 - digits)));
const product = (a: Decimal, b: Decimal): Decimal => ({ units: a.units * b.units, places: a.places + b.places });
const holds = (property) => fc.assert(property, { seed: 20260305, numRuns: 3000 });

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith();
  const calculate = (text: string, a: Decimal, b: Decimal) => engine.evaluate(text, { a: numberOf(a), b: numberOf(b) });

  it.each([
    ['+', (a: bigint, b: bigint) => a + b],
    ['-', (a: bigint, b: bigint) => a - b],
    ['%', (a: bigint, b: bigint) => a % b],
  ])('agrees with exact decimals on %s', (operator, exact) => {
    holds(
      fc.property(decimals(15), decimals(15), (a, b) => {
        fc.pre(b.units !== 0n);
        const places = Math.max(a.places, b.places);
        const units = exact(scaled(a, places), scaled(b, places));
        fc.pre(digitsOf(units) <= 15);
        return Object.is(calculate(`a ${operator} b`, a, b), numberOf({ units, places }));
      }),
    );
  });

  it('agrees with exact decimals on the difference of close numbers', () => {
    holds(
      fc.property(decimals(15), decimals(3), (a, { units }) => {
        fc.pre(digitsOf(a.units - units) <= 15);
        return Object.is(calculate('a - b', a, { ...a, units: a.units - units }), numberOf({ ...a, units }));
      }),
    );
  });

  it('agrees with exact decimals on * and /', () => {
    holds(
      fc.property(factors, ([a, b]) => {
        const isProduct = Object.is(calculate('a * b', a, b), numberOf(product(a, b)));
        return isProduct && (b.units === 0n || Object.is(calculate('a / b', product(a, b), b), numberOf(a)));
      }),
    );
  });

  it('rounds the decimal, half away from zero', () => {
    holds(
      fc.property(decimals(14, 6), fc.constantFrom(4n, 5n), ({ units, places }, next) => {
        const sign = units < 0n ? -1n : 1n;
        const x = numberOf({ units: units * 10n + sign * next, places: places + 1 });
        const rounded = numberOf({ units: next === 5n ? units + sign : units, places });
        return Object.is(engine.evaluate('Round(x, places)', { x, places }), rounded);
      }),
    );
  });

  it.each([
    ['1.1 + 2.2', 3.3],
    ['4.35 * 100', 435],
    ['1000.01 - 1000', 0.01],
    ['1000 - 1e-12', 999.999999999999],
    ['0.7 / 0.1', 7],
    ['9007199254740991 + 3', 2 ** 53 + 2],
    ['4266161.395 * 357800000', 1526432547131000],
    ['72428552.12875 / 1e-8', 7242855212875000],
    ['9007199254740990 / 2', 4503599627370495],
    ['2 / 3', 2 / 3],
    ['2 / 7 * 7', 2],
    ['9007199254740990 + 1', 9007199254740991],
    ['94906265 * 94906265', 9007199136250225],
    ['-7 % 3', -1],
    ['0 * -1', 0],
    ["'10' - '0.1'", 9.9],
    ["-'007' * 2", -14],
    ["'room ' + '12'", 'room 12'],
  ])('calculates %s', (text, value) => {
    expect(engine.evaluate(text)).toBe(value);
  });

  it.each([
    [1, '+', '2', 'Number(a) + Number(b)'],
    ['1', '+', '2', "$'{a}{b}'"],
    ['room', '+', 2, 'Text(a) + Text(b)'],
    [null, '+', 1, '?? 0'],
    [1, '*', null, '?? 0'],
    [new Date(0), '+', 1, 'AddDays'],
    [new Date(0), '-', new Date(0), 'DaysBetween'],
    ['1,5', '*', 2, '1234.5'],
    [true, '-', 1, 'needs a number'],
    [1, '/', 0, 'divides by zero'],
    [0, '%', '0', 'divides by zero'],
    [1e200, '*', 1e200, 'too large'],
  ])('refuses %j %s %j', (a, operator, b, advice) => {
    const error = errorOf(() => engine.evaluate(`a ${operator} b`, { a, b }));
    expect(error).toMatchObject({ code: 'type', message: expect.stringContaining(advice) });
  });
});
