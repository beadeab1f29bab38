import { defineCommand, definePlugin } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds } from '../support/engines.js';
import { expressions, fails } from './cases.js';

expressions('summaries', [
  ['[l.Count(), l.Sum(), l.Any(), l.All(x => false)]', [0, 0, false, true], { l: [] }],
  ['[l.Average(), l.Min(), l.Max(), l.First(), l.Last(), l.Pick()]', Array(6).fill(null), { l: [] }],
  ['l.Sum()', 30.3, { l: ['10.10', 20.2] }],
  ['l.Sum()', 1, { l: Array(10).fill(0.1) }],
  ['[1 / 3, 1 / 3, 1 / 3].Sum() == 1 / 3 + 1 / 3 + 1 / 3', true],
  ['l.Sum()', fails('arguments', 'item 2'), { l: [1, null] }],
  ['l.Average()', fails('arguments', "'n/a'"), { l: [1, 'n/a'] }],
  ['l.Sum()', fails('type'), { l: [1, NaN] }],
  ['l.Sum()', fails('type', 'too large'), { l: [1e308, 1e308] }],
  ['l.Sum()', fails('arguments'), { l: null }],
  ['l.All(x => false)', fails('arguments'), { l: null }],
  ['l.Max()', 10, { l: ['9', '10'] }],
  ['l.Min()', new Date('2025-12-31'), { l: [new Date('2026-01-01'), '2025-12-31'] }],
  ['l.Min()', fails('arguments', 'Where'), { l: [1, null] }],
  ['l.Max()', fails('arguments'), { l: ['a'] }],
  ["[0, '', null, 'a'].Count(x => x)", 2],
  ['[1, 0].Any(x => 1 / x == 1)', true],
  ['[1, 0].All(x => 1 / x == 2)', false],
  [
    '[l.Contains(7), l.Contains([1]), l.Contains(null), l.Contains(1)]',
    [true, true, true, false],
    { l: ['7', [1], null] },
  ],
  ['l.Contains(7)', false, { l: null }],
]);

expressions('picking items', [
  ['[1, 2, 3].Where((x, i) => i > 0)', [2, 3]],
  ['[[1, 2].First(), [1, 2].Last(), [1].First(x => x > 1)]', [1, 2, null]],
  ["['a', 'b', 'c'].Last((x, i) => i < 2)", 'b'],
  ['[l.Skip(5), l.Take(5), l.Skip(-1), l.Take(-1)]', [[], [1, 2], [1, 2], []], { l: [1, 2] }],
  ['l.Reverse()', [3, null, null], { l: Object.freeze([undefined, () => 1, 3]) }],
  ['Concat(...l)', [1, [2], 3], { l: [[1, [2]], [], [3]] }],
  ['l.Join()', '1, , 2026-01-01T00:00:00.000Z', { l: [1, null, new Date('2026-01-01')] }],
]);

expressions('Sort', [
  ['l.Sort()', ['9', 10, '100', null], { l: Object.freeze([null, '100', '9', 10]) }],
  ['l.Sort(descending: true)', [2, 1, null], { l: [1, null, 2] }],
  ["['9', 'x', '10'].Sort()", ['10', '9', 'x']],
  ["['z', 'ö'].Sort()", ['ö', 'z']],
  ["['z', 'ö'].Sort()", ['z', 'ö'], {}, { locale: 'sv' }],
  ["['2026-01-01T00:00Z', '2026-01-01T00:30+01:00'].Sort().First()", '2026-01-01T00:30+01:00'],
  ["['bb', 'c', 'aa', 'a'].Sort(x => x.Length, true)", ['bb', 'aa', 'c', 'a']],
  ['[true, false].Sort()', [false, true]],
  ["[1, 'a'].Sort()", fails('arguments', 'together with')],
  ["['a', 1].Sort()", fails('arguments', 'together with')],
  ['[1, Today()].Sort()', fails('arguments', 'together with')],
  ['[{ a: 1 }].Sort()', fails('arguments', 'what to sort by')],
]);

const loop: unknown[] = [];
loop.push(loop);
const long = 'x'.repeat(20_000);

expressions('Distinct', [
  ["[7, '7', 7, null, 'null', null, true, 'true'].Distinct()", [7, '7', null, 'null', true, 'true']],
  ['[{ a: 1, b: [2] }, { b: [2], a: 1 }, { a: 1 }, [], {}].Distinct()', [{ a: 1, b: [2] }, { a: 1 }, [], {}]],
  ['l.Distinct()', [new Date(5), 5], { l: [new Date(5), 5, new Date(5)] }],
  ['l.Distinct().Count()', 2, { l: [`${long}a`, `${long}b`, `${long}a`] }],
  ['loop.Distinct()', fails('limit', 'contains itself'), { loop }],
]);

describe.each(backEnds)('lambdas that wait, $name', ({ engineWith }) => {
  const params = { value: z.unknown() };
  const later = defineCommand({ name: 'Later', params, run: async ({ value }) => value });
  const engine = engineWith({ plugins: [definePlugin({ name: 'later', commands: [later] })] });

  it.each([
    ...['Count', 'Any', 'All', 'Where', 'First', 'Last'].map((name) => [name, 'x > 2']),
    ...['Sum', 'Average', 'Min', 'Max', 'Map', 'Sort', 'Distinct'].map((name) => [name, 'x % 3']),
  ])('%s gives what it gives without waiting', async (name, body) => {
    const facts = { l: [2, 5, 3, 1] };
    const expected = engine.evaluate(`l.${name}(x => ${body})`, facts);
    expect(await engine.evaluateAsync(`l.${name}(x => Later(${body}))`, facts)).toEqual(expected);
  });
});
