import { describe, expect, it } from 'vitest';
import { scratch } from '../support/cli.js';

const SHIPPING = `@free total >= 50 : 0\ntotal > 0 : Emit('small', total) : 4.9\n`;
const TWO_SETS = `rules small { * : 1 }\nrules large { * : 2 }\n`;

describe('run', () => {
  it('prints one outcome as a line of JSON', () => {
    const { cli } = scratch({ 'a.rules': SHIPPING });
    expect(cli(['run', 'a.rules', '--facts', '{"total": 60}'])).toMatchObject({
      status: 0,
      stdout: '{"record":1,"matched":true,"value":0,"fired":[{"label":"free","line":1}],"events":[]}\n',
      stderr: '',
    });
  });

  it.for([
    ['a.json', '[{"total": 60},\n{"total": 5},\n{"total": 0}]'],
    ['a.jsonl', '{"total": 60}\n{"total": 5}\n\n{"total": 0}\n'],
    ['a.csv', 'total\n60\n5\n0\n'],
    ['-', 'total\n60\n5\n0\n'],
  ])('runs each record of %s, and no match is no failure', ([name, data]) => {
    const { cli } = scratch({ 'a.rules': SHIPPING, [name]: data });
    const result = cli(['run', 'a.rules', '--data', name], { input: name === '-' ? data : '' });
    expect(result.records()).toEqual([
      { record: 1, matched: true, value: 0, fired: [{ label: 'free', line: 1 }], events: [] },
      { record: 2, matched: true, value: 4.9, fired: [{ line: 2 }], events: [{ name: 'small', data: 5 }] },
      { record: 3, matched: false, value: null, fired: [], events: [] },
    ]);
    expect(result).toMatchObject({ status: 0, stderr: '3 records: 2 matched, 1 unmatched, 0 failed.\n' });
  });

  it('says how to give facts when there are none', () => {
    const result = scratch({ 'a.rules': SHIPPING }).cli(['run', 'a.rules']);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('Add --set name=value') });
  });

  it('runs the set that is named, in any case', () => {
    expect(scratch({ 'a.rules': TWO_SETS }).cli(['run', 'a.rules', 'LARGE']).records()[0].value).toBe(2);
  });

  it('lays --set over each record, and types it as the facts are declared', () => {
    const { cli } = scratch({
      'a.rules': 'facts { zip: text, customer: { id: number, tier: text } }\n* : [zip, customer.id, customer.tier]',
      'a.jsonl': '{"customer": {"id": 7, "Tier": "basic"}}',
    });
    const result = cli(['run', 'a.rules', '--data', 'a.jsonl', '--set', 'zip=12345', '--set', 'customer.tier=gold']);
    expect(result.records()[0].value).toEqual(['12345', 7, 'gold']);
  });

  it.for([
    [['run', 'none.rules'], 'Cannot read none.rules: there is no such file.'],
    [['run', 'broken.rules'], 'broken.rules:2:'],
    [['run', 'two.rules'], "two.rules has the sets 'small' and 'large'."],
    [['run', 'two.rules', 'lage'], "Did you mean 'large'?"],
    [['run', 'a.rules', 'unclear.csv'], 'Write --data unclear.csv'],
    [['run', 'unclear.csv'], 'is a data file, not a rule file'],
    [['run', 'a.rules', '--data', 'none.csv'], 'Cannot read none.csv'],
    [['run', 'a.rules', '--data', 'unclear.csv'], "In the column 'total', '1,234' could have"],
    [['run', 'a.rules', '--facts', '{total: 1}'], '--facts is not valid JSON'],
    [['run', 'a.rules', '--facts', 'total=1'], 'Write --set total=1'],
    [['run', 'a.rules', '--set', 'total'], '--set takes name=value'],
    [['run', 'a.rules', '--time-zone', 'Mars/Base'], 'Mars/Base'],
    [['run', 'a.rules', '--dryrun'], 'Did you mean --dry-run?'],
    [['rnu'], 'Did you mean run?'],
    [[], 'Usage: rulewright'],
  ] as const)('refuses %j with exit code 2', ([args, message]) => {
    const { cli } = scratch({
      'a.rules': SHIPPING,
      'two.rules': TWO_SETS,
      'broken.rules': '* : 1\ntotal > : 2',
      'unclear.csv': 'id;total\n1;1,234\n',
    });
    expect(cli([...args])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('eval', () => {
  it.for([
    [['0.1 + 0.2'], '0.3'],
    [["Matches(code, '^A\\d+$')", '--set', 'code=A12'], 'true'],
    [['sizes.Map(size => size * 2)', '--set', 'sizes=[1, 2]'], '[2,4]'],
    [['id', '--facts', '{"id": 12345678901234567891}'], '"12345678901234567891"'],
    [["Date('dd HH:mm')", '--now', '2026-01-31T23:30Z', '--time-zone', 'Europe/Oslo'], '"01 00:30"'],
    [['sizes', '--set', 'sizes=1,5'], '"1,5"'],
    [['--', '-1 + 3'], '2'],
    [['n * 2', '--data', '-'], '{"record":1,"value":8}'],
  ] as const)('%j prints %s', ([args, printed]) => {
    expect(scratch().cli(['eval', ...args], { input: '{"n": 4}' })).toMatchObject({
      status: 0,
      stdout: `${printed}\n`,
    });
  });

  it.for([
    ['1 +', 2],
    ['absent + 1', 1],
  ] as const)('exits on %s with %i', ([text, status]) => {
    expect(scratch().cli(['eval', text])).toMatchObject({ status, stdout: '', stderr: expect.stringContaining('^') });
  });

  it('repeats with a seed, and yet differs between records', () => {
    const { cli } = scratch({ 'a.csv': 'n\n1\n2\n' });
    const values = () =>
      cli(['eval', 'Uuid()', '--seed', '7', '--data', 'a.csv'])
        .records()
        .map(({ value }) => value);
    const first = values();
    expect(new Set(first).size).toBe(2);
    expect(values()).toEqual(first);
  });
});

describe('commands', () => {
  it('lists signatures and formatters', () => {
    const { stdout } = scratch().cli(['commands']);
    expect(stdout).toContain('Round(number: number, digits: number = 0): number');
    expect(stdout).toMatch(/formatters\n.*upper/);
  });

  it('shows one with its examples, and suggests the nearest name', () => {
    const { cli } = scratch();
    expect(cli(['commands', 'round']).stdout).toContain('Round(2.5) gives 3');
    expect(cli(['commands', 'rund'])).toMatchObject({ status: 2, stderr: expect.stringContaining("mean 'Round'?") });
  });
});

describe('help', () => {
  it.for(['run', 'render', 'parse', 'eval', 'commands'])('of %s has examples', (name) => {
    const examples = expect.stringContaining(`Examples:\n  rulewright ${name}`);
    expect(scratch().cli([name, '--help'])).toMatchObject({ status: 0, stdout: examples });
  });
});
