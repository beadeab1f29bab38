import { createEngine, defineAction, defineCommand, definePlugin } from 'rulewright';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { backEnds } from '../support/engines.js';

const FACTS = "facts { tier: 'gold' | 'basic', n: number, vip: boolean }; ";
const TOTAL = 'let total = items.Sum(i => i.price); ';

describe.each(backEnds)('$name', ({ engineWith }) => {
  const acted = vi.fn();
  const host = definePlugin({
    name: 'host',
    commands: [
      defineCommand({ name: 'Known', params: { code: z.unknown() }, run: async ({ code }) => code === 'secret' }),
      defineAction({ name: 'Notify', params: { team: z.string() }, run: acted }),
    ],
  });
  const engine = engineWith({ plugins: [host] });
  /** A semicolon stands for a line break. */
  const load = (text: string) => engine.load(text.replaceAll('; ', '\n'));
  const diff = (old: string, next: string, options = {}) => load(old).diff(load(next), options);

  it.each([
    ['x > 5 : 1 | * : 2', '// Tidied.; @big 5 < x : 1; * : 2'],
    ['a > 1 && b > 2 : 1', 'b > 2 && a > 1 : 1'],
    ["c in ['a', 'b'] : 1", "c == 'b' : 1; c == 'a' : 1"],
    ['x == 1 : 1; x == 2 : 2', 'x == 2 : 2; x == 1 : 1'],
    ['x > 1 : 1; x > 2 : 2', 'x > 1 : 1'],
    ['Total > 1 : Total', 'total > 1 : total'],
    ['x > 5 : x * 2', 'let big = x > 5; let twice = x * 2; big : twice'],
    ['* : { a: 1, b: 2 }', '* : { b: 2, a: 1 }'],
    ["Known(c) && x > 1 : Notify('a')", "x > 1 && Known(c) : Notify('a')"],
    ['x > 1 && Random() > 0.5 : Uuid()', '1 < x && Random() > 0.5 : Uuid()'],
    [`${TOTAL}total >= 50 : 0`, `${TOTAL}total > 50 || total == 50 : 0`],
    [`${FACTS}n >= 5 : 1; * : 2`, `${FACTS}n < 5 : 2; * : 1`],
    [`${FACTS}tier == 'gold' : 1`, `${FACTS}tier != 'basic' : 1`],
    [`${FACTS}vip : 1`, `${FACTS}vip == true : 1`],
    ['x < 5 : 1; x > 5 : 2', 'rules main (unique) { x > 5 : 2 | x < 5 : 1 }'],
    ['rules s (all) { x < 5 : 1 | x > 5 : 2 }', 'rules s (all) { 5 < x : 2 | x < 5 : 1 }'],
    ['rules a { x in [1, 2] : 1 }; rules b { * : a() }', 'rules a { x == 1 || x == 2 : 1 }; rules b { * : a() }'],
  ])('%s is equivalent to %s', async (old, next) => {
    expect((await diff(old, next)).verdict).toBe('equivalent');
  });

  it.each([
    ['x >= 50 : 0; * : 5', 'x > 50 : 0; * : 5', { facts: { x: 50 }, old: { value: 0 }, new: { value: 5 } }],
    ['x > 0.1 : 1', 'x > 0.11 : 1', { facts: { x: 0.105 }, new: { matched: false } }],
    ["d <= '2026-01-31' : 1", "d < '2026-01-31' : 1", { facts: { d: '2026-01-31' } }],
    ['x >= 5 : 1; * : 2', 'x < 5 : 2; * : 1', { facts: { x: null } }],
    ['* : 5', "* : '5'", { new: { value: '5' } }],
    ['x : 1', 'x : 1; * : null', { old: { matched: false }, new: { matched: true } }],
    ["* : Notify('a')", "* : Notify('b')", { new: { calls: [{ command: 'Notify', args: { team: 'b' } }] } }],
    ["* : Emit('a', 1) : 1", "* : Emit('a', 2) : 1", { new: { events: [{ name: 'a', data: 2 }] } }],
    ["* : Fail('a')", "* : Fail('b')", { new: { error: { message: 'b' } } }],
    ['(x ?? 0) > 5 : 1', 'x > 5 : 1', { facts: {}, new: { error: { code: 'missing-fact' } } }],
    ["x == 'n/a' : 0; x > 5 : 1", "x == 'n/a' : 9; x > 5 : 1", { facts: { x: 'n/a' } }],
    [
      'x <= 5 : 1; x >= 5 : 2',
      'rules main (unique) { x <= 5 : 1 | x >= 5 : 2 }',
      { facts: { x: 5 }, new: { error: { code: 'conflict' } } },
    ],
    ['rules s (all) { x > 1 : 1 | x > 2 : 2 }', 'rules s (all) { x > 2 : 2 | x > 1 : 1 }', { new: { value: [2, 1] } }],
    [`${TOTAL}total >= 50 : 0`, `${TOTAL}total > 50 : 0`, { facts: { items: [{ price: 50 }] } }],
    ['miles * 1.609344 <= 1500 : 1', 'miles * 1.609344 <= 1510 : 1', { old: { matched: false } }],
    [
      'YearsBetween(born, Today()) >= 18 : 1',
      'YearsBetween(born, Today()) >= 21 : 1',
      { facts: { born: '2008-03-04' } },
    ],
    ['* : x >= 7 ? 1 : 2', '* : x > 7 ? 1 : 2', { facts: { x: 7 } }],
    ["* : $'{x:N1}'", "* : $'{x:N2}'", { new: { value: '1.00' } }],
    ['let rate = 2; * : x * rate', 'let rate = 3; * : x * rate', { new: { value: 3 } }],
    [
      `${FACTS}tier == 'gold' : 1`,
      `${FACTS.replace("'basic'", "'basic' | 'vip'")}tier == 'gold' : 1`,
      { facts: { tier: 'vip' } },
    ],
  ])('%s differs from %s', async (old, next, sample) => {
    const { verdict, sets } = await diff(old, next);
    expect(verdict).toBe('different');
    expect(sets[0].changes.flatMap(({ samples }) => samples)).toMatchObject([sample]);
    expect(acted).not.toHaveBeenCalled();
  });

  it.each([
    ['* : x * 2', '* : x + x', 'x + x'],
    ["* : 'a'.Repeat(2000000).Length", '* : 2000000', 'Repeat'],
    ['Known(c) : 1; * : 0', 'Known(c) : 2; * : 0', 'Known(c)'],
    ['Random() > 2 : 1; Random() > 2 : 2', 'Random() > 2 : 1', 'Random()'],
    ['facts { x: any }; x : 1', 'x : 1', 'declare x differently'],
    ["* : Notify('a') : # + 1", "* : Notify('a') : # + 2", '# + 2'],
  ])('%s and %s are left undecided', async (old, next, words) => {
    const { verdict, sets } = await diff(old, next);
    expect(verdict).toBe('undecided');
    expect(sets[0].undecided.join()).toContain(words);
  });

  it('follows a change into the sets that call it', async () => {
    const book = (operator: string) =>
      `rules fee { w * 1 > 0 && c == 'NO' && n ${operator} 731 : 1 | * : 0 }; rules bill { * : fee() + 10 }`;
    const { sets } = await diff(book('>'), book('>='), { set: 'BILL' });
    expect(sets).toMatchObject([{ set: 'bill', changes: [{ samples: [{ facts: { n: 731 }, new: { value: 11 } }] }] }]);
  });

  it('lists added and removed sets, and edited templates', async () => {
    const [a, b] = ['rules a { * : 1 }', 'rules b { * : 1 }'];
    expect(await diff(a, `${a}; ${b}`)).toMatchObject({ verdict: 'equivalent', added: ['b'], removed: [] });
    expect(await diff(`${a}; ${b}`, a)).toMatchObject({ verdict: 'different', added: [], removed: ['b'] });
    expect(await diff(`${a}; template t """x"""`, `${a}; template t """y"""`)).toMatchObject({ templates: ['t'] });
  });

  it('compares a table with a chain', async () => {
    const table = engine.load("table main from 't.csv'", { read: () => 'w,then fee\n1..<5,1\n>= 5,2\n' });
    expect((await table.diff(load('w >= 5 : 2; w >= 1 : 1'))).verdict).toBe('equivalent');
    const { sets } = await table.diff(load('w > 5 : 2; w >= 1 : 1'));
    expect(sets[0].changes).toMatchObject([
      { oldRules: [{ file: 't.csv', line: 3 }], newRules: [{ line: 2 }], samples: [{ facts: { w: 5 } }] },
    ]);
  });

  it('counts records by old and new rule, the largest group first', async () => {
    async function* records() {
      for (let x = 1; x <= 10; x++) yield { x };
    }
    const report = await diff('@lo x < 2 : 1; @hi * : 2', '@top x > 9 : 3; @lo x < 7 : 1; @hi * : 2', {
      records: records(),
    });
    expect(report).toMatchObject({ verdict: 'different', records: 10, sets: [{ changed: 6 }] });
    expect(report.sets[0].changes).toMatchObject([
      {
        oldRules: [{ label: 'hi' }],
        newRules: [{ label: 'lo' }],
        count: 5,
        samples: [{ record: 2 }, { record: 3 }, { record: 4 }],
      },
      { newRules: [{ label: 'top' }], count: 1, samples: [{ record: 10, facts: { x: 10 } }] },
    ]);
  });

  it.each([
    ['x > 1 : 1', 'x > 2 : 1', [{ x: 9 }], 'unchanged'],
    ['* : [Uuid(), Now()]', 'x : [Uuid(), Now()]', [{ x: 1 }], 'unchanged'],
    ['Known(c) : 1', 'Known(c) : 2', [{ c: 'secret' }], 'different'],
    ['* : 1', 'y > 1 : 1', [{}], 'different'],
    ['y > 1 : 1', 'y > 2 : 1', [{}], 'undecided'],
    ['* : 1', '* : 2', [], 'undecided'],
    ["* : Notify('a') : # + 1", "* : Notify('a') : # + 2", [{}], 'undecided'],
    ["* : Notify('a') : # + 1", "x : Notify('a') : # + 1", [{ x: 1 }], 'unchanged'],
  ])('%s and %s on %j are %s', async (old, next, records, verdict) => {
    expect((await diff(old, next, { records })).verdict).toBe(verdict);
    expect(acted).not.toHaveBeenCalled();
  });

  it.each([
    [{ set: 'mian' }, 'unknown-name'],
    [{ record: [] }, 'arguments'],
    [{ records: 'orders.csv' }, 'arguments'],
    [{ signal: AbortSignal.abort() }, 'aborted'],
  ])('refuses %j', async (options, code) => {
    await expect(diff('* : 1', '* : 2', options)).rejects.toMatchObject({ code });
  });
});

it("does not take two engines' commands of one name for the same", async () => {
  const bookWith = (rate: number) => {
    const commands = [defineCommand({ name: 'Rate', params: {}, run: () => rate })];
    return createEngine({ plugins: [definePlugin({ name: 'rates', commands })] }).load('* : Rate()');
  };
  expect((await bookWith(1).diff(bookWith(2))).verdict).toBe('different');
});
