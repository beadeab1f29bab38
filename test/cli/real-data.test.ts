// Public data from the package vega-datasets: flights from the U.S. Bureau of Transportation Statistics, and the
// Federal Aviation Administration's Wildlife Strike Database.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, scratch } from '../support/cli.js';

const DATA = join(ROOT, 'test/node_modules/vega-datasets/data');
const FLIGHTS = join(ROOT, 'examples/flights/compensation.rules');

function countsOf(keys: unknown[]) {
  const counts = {};
  for (const key of keys) counts[String(key)] = (counts[String(key)] ?? 0) + 1;
  return counts;
}

it.for([
  ['by default', {}, {}],
  ['on generated code', { 'rulewright.config.mjs': 'export default { jit: true };' }, {}],
  ['where code may not be generated', {}, { NODE_OPTIONS: '--disallow-code-generation-from-strings' }],
] as const)('compensates 20,000 flights %s', ([, files, env]) => {
  const result = scratch(files).cli(['run', FLIGHTS, '--data', join(DATA, 'flights-20k.json')], { env });
  expect(countsOf(result.records().map(({ value }) => value))).toEqual({
    null: 19_704,
    0: 203,
    250: 69,
    400: 22,
    300: 2,
  });
  expect(result).toMatchObject({ status: 0, stderr: '20,000 records: 296 matched, 19,704 unmatched, 0 failed.\n' });
});

it("passes the flights example's own tests", () => {
  expect(scratch().cli(['test', FLIGHTS])).toMatchObject({ status: 0, stdout: expect.stringContaining('3 passed') });
});

const STRIKES = `
  @costly   \`Cost Total $\` >= 100000      : 1
  @no-speed \`Speed IAS in knots\` == null  : 2
  @fast     \`Speed IAS in knots\` > 250    : 3
  @early    \`Flight Date\` < '1995-01-01'  : 4
  @other    *                             : 5`;

const withSemicolons = (csv: string) => csv.replace(/"[^"]*"|,/g, (piece) => (piece === ',' ? ';' : piece));

it.for([
  ['as published', (csv: string) => csv],
  [
    'as UTF-16 with semicolons and a title',
    (csv: string) => Buffer.from(`\uFEFFWildlife strikes\n${withSemicolons(csv)}`.replace(/\r?\n/g, '\r\n'), 'utf16le'),
  ],
] as const)('sorts 10,000 bird strikes %s', ([, save]) => {
  const { cli } = scratch({ 'a.rules': STRIKES, 'a.csv': save(readFileSync(join(DATA, 'birdstrikes.csv'), 'utf8')) });
  const labels = cli(['run', 'a.rules', '--data', 'a.csv'])
    .records()
    .map(({ fired }) => fired[0].label);
  expect(countsOf(labels)).toEqual({ costly: 50, 'no-speed': 2818, fast: 61, early: 2438, other: 4633 });
});
