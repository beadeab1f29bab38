import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/cli.js';

const MESSY = "größe>1:'é'\n*:0";
const TIDY = "größe > 1 : 'é'\n*         : 0\n";
const withReturns = (text: string) => text.replaceAll('\n', '\r\n');

it('checks without writing, then formats', () => {
  const { cli, read } = scratch({ 'sub/a.rules': MESSY, 'b.rules': withReturns(TIDY), 'c.txt': MESSY });
  const checked = cli(['fmt', '--check', '--json']);
  expect([checked.status, checked.json().files.map(({ changed }) => changed)]).toEqual([1, [false, true]]);
  expect(read('sub/a.rules')).toBe(MESSY);
  expect(cli(['fmt'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Formatted sub.a\.rules\n$/) });
  expect([read('sub/a.rules'), read('c.txt')]).toEqual([TIDY, MESSY]);
  expect(cli(['fmt', '--check'])).toMatchObject({ status: 0, stdout: '2 files already formatted.\n' });
});

it('keeps line ends and marks, and says when it changes the encoding', () => {
  const { cli, read } = scratch({
    'windows.rules': `\uFEFF${withReturns(MESSY)}`,
    'utf16.rules': Buffer.from(`\uFEFF${withReturns(MESSY)}`, 'utf16le'),
    'legacy.rules': Buffer.from(MESSY, 'latin1'),
  });
  const { status, stderr } = cli(['fmt']);
  expect([status, stderr.match(/\w+(?=\.rules is now UTF-8)/g)]).toEqual([0, ['legacy', 'utf16']]);
  expect(['windows', 'utf16', 'legacy'].map((name) => read(`${name}.rules`))).toEqual(
    [withReturns(TIDY), withReturns(TIDY), TIDY].map((text) => `\uFEFF${text}`),
  );
});

it('leaves a broken file alone, and formats the others', () => {
  const { cli, read, folder } = scratch({ 'a.rules': 'x=1:2', 'b.rules': MESSY });
  expect(cli(['fmt', 'a.rules', 'gone.rules', 'b.rules'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/a\.rules:1:2[^]*Cannot read gone\.rules/),
  });
  expect([read('a.rules'), read('b.rules')]).toEqual(['x=1:2', TIDY]);
  expect(readdirSync(folder)).toEqual(['a.rules', 'b.rules', 'node_modules']);
});

it.skipIf(process.platform === 'win32')('keeps a link and the permissions', () => {
  const { cli, read, path } = scratch({ real: MESSY });
  chmodSync(path('real'), 0o640);
  symlinkSync('real', path('a.rules'));
  cli(['fmt', 'a.rules']);
  const kept = [lstatSync(path('a.rules')).isSymbolicLink(), statSync(path('real')).mode & 0o777];
  expect([read('real'), ...kept]).toEqual([TIDY, true, 0o640]);
});

it("filters standard input, with the project's bareWords", () => {
  const { cli } = scratch({ 'rulewright.config.mjs': 'export default { bareWords: true };' });
  expect(cli(['fmt', '-'], { input: 'Is(a+b):1' })).toMatchObject({ status: 0, stdout: 'Is(a+b) : 1\n' });
});
