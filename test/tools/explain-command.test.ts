import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/cli.js';
import { lines, PLUGIN } from './support.js';

const FEES = lines('rules fee {', '  @free vip && total >= 50 : 0', '  @rest *                  : 4.9', '}');
const ORDERS = lines('{"vip": true, "total": 60}', '{"vip": true}', '{oops');

it('tells the rules tried, the sets called and the calls, and runs no action', () => {
  const rules = lines(
    "include 'fees.rules'",
    'let cost = total + fee()',
    'blocked : 0',
    "cost > 9 : Notify('a') : cost",
  );
  const { cli, path } = scratch({ 'a.rules': rules, 'fees.rules': FEES, 'p.mjs': PLUGIN });
  const facts = '{"vip": true, "total": 42.5, "bloked": true}';
  expect(cli(['explain', 'a.rules', '--facts', facts, '--plugin', 'p.mjs'])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: lines(
      'main (a.rules)',
      '  ✗ line 3  blocked : 0',
      '            blocked is absent',
      "  ✓ line 4  cost > 9 : Notify('a') : cost",
      '            cost > 9: cost is 47.4',
      '            fee gives 4.9 (fees.rules)',
      '              ✗ line 2  @free vip && total >= 50 : 0',
      '                        total >= 50: total is 42.5',
      '              ✓ line 3  @rest * : 4.9',
      '',
      'Worked out:',
      '  cost is 47.4 (total is 42.5, fee() is 4.9)',
      '',
      "note: blocked is absent, but there is 'bloked'. Is one of them misspelt?",
      '',
      'Fired:      line 4',
      'Value:      47.4',
      "Would call: Notify(team: 'a')",
    ),
  });
  expect(existsSync(path('action-ran'))).toBe(false);
});

it('answers for one rule, in the set that has it', () => {
  const { cli } = scratch({ 'a.rules': `${FEES}rules other { * : 1 }`, 'o.jsonl': ORDERS });
  const { status, stdout } = cli(['explain', 'a.rules', '--data', 'o.jsonl', '--record', '1', '--rule', 'rest']);
  expect(status).toBe(0);
  expect(stdout).toContain('@rest did not fire, because @free (line 2) fired first. Its own check would pass.');
});

it('prints one JSON document for many records, failed ones too', () => {
  const { status, json } = scratch({ 'a.rules': FEES, 'o.jsonl': ORDERS }).cli([
    'explain',
    'a.rules',
    '--data=o.jsonl',
    '--json',
  ]);
  expect([status, json()]).toMatchObject([
    1,
    [
      { record: 1, value: 0, trace: [{ label: 'free', passed: true }] },
      { record: 2, error: { code: 'missing-fact' }, trace: [{ failed: true }] },
      { record: 3, error: { code: 'input' } },
    ],
  ]);
});

it('sums up a long table unless asked for all of it', () => {
  const rows = Array.from({ length: 60 }, (_, n) => `z${n >> 1},${n % 2 ? '>= 5' : '< 5'},${n}`);
  const { cli } = scratch({ 'a.rules': "table t from 't.csv'", 't.csv': lines('zone,kg,then fee', ...rows) });
  const args = ['explain', 'a.rules', '--set', 'zone=z29', '--set', 'kg=7'];
  const { stdout } = cli(args);
  expect(stdout).toContain("✗ 58 rules, because zone is 'z29'\n  ✗ row 60");
  expect(stdout).toContain('Fired:      row 61 of t.csv');
  expect(cli([...args, '--all']).stdout.match(/[✓✗] row/g)).toHaveLength(60);
});

it("uses colour unless NO_COLOR is set, and never a value's own", () => {
  const { cli } = scratch({ 'a.rules': 'name : name' });
  const shown = (env) => cli(['explain', 'a.rules', '--facts', '{"name": "\\u001b[2J"}'], { env }).stdout;
  const coloured = shown({ FORCE_COLOR: '1' });
  expect(coloured).toContain('\x1b[32m✓');
  expect(coloured).not.toContain('\x1b[2J');
  expect(shown({ FORCE_COLOR: '1', NO_COLOR: '1' })).not.toContain('\x1b');
});

it.each([
  [['--rule', 'fre'], "Did you mean 'free'?"],
  [['--record', '1'], '--record needs --data'],
  [['--data', 'o.jsonl', '--record', '4'], 'There is no record 4: o.jsonl has 3 records.'],
])('refuses %j', (args, words) => {
  const result = scratch({ 'a.rules': FEES, 'o.jsonl': ORDERS }).cli(['explain', 'a.rules', ...args]);
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
});
