import { describe, expect, it } from 'vitest';
import { scratch } from '../support/cli.js';

describe('diff', () => {
  const files = {
    'plain.rules': 'vip : 0\n* : 5',
    'typed.rules': 'facts { vip: boolean }\nvip : 0\n* : 5',
    'v.csv': 'id,vip\n1,no\nragged\n2,TRUE\n',
  };

  it.each([
    ['plain.rules', 'typed.rules', 'v.csv', [0, 5]],
    ['typed.rules', 'plain.rules', '-', [5, 0]],
  ])('reads the data as each version declares it: %s to %s, from %s', (old, next, data, values) => {
    const { sets, records } = scratch(files)
      .cli(['diff', old, next, '--data', data, '--json'], { input: files['v.csv'] })
      .json();
    const [sample] = sets[0].changes[0].samples;
    expect([records, sets[0].changed, sample.old.value, sample.new.value]).toEqual([2, 1, ...values]);
  });

  it('says when both versions read one table', () => {
    const rules = "table main from 't.csv'";
    const { cli } = scratch({ 'a.rules': rules, 'b.rules': rules, 't.csv': 'x,then y\n*,1' });
    expect(cli(['diff', 'a.rules', 'b.rules']).stderr).toContain("Both versions read 't.csv'");
  });
});

describe('run', () => {
  it.each([
    ['German booleans', 'paid : 1 | * : 2', 'paid\nWAHR\nFALSCH', [], [1, 2]],
    ['such words among others', '* : city', 'city\nVERO\nROMA', [], ['VERO', 'ROMA']],
    ["a table's date as it is spelt", "table main from 't.csv'", 'day\n24.12.2026', [], [9]],
    ["a table's date as a date", "table main from 't.csv'", 'day\n24/12/2026', ['--date-order', 'dmy'], [9]],
  ])('reads %s', (_, rules, data, flags, values) => {
    const { cli } = scratch({ 'a.rules': rules, 'd.csv': data, 't.csv': 'day;then p\n24.12.2026;9\n*;4' });
    const records = cli(['run', 'a.rules', '--data', 'd.csv', ...flags]).records();
    expect(records.map(({ value }) => value)).toEqual(values);
  });

  it.each([
    ['pos;sum\n1.1;1.250\n', true],
    ['day\tsum\n28.03.2026\t1.250\n', true],
    ['pos;sum\n1;1.250\n2;0.5\n', false],
    ['pos,sum\n1,1.250\n', false],
  ])('says when a point is taken for a decimal mark on little evidence: %j', (data, isSaid) => {
    const { stderr } = scratch({ 'd.csv': data }).cli(['eval', 'sum', '--data', 'd.csv']);
    expect(stderr.includes("the point in '1.250' is read as a decimal mark")).toBe(isSaid);
  });

  it("gives each result a column, and dates in the run's zone", () => {
    const rules = 'facts { d: date }\nYear(d) > 2026 : null\n* : { due: AddDays(d, 30), fee: 5 }';
    const { cli } = scratch({ 'a.rules': rules, 'd.csv': 'd\n2026-03-28\n2027-01-01' });
    const { stdout } = cli(['run', 'a.rules', '--data', 'd.csv', '--format', 'csv', '--time-zone', 'Europe/Berlin']);
    expect(stdout.split('\n')).toEqual([
      'd,matched,value.due,value.fee,fired,events,error',
      '2026-03-28,true,2026-04-27T00:00:00.000+02:00,5,line 3,,',
      '2027-01-01,true,,,line 2,,',
      '',
    ]);
  });

  it.each([
    [['run', 'a.rules'], 'There is a.rules.txt'],
    [['run', 'a.rules.txt', '--out', 'r.csv'], '--format csv > r.csv'],
  ])('%j says what to type', (args, hint) => {
    expect(scratch({ 'a.rules.txt': '* : 1' }).cli(args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(hint),
    });
  });
});

it.each([
  ['<meta charset="windows-1252">', [], '\uFEFF'],
  ['<meta charset="UTF-8">', [], ''],
  ['<p>', ['--bom'], '\uFEFF'],
])('a merged page that starts with %s and %j is read as UTF-8', (start, flags, mark) => {
  const { cli, read } = scratch({ 'a.html': `${start}Grüße` });
  cli(['render', 'a.html', '--out', 'b.html', ...flags]);
  expect(read('b.html')).toBe(`${mark}${start}Grüße`);
});
