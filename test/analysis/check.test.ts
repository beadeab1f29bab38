import { createEngine, defineAction, defineCommand, definePlugin } from 'rulewright';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf } from '../support/engines.js';

const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n');
const TIERS = "facts { tier: 'gold' | 'basic', n: number, age?: number, placed: date }; ";

describe.each(backEnds)('$name', ({ engineWith }) => {
  const called = vi.fn(() => true);
  const host = definePlugin({
    name: 'host',
    commands: [
      defineCommand({ name: 'Ask', params: {}, run: called }),
      defineAction({ name: 'Act', params: {}, run: called }),
    ],
    facts: { hour: called },
  });
  const engine = engineWith({ plugins: [host] });
  /** A semicolon stands for a line break. */
  const load = (text: string, options = {}) => engine.load(text.replaceAll('; ', '\n'), options);
  const found = (text: string, code: string, options = {}) =>
    load(text, options)
      .check()
      .diagnostics.filter((each) => each.code === code);

  it.each([
    ['x >= 5 : 1', '{ x: 4 }', 'main() == null', undefined],
    ['x >= 5 : 1', '{ x: 4 }', 'null == main()', undefined],
    ['x >= 5 && x < 8 : 1; x > 8 : 2', '{ x: 4 }', 'main() == null', { x: 8 }],
    ['x >= 5 : 1', '{ x: 4 }', 'main() != 1', { x: expect.any(Number) }],
    ['x >= 5 : null', '{ x: 6 }', 'main() == null', { x: expect.any(Number) }],
    ['x >= 5 : 1', '{ x: Ask() ? 4 : 3 }', 'main() == null', { x: expect.any(Number) }],
  ])(
    'a test accepts the gap that it shows, and no other: %s, given %s, expect %s',
    (rules, given, subject, example) => {
      const gaps = found(`${rules}; test 'none' {; given ${given}; expect ${subject}; }`, 'gap');
      expect(gaps.map((gap) => gap.example)).toEqual(example ? [example] : []);
    },
  );

  it.each([
    ['spent >= 1000 : 1; spent > 2000 : 2', { 2: [1] }],
    ['spent > 2000 : 1; spent >= 1000 : 2', {}],
    ['x > 5 && x < 3 : 1', { 1: [] }],
    ['x > 5 && x < 6 : 1', {}],
    ['x < 5 : 1; y == 1 : 2; x >= 5 : 3; x == 7 || x == 2 : 4', { 4: [1, 3] }],
    ['x > 1 : 1; x > 2 : 2; x > 3 : 3', { 2: [1], 3: [1] }],
    ['* : 1; x : 2', { 2: [1] }],
    ["c in ['NO', 'CH'] : 1; c == 'NO' : 2; c == 'no' : 3", { 2: [1] }],
    ['x < 5 : 1; x >= 5 : 2; * : 3', {}],
    ['x == null : 1; x < 5 : 2; x >= 5 : 3; * : 4', { 4: [1, 2, 3] }],
    ["x == '5' : 1; x == 5 : 2", {}],
    ["x == 5 : 1; x == '5' : 2", { 2: [1] }],
    ['vip == true : 1; vip : 2', {}],
    ['vip : 1; vip == true : 2', { 2: [1] }],
    ['let limit = 10 * 100; let big = spent >= limit; big : 1; spent > 2000 : 2', { 4: [3] }],
    ['let c = order.customer; c.age > 1 : 1; order.customer.age > 2 : 2', { 3: [2] }],
    ['let total = items.Sum(i => i.price); total >= 50 : 1; total > 90 : 2', { 3: [2] }],
    ['a * b > 1 : 1; a*b > 2 : 2; a + b > 2 : 3', { 2: [1] }],
    ['a < b : 1; b > a : 2', { 2: [1] }],
    ['hour > 8 : 1; hour > 9 : 2', { 2: [1] }],
    ['Ask() : 1; Ask() : 2', {}],
    ['Random() > 0.5 : 1; Random() > 0.5 : 2', {}],
    ['let draw = Random(); draw > 0.5 : 1; draw > 0.6 : 2', { 3: [2] }],
    ['x > 1 : 1; Ask() && x > 2 : 2', { 2: [1] }],
    ['l.Any((a, b) => b > 1) : 1; l.Any(a => a > 1) : 2', {}],
    ["d <= '2026-01-31' : 1; d == '2026-01-31T23:00Z' : 2; d < '2026-02-02' : 3", { 2: [1] }],
    [`${TIERS}tier == 'gold' : 1; tier == 'basic' : 2; * : 3`, { 4: [2, 3] }],
    [`${TIERS}age < 5 : 1; age >= 5 : 2; * : 3`, {}],
    ['rules s (all) {; x > 1 : 1; x > 2 : 2; x > 2 && x < 1 : 3; }', { 4: [] }],
  ])('%s has the dead rules %j', (text, expected) => {
    const dead = found(text, 'never-fires').map(({ line, rules }) => [line, rules!.map((rule) => rule.line)]);
    expect(Object.fromEntries(dead)).toEqual(expected);
  });

  it.each([
    ['@big x > 1 : 1; x > 2 : 2', '@big (line 1) takes all'],
    ['x > 1 : 1 | x < 0 : 2 | x > 2 || x < -1 : 3', 'line 1, column 1 and line 1, column 13 together take all'],
    ["x > 1 : 1; x == 'n/a' : 2", 'line 1 ends in an error'],
  ])('%s says why', (text, words) => {
    expect(found(text, 'never-fires')[0].message).toContain(words);
  });

  it.each([
    ['x < 5 : 1; x > 5 : 2', { x: 5 }],
    ['x < 5 : 1; x >= 5 : 2', undefined],
    ['x >= 0 && x <= 17 : 1; x >= 18 && x < 99 : 2', { x: 17.5 }],
    ['x < 5 : 1; x >= 5 : 2; x == null && y == true : 3', { x: null, y: false }],
    ["c == 'NO' : 1", { c: 'other' }],
    ['a.vip : 1', { a: { vip: false } }],
    ['vip == true : 1; vip == false : 2', undefined],
    ['items.Length == 0 : 1; items.Length > 0 : 2', undefined],
    ["d < '2026-01-31' : 1; d > '2026-01-31' : 2", { d: '2026-01-31' }],
    [`${TIERS}tier == 'gold' : 1`, { tier: 'basic' }],
    [`${TIERS}tier == 'gold' : 1; tier == 'basic' : 2`, undefined],
    [`${TIERS}age < 5 : 1; age >= 5 : 2`, { age: null }],
    [`${TIERS}placed <= '2026-01-31' : 1; placed >= '2026-02-01' : 2`, undefined],
    ['vip && Ask() : 1', { vip: false }],
    ['Ask() : 1; * : 2', undefined],
    ['let t = items.Sum(i => i.price); t < 50 : 1; t > 50 : 2', { items: [{ price: 50 }] }],
    ['rules main (unique) { x < 5 : 1 | x > 5 : 2 }', { x: 5 }],
    ['rules main (all) { x < 5 : 1 }', undefined],
  ])('%s has the gap %j', (text, example) => {
    const book = load(text);
    const { diagnostics, complete } = book.check();
    expect(diagnostics.find(({ code }) => code === 'gap')?.example).toEqual(example);
    expect(complete).toBe(true);
    if (example) expect(book.run('main', example).matched).toBe(false);
  });

  it("follows the host's schema", () => {
    const text = 'age <= 17 : 1; age >= 18 : 2';
    expect(found(text, 'gap', { facts: z.object({ age: z.int() }) })).toEqual([]);
    expect(found(text, 'gap', { facts: z.object({ age: z.number().default(20) }) })[0].example).toEqual({ age: 17.5 });
  });

  it.each([
    ['x <= 5 : 1 | x >= 5 : 2', [{ x: 5 }]],
    ['x < 5 : 1 | x >= 5 : 2', []],
    ["c in ['a', 'b'] : 1 | c in ['b', 'c'] && n > 2 : 2", [{ c: 'b', n: 3 }]],
    ['p * q >= 9 : 1 | p * q < 9 : 2', []],
  ])('unique %s overlaps at %j', (rules, examples) => {
    const text = `rules main (unique) { ${rules} }`;
    expect(found(text, 'overlap').map(({ example }) => example)).toEqual(examples);
    for (const example of examples) expect(errorOf(() => load(text).run('main', example)).code).toBe('conflict');
  });

  it('points at the rows of a table', () => {
    const read = () => 'zone,weight,then price\nA,0..<5,1\nA,6..10,2\nA,1..3,3\n';
    const { diagnostics } = load("table tariff from 'tariff.csv'", { file: 'shop.rules', read }).check();
    expect(diagnostics).toMatchObject([
      { code: 'gap', file: 'shop.rules', set: 'tariff', example: { zone: 'A', weight: 5 } },
      { code: 'never-fires', file: 'tariff.csv', line: 4, rules: [{ file: 'tariff.csv', line: 2 }] },
    ]);
    expect(diagnostics[1].message).toContain('row 2');
  });

  it("leaves open what depends on the host's code, and calls none of it", () => {
    called.mockClear();
    const report = load('rules main (unique) { Ask() : Act() | hour > 5 : Act() }').check();
    expect(report).toMatchObject({
      diagnostics: [],
      complete: false,
      undecided: [{ reason: 'unknown' }, { reason: 'unknown' }],
    });
    expect(called).not.toHaveBeenCalled();
  });

  it.each([
    ['let a = 1; let b = a; * : 1', [1, 2]],
    ['let a = 1; let b = a; * : b', []],
    ["let a = 1; test 't' { expect a == 1 }", []],
    ['let a = 1; template t """{a}"""', []],
    ["include 'more.rules'; * : 1", []],
  ])('%s has unused lets on the lines %j', (text, expected) => {
    expect(found(text, 'unused-let', { read: () => 'let spare = 1' }).map(({ line }) => line)).toEqual(expected);
  });

  it.each([
    ['{tier:gold=>G|silver=>S}', 1],
    ['{tier:GOLD=>G|basic=>B}', 0],
    ['{tier:gold=>G|*=>B}', 0],
  ])('the map %s misses %i choices', (map, count) => {
    const warnings = found(`${TIERS}template t """${map}"""`, 'missing-choice');
    expect(warnings.map(({ message }) => message.includes("'basic'"))).toEqual(Array(count).fill(true));
  });

  it.each([
    ['wieght > 1 : 1', [{ weight: 1 }], [['wieght', 'weight']]],
    ['WEIGHT > 1 : 1', [{}, { weight: null }], []],
    ['a.b.c && a.b.d : 1', [{ a: { bb: 1 } }], [['a.b', 'bb']]],
    ['a.b : 1', [{ a: null }], []],
    ['* : items.Where(i => i.on).Sum(i => i.prise)', [{ items: [{ on: 1, price: 1 }] }], [['items[].prise', 'price']]],
    ['name.Length > 1 : items[0].sku', [{ name: 'a', items: [] }], []],
    ['a.b : 1', [new Map([['a', new Map([['b', 1]])]])], []],
    ['a : 1', [], []],
  ])('%s in the records %j', (text, records, expected) => {
    const warnings = load(text)
      .check({ records })
      .diagnostics.filter(({ code }) => code === 'not-in-data');
    expect(warnings.map(({ message, hint }) => [message.split(' ')[0], /'(.*)'/.exec(hint!)?.[1]])).toEqual(expected);
  });

  it('reports the errors of tests first', () => {
    const { diagnostics } = load("x : 1; test 't' { expect mian() == 1 }").check();
    expect(diagnostics).toMatchObject([{ severity: 'error', code: 'unknown-name', line: 2 }, { severity: 'warning' }]);
  });

  it.each([{ record: [] }, { records: 'orders.csv' }, { records: {} }])('refuses the options %j', (options) => {
    expect(errorOf(() => load('* : 1').check(options as never)).code).toBe('arguments');
  });
});

describe('large and hard sets', () => {
  const check = (text: string) => createEngine().load(text).check();

  it('finds the one missing row of a grid', () => {
    const row = (at: number) =>
      `a == 'v${at % 8}' && b == 'v${(at >> 3) % 8}' && c >= ${at >> 6} && c < ${(at >> 6) + 1} : 1`;
    const { diagnostics } = check(lines(512, (at) => row(at === 300 ? 7 : at)));
    expect(diagnostics).toMatchObject([
      { code: 'gap', example: { a: 'v4', b: 'v5', c: 4 } },
      { code: 'never-fires', line: 301, rules: [{ line: 8 }] },
    ]);
  });

  it('is not slowed by rules that have nothing to do with the question', () => {
    const { diagnostics, complete } = check(
      `x > 1 : 1\n${lines(60, (at) => `!a${at} && !b${at} : 1`)}\nx > 2 : 2\n* : 3`,
    );
    expect(diagnostics).toMatchObject([{ line: 62, rules: [{ line: 1 }] }]);
    expect(complete).toBe(true);
  });

  it('says when it gives up, and still answers the easy questions', () => {
    // The last rule is dead because 13 pigeons do not fit into 12 holes, which no search sees quickly.
    const holes = Array.from({ length: 12 }, (_, hole) => hole);
    const sharing = holes.flatMap((hole) =>
      [...holes, 12].flatMap((a) => holes.slice(0, a).map((b) => `p${a} == ${hole} && p${b} == ${hole}`)),
    );
    const housed = [...holes, 12].map((pigeon) => `p${pigeon} in [${holes}]`).join(' && ');
    const { diagnostics, undecided, complete } = check(
      `${sharing.join(' || ')} : 1\n${housed} : 2\nx > 1 && x < 1 : 3\n* : 4`,
    );
    expect(complete).toBe(false);
    expect(undecided).toMatchObject([{ reason: 'limit', set: 'main', line: 2 }]);
    expect(diagnostics).toMatchObject([{ code: 'never-fires', line: 3 }]);
  });
});
