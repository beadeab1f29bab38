import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

const STANDARD: [string, number | string, string][] = [
  ['B', 42, '101010'],
  ['b16', 255, '0000000011111111'],
  ['C', 4200.456, '¤4,200.46'],
  ['C1', -3.25, '(¤3.3)'],
  ['C', -0.004, '¤0.00'],
  ['D', -86, '-86'],
  ['D6', -1234, '-001234'],
  ['D', 1e21, '1000000000000000000000'],
  ['E', 1052.0329112756, '1.052033E+003'],
  ['e2', -0.00999999, '-1.00e-002'],
  ['E0', 0, '0E+000'],
  ['F', 1234.567, '1234.57'],
  ['F0', 0.5, '1'],
  ['F0', -0.4, '0'],
  ['F2', -0, '0.00'],
  ['F20', 0.1, '0.10000000000000000000'],
  ['G', -123.456, '-123.456'],
  ['G', 0.00000025, '0.00000025'],
  ['G', -1.23456789e-25, '-1.23456789E-25'],
  ['G', 1e29, '1E+29'],
  ['G4', 123.4546, '123.5'],
  ['g2', 99.9, '1e+02'],
  ['G3', 0.00005, '5E-05'],
  ['N', 999.995, '1,000.00'],
  ['N0', -1234567.5, '-1,234,568'],
  ['N2', 1e21, '1,000,000,000,000,000,000,000.00'],
  ['P', 1, '100.00 %'],
  ['P1', -0.39678, '-39.7 %'],
  ['P0', 0.285, '29 %'],
  ['R', 0.1 + 0.2, '0.30000000000000004'],
  ['R', 1e15, '1E+15'],
  ['X', 255, 'FF'],
  ['x4', 255, '00ff'],
  ['X', -1, 'FFFFFFFF'],
  ['X', -(2 ** 31) - 1, 'FFFFFFFF7FFFFFFF'],
];

const CUSTOM: [string, number | string, string][] = [
  ['00000', 1234.5678, '01235'],
  ['#.##', 0.45678, '.46'],
  ['#', 0, ''],
  ['#0#', 4, '04'],
  ['0.0#0#', 1.5, '1.500'],
  ['.0', 12.34, '12.3'],
  ['0.0.0', 1.26, '1.26'],
  ['##,#', 2147483647, '2,147,483,647'],
  ['0000,0', 12, '00,012'],
  ['#,#,,', 2147483647, '2,147'],
  ['0,,.0M', 1250000, '1.3M'],
  ['%#0.00', 0.3697, '%36.97'],
  ['0%%', 0.5, '5000%%'],
  ['#0.00‰', 0.03697, '36.97‰'],
  ['#0.0e0', 987654, '98.8e4'],
  ['0.0##e+00', 1503.92311, '1.504e+03'],
  ['0.0e+00', 1.8901385e-16, '1.9e-16'],
  ['0.0E-0 E+0', 9960, '1.0E4 E+0'],
  ['\\###00\\#', 987654, '#987654#'],
  ['# \'%;\' "0."', 68, '68 %; 0.'],
  ['+00 (0) ##-##', 4709876, '+47 (0) 98-76'],
  ['0.00 00', 3.14159, '3.14 16'],
  ['$#,##0.00', -1.005, '-$1.01'],
  ['0.0', -0.04, '0.0'],
  ['#0.0#;(#0.0#);-\\0-', -12.345, '(12.35)'],
  ['#0.0#;(#0.0#);-\\0-', 0, '-0-'],
  ['0.0;(0.0)', -0.01, '0.0'],
  ['0.0;(0.000);nil', -0.01, '(0.010)'],
  ['0.0;(0.000);nil', 0.01, 'nil'],
  ['0;;nil', -3, '-3'],
  [';(0)', 3, ''],
  ['Due: 0.00', 3, 'Due: 3.00'],
  ['Qty:0', 3, 'Qty:3'],
  ['rate: 0%', 0.2, 'rate: 20%'],
];

const NUMERIC_TEXT: typeof CUSTOM = [
  ['N2', '+1234.5', '1,234.50'],
  ['N2', '12345678901234567890.125', '12,345,678,901,234,567,890.13'],
  ['F0', '0.49999999999999999999', '0'],
  ['0000 0000 0000 0000 0000', '00123456789012345678', '0012 3456 7890 1234 5678'],
  ['D', '9007199254740993.0', '9007199254740993'],
  ['X', '18446744073709551615', 'FFFFFFFFFFFFFFFF'],
  ['0.0;(0.0)', '-0', '0.0'],
  ['D3', '-0', '000'],
];

describe.each(backEnds)('number formats: $name', ({ engineWith }) => {
  const engine = engineWith();
  const write = (pattern: string, n: unknown, options = {}) => engine.template(`{n:${pattern}}`).render({ n }, options);

  it.each([...STANDARD, ...CUSTOM, ...NUMERIC_TEXT])('%s writes %j as %j', (pattern, value, text) => {
    expect(write(pattern, value)).toBe(text);
  });

  it.each([
    ['de-DE', 'N2', -1234567.891, '-1.234.567,89'],
    ['de-DE', 'E1', 1500, '1,5E+003'],
    ['de-DE', '#,##0.00', 1234.5, '1.234,50'],
    ['en-IN', 'N0', 123456789, '12,34,56,789'],
    ['en-IN', '#,#', 123456789, '12,34,56,789'],
    ['en-US', 'P1', 0.256, '25.6%'],
    ['tr', 'P0', -0.25, '-%25'],
    ['es', 'N0', 1234, '1234'],
    ['es', '#,##0', 1234, '1.234'],
    ['ar-EG', 'F1', 12.5, '12.5'],
  ])('in %s, %s writes %d as %s', (locale, pattern, value, text) => {
    expect(write(pattern, value, { locale })).toBe(text);
  });

  it.each([
    ['C', { locale: 'en-US', currency: 'USD' }, '-$1,234.57'],
    ['C0', { locale: 'de-DE', currency: 'EUR' }, '-1.235\u00a0€'],
    ['C', { currency: 'EUR' }, '-€1,234.57'],
    ['currency:JPY', {}, '-¥1,235'],
    ['currency:kwd', {}, '-KWD\u00a01,234.565'],
  ])('writes money by %s with %j', (pattern, options, text) => {
    expect(write(pattern, -1234.565, options)).toBe(text);
  });

  it.each(['en-US', 'en-IN', 'de-AT', 'de-CH', 'es', 'fr', 'he', 'nl', 'pt-PT', 'sv'])(
    'agrees with Intl in %s',
    (locale) => {
      const intl = (value: number, options: Intl.NumberFormatOptions) =>
        new Intl.NumberFormat(locale, options).format(value);
      for (const value of [0, -7, 1234.5, -12345.25, 123456789.75]) {
        expect(write('N2', value, { locale })).toBe(intl(value, { minimumFractionDigits: 2 }));
        expect(write('P0', value, { locale })).toBe(intl(value, { style: 'percent' }));
        expect(write('currency:CHF', value, { locale })).toBe(intl(value, { style: 'currency', currency: 'CHF' }));
      }
    },
  );

  it('rounds as whole-number arithmetic on the decimal does, for numbers and for text', () => {
    const amounts = fc.tuple(fc.bigInt(1n, 10n ** 14n), fc.integer({ min: 1, max: 8 }), fc.nat(7), fc.boolean());
    const property = fc.property(amounts, ([seed, scale, wanted, isTie]) => {
      const places = wanted % scale;
      const unit = 10n ** BigInt(scale - places);
      const digits = isTie ? (seed / unit) * unit + unit / 2n : seed;
      const decimal = (whole: bigint, after: number) =>
        after === 0 ? `${whole}` : `${whole}`.padStart(after + 1, '0').replace(new RegExp(`\\d{${after}}$`), '.$&');
      const expected = decimal((digits + unit / 2n) / unit, places);
      for (const value of [decimal(digits, scale), Number(decimal(digits, scale))]) {
        expect(write(`F${places}`, value)).toBe(expected);
        expect(write('0.'.padEnd(places + 2, '0'), value)).toBe(expected);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });

  it.each([
    ['D', 1.5, {}, 'format', 'whole numbers'],
    ['X2', '0.1', {}, 'format', 'whole numbers'],
    ['X', -1e19, {}, 'format', '64 bits'],
    ['Q2', 1, {}, 'format', 'standard formats'],
    ['yyyy-MM-dd', 20260305, {}, 'format', 'not a format for a number'],
    ['N1000000000', 1, {}, 'format', 'too large'],
    ['0'.repeat(1001), 1, {}, 'format', '1,000 characters'],
    ['D999999999', 1, {}, 'limit', 'limits.characters'],
    ['N999999999', '1', {}, 'limit', 'limits.characters'],
    ['C', 1, { locale: 'de-DE' }, 'format', 'needs a currency'],
    ['currency:euro', 1, {}, 'format', 'ISO 4217'],
    ['N2', 1, { locale: 'zz' }, 'arguments', 'locale'],
    ['N2', 1, { locale: 'de_DE' }, 'arguments', 'locale'],
  ])('refuses case %#', (pattern, value, options, code, words) => {
    expect(errorOf(() => write(pattern, value, options))).toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  });
});
