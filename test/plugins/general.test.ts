import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { expressions, fails } from './cases.js';

expressions('Text and Json', [
  ['[Text(null), Text(true), Text([1, 2]), Text({ a: 1 })]', ['', 'true', '1, 2', '{"a":1}']],
  ['[Json(null), Json(s), Json(map)]', ['null', '"\\""', '{"a":1}'], { s: '"', map: new Map([['a', 1]]) }],
]);

expressions('Url', [
  ["Url('/p?a=1&b=%7e+x&a=2', { a: 'é (1)' })", '/p?a=%C3%A9%20%281%29&b=%7e+x'],
  ["Url('/p?a=1', { a: '' })", '/p'],
  ["Url('/p?', { tag: ['x', null, 'y'], n: 0, on: false })", '/p?tag=x&tag=y&n=0&on=false'],
  ["Url('/p?my+key=1&100%=2&flag', { 'my key': 3, flag: null })", '/p?my%20key=3&100%=2'],
  ["Url('/p#a?b=1', { b: 2 })", '/p?b=2#a?b=1'],
  ["Url('', { q: s })", '?q=%EF%BF%BD', { s: '\ud83d' }],
  ["Url('', { q: s })", `?q=a${'%F0%9F%98%80'.repeat(5000)}`, { s: `a${'😀'.repeat(5000)}` }],
  ['Random(2, 1)', fails('arguments', 'above its max')],
]);

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith();

  it('makes random values that follow the seed', () => {
    const draw = (seed: number) => engine.evaluate('[Uuid(), Uuid(), Random(), Pick(l)]', { l: [1, 2, 3] }, { seed });
    const [first, second] = draw(1) as string[];
    expect(first).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect(second).not.toBe(first);
    expect(draw(1)).toEqual(draw(1));
    expect(draw(2)).not.toEqual(draw(1));
  });

  it.each(['Random(-1, 1)', 'Pick([-1, 0, 1])'])('%s reaches every value and no other', (draw) => {
    const facts = { l: Array(200).fill(0) };
    expect(engine.evaluate(`l.Map(x => ${draw}).Distinct().Sort()`, facts, { seed: 1 })).toEqual([-1, 0, 1]);
  });

  it.each([false, true])('emits events (dry run: %s)', (dryRun) => {
    expect(engine.chain("* : Emit('a') : Emit('b', 2)").run({}, { dryRun }).events).toEqual([
      { name: 'a', data: null },
      { name: 'b', data: 2 },
    ]);
  });

  it("fails with the author's message, bounded and safe for a terminal", () => {
    const failWith = (why: string) => errorOf(() => engine.chain('* : Fail(why)').run({ why }));
    expect(failWith('No stock.').diagnostics).toMatchObject([{ code: 'command', message: 'No stock.', column: 5 }]);
    expect(failWith('a\u001b[2J').diagnostics[0]!.message).toBe('a [2J');
    expect(failWith('x'.repeat(5000)).diagnostics[0]!.message).toBe(`${'x'.repeat(1000)}…`);
  });
});
