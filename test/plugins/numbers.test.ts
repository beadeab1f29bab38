import fc from 'fast-check';
import { createEngine } from 'rulewright';
import { expect, it } from 'vitest';
import { expressions, fails } from './cases.js';

expressions('rounding', [
  ["Round('8.345', digits: 2)", 8.35],
  ['[Round(-0.4), Ceiling(-0.5), Floor(0), Abs(0)]', [0, 0, 0, 0]],
  ['Round(1, 16)', fails('arguments', '16 digits')],
  ['Round(n)', fails('arguments'), { n: null }],
  ['Floor(4.35 * 100)', 435],
  ['[Clamp(-1, 0, 9), Clamp(5, 0, 9)]', [0, 5]],
  ['Clamp(5, 9, 0)', fails('arguments', 'above its max')],
]);

expressions('Min and Max', [
  ['Max(a, b)', 10, { a: '9', b: '10' }],
  ['Min(7)', 7],
  ['Max(...none)', null, { none: [] }],
  ["Max('2026-01-01', Today())", new Date('2026-03-05')],
  ['Min(a, b)', new Date('2025-01-01'), { a: '2026-01-01', b: '2025-01-01' }],
  ['Max(1, n)', fails('arguments'), { n: null }],
  ['Max(1, Today())', fails('type')],
]);

expressions('powers', [
  ['[Pow(1.05, 3), Pow(-0.1, 3), Pow(10, -5), Pow(0, 0), Pow(0, 2)]', [1.157625, -0.001, 0.00001, 1, 0]],
  ['Pow(3, 33)', 5559060566555523],
  ['Round(Pow(1.0001, 10000), 4)', 2.7181],
  ['Pow(1e200, -2)', 0],
  ['Pow(0.0049, 0.5)', 0.07],
  ['Pow(10, 400)', fails('arguments', 'too large')],
  ['Pow(0, -1)', fails('arguments', 'divides by zero')],
  ['Pow(-8, 0.3)', fails('arguments', 'whole number')],
  ['Sqrt(2)', Math.SQRT2],
  ['Sqrt(-1)', fails('arguments', 'negative')],
]);

expressions('Number', [
  ["[Number('007'), Number('-1.5E3'), Number(2), Number('-0'), Number(null)]", [7, -1500, 2, 0, null]],
  ["Number('')", fails('arguments', 'default')],
  ["Number('1,5')", fails('arguments', "'1,5'")],
  ["Number('0x10')", fails('arguments')],
  ["Number('Infinity')", fails('arguments')],
  ["Number('1e999')", fails('arguments')],
  ["Number('12345678901234567891')", fails('arguments')],
  ['Number(true)', fails('arguments')],
]);

it('squares decimals and finds their roots exactly', () => {
  const engine = createEngine();
  fc.assert(
    fc.property(fc.nat(9_999_999), fc.nat(7), (digits, places) => {
      const [root, square] = [Number(`${digits}e-${places}`), Number(`${digits * digits}e-${2 * places}`)];
      expect(engine.evaluate('[Pow(root, 2), Sqrt(square)]', { root, square })).toEqual([square, root]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
