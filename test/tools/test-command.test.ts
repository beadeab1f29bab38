import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/cli.js';
import { lines, PLUGIN } from './support.js';

const FEES = lines(
  'rules fee {',
  '  @free total >= 50 : 0',
  '  @mid  total >= 20 : 2',
  '  *                 : 4.9',
  '}',
);
const test = (name: string, total: number, fee: number) =>
  lines(`test "${name}" {`, `  given { total: ${total} }`, `  expect fee() == ${fee}`, '}');

it('shows expected against actual, the explanation and the coverage', () => {
  const { cli } = scratch({ 'a.rules': FEES + test('free', 50, 0) + test('nearly', 49, 0) });
  expect(cli(['test', 'a.rules', '--coverage'])).toMatchObject({
    status: 1,
    stderr: '',
    stdout: lines(
      'a.rules',
      '  ✓ free',
      '  ✗ nearly',
      '      line 12: expect fee() == 0',
      '      Expected: 0',
      '      Actual:   2',
      '',
      '      fee (a.rules)',
      '        ✗ line 2  @free total >= 50 : 0',
      '                  total >= 50: total is 49',
      '        ✓ line 3  @mid total >= 20 : 2',
      '                  total >= 20: total is 49',
      '',
      'The tests fire 2 of 3 rules. No test fires:',
      '  a.rules:4  * : 4.9',
      '2 tests: 1 passed, 1 failed.',
    ),
  });
});

it('finds the files in a folder, and counts a shared rule once', () => {
  const { status, json } = scratch({
    'fees.rules': FEES,
    'a.rules': `include 'fees.rules'\n${test('a', 50, 0)}`,
    'b.rules': `include 'fees.rules'\n${test('b', 20, 2)}`,
    '.old/c.rules': 'broken',
  }).cli(['test', '--coverage', '--json']);
  expect([status, json()]).toMatchObject([
    0,
    {
      passed: 2,
      failed: 0,
      files: [{ file: 'a.rules' }, { file: 'b.rules' }, { file: 'fees.rules', tests: [] }],
      coverage: [{ tests: 1 }, { tests: 1 }, { tests: 0 }],
    },
  ]);
});

it('runs no action, and starts the sandbox for a script in a test', () => {
  const rules = "* : Notify('a')\ntest 't' { expect main() calls Notify([EVAL]'A'.toLowerCase()[/EVAL]) }";
  const { cli, path } = scratch({ 'a.rules': rules, 'p.mjs': PLUGIN });
  expect(cli(['test', 'a.rules', '--plugin', 'p.mjs'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('✓ t'),
  });
  expect(existsSync(path('action-ran'))).toBe(false);
});

it('writes JUnit XML in which names stay text, with a file that does not load', () => {
  const { cli, read } = scratch({
    'a.rules': FEES + test('ok', 50, 0) + test('<&\\"\\u0000>', 1, 0),
    'b.rules': 'x :',
  });
  const args = ['test', 'a.rules', 'b.rules', '--junit', 'out/report.xml'];
  expect(cli(args, { env: { FORCE_COLOR: '1' } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('b.rules:1:'),
  });
  const xml = read('out/report.xml');
  expect(xml).toContain('<testsuites name="rulewright" tests="3" failures="1" errors="1">');
  expect(xml).toContain('<testcase name="ok" classname="a.rules" file="a.rules" line="6"/>');
  expect(xml).toContain('<testcase name="&#60;&#38;&#34;\\u0000&#62;"');
  expect(xml).toContain('message="fee() is 4.9, but the test expects 0.">line 12: expect fee() == 0\nExpected: 0\n');
  expect(xml).toContain('<error type="syntax"');
});

it.each([
  [{}, [], 'There is no .rules file in this folder.'],
  [{ 'a.rules': FEES }, ['--junit', 'a.rules'], 'would write its report over a.rules'],
])('refuses %j with %j', (files, args, words) => {
  expect(scratch(files).cli(['test', ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});
