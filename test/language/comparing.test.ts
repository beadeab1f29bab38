import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

const evening = new Date('2026-06-30T22:30:00Z');

class Secret {
  #code;
  constructor(code) {
    this.#code = code;
  }
  opens(code) {
    return code === this.#code;
  }
}
const secret = new Secret(1);

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith();

  it.each([
    ['tea', 'tea', true],
    ['tea', 'Tea', false],
    ['tea', 'tea ', false],
    [7, '007', true],
    [-3.5, '-3.50', true],
    ['7', '007', false],
    [1000, '1e3', false],
    [0, '', false],
    [2 ** 53, '9007199254740993', false],
    [true, 'TRUE', true],
    [false, 'false', true],
    [true, 1, false],
    [false, null, false],
    ['', null, false],
    [null, null, true],
    [evening, new Date(evening), true],
    [evening, '2026-07-01T00:30+02:00', true],
    [evening, '2026-06-30', true],
    [evening, '2026-07-01', false],
    [evening, evening.getTime(), false],
    [[1, { a: '2' }], [1, { a: 2 }], true],
    [[1, 2], [2, 1], false],
    [[], {}, false],
    [{ a: 1, b: 2 }, { b: 2, a: 1 }, true],
    [{ a: 1 }, { a: 1, b: null }, false],
    [{}, {}, true],
    [{}, runInNewContext('({})'), true],
    [new Map([['a', 1]]), { a: 1 }, true],
    [new Map([[1, 'a']]), new Map([[2, 'b']]), false],
    [new Set([1, 2]), new Set([2, 1]), true],
    [new Set([1]), new Set([2]), false],
    [secret, new Secret(2), false],
    [secret, secret, true],
  ])('%o == %o is %s', (a, b, equal) => {
    const text = '[a == b, b == a, a in [b], !(a != b), !(a not in [b])]';
    expect(engine.evaluate(text, { a, b })).toEqual(Array(5).fill(equal));
  });

  it.each([
    [9, 10],
    ['9', '10'],
    ['-0.5', 0],
    [evening, '2026-07-01'],
    ['2026-06-29', evening],
    ['2026-06-30T23:00+02:00', '2026-06-30T22:00Z'],
  ])('puts %j before %j', (a, b) => {
    expect(engine.evaluate('[a < b, a <= b, b > a, b >= a]', { a, b })).toEqual([true, true, true, true]);
    expect(engine.evaluate('[a > b, a >= b, b < a, b <= a]', { a, b })).toEqual([false, false, false, false]);
  });

  it.each([[1], ['tea'], [null]])('gives false for the order of null and %j', (x) => {
    expect(engine.evaluate('[x < n, x <= n, n > x, n >= x]', { x, n: null })).toEqual([false, false, false, false]);
  });

  it.each([
    ['a', 'b'],
    ['30 Jun 2026', '01 Jul 2026'],
    ['1,5', 1],
    ['', 1],
    [true, false],
    [evening, 5],
    ['2026-02-30', evening],
    [[1], [2]],
  ])('has no order for %j and %j', (a, b) => {
    expect(errorOf(() => engine.evaluate('a < b', { a, b })).code).toBe('type');
  });

  it.each([
    ['UTC', [true, true, false, false]],
    ['Europe/Oslo', [false, false, true, true]],
  ])('takes a day as the whole day in %s', (timeZone, results) => {
    const text = "[at == '2026-06-30', at <= '2026-06-30', at > '2026-06-30', at == '2026-07-01T00:30']";
    expect(engine.evaluate(text, { at: evening }, { timeZone })).toEqual(results);
  });

  it('counts all 25 hours of the day on which the clocks go back', () => {
    const at = new Date('2026-10-25T22:59:59Z');
    expect(engine.evaluate("at == '2026-10-25'", { at }, { timeZone: 'Europe/Oslo' })).toBe(true);
  });

  it('searches only lists with in, and finds nothing in null', () => {
    expect(engine.evaluate('[1 in x, 1 not in x]', { x: null })).toEqual([false, true]);
    expect(errorOf(() => engine.evaluate("'a' in x", { x: 'abc' })).message).toContain('Contains');
  });
});
