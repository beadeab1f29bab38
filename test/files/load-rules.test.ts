import { execFileSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { createEngine } from 'rulewright';
import { loadRules } from 'rulewright/files';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { folderWith, rejectionOf, utf16 } from './support.js';

const engine = createEngine();
const isWindows = process.platform === 'win32';
const OUTSIDE = { 'private/x.rules': "let x = 'private text'", 'rules-old/x.rules': "let x = 'private text'" };

it('reads each file in its own encoding, from the folder of the file that names it', async () => {
  const path = folderWith({
    'main.rules': "\uFEFFinclude 'parts/fees.rules'\r\n* : $'{größe} {fee()}'\r\n",
    'parts/fees.rules': utf16("\uFEFFinclude '../size.rules'\rtable fee from 'fee.csv'"),
    'parts/fee.csv': Buffer.from('city;then fee\r\nKöln;4,5\r\n', 'latin1'),
    'size.rules': "let größe = 'groß'",
  });
  for (const file of [path('main.rules'), relative(process.cwd(), path('main.rules'))]) {
    const notices: string[] = [];
    const book = await loadRules(engine, file, { onNotice: (notice) => notices.push(notice) });
    expect(book.run('main', { city: 'Köln' }).value).toBe('groß 4.5');
    expect(notices).toEqual([expect.stringMatching(/fee\.csv .*Windows-1252/)]);
  }
});

it('hands its options on', async () => {
  const path = folderWith({ 'a.rules': Buffer.from('n > 1 : ToUpper(\xb3\xf3d\x9f)', 'latin1') });
  const options = { encoding: 'windows-1250', bareWords: true };
  expect((await loadRules(engine, path('a.rules'), options)).run('main', { n: 2 }).value).toBe('ŁÓDŹ');
  const facts = z.object({ m: z.number() });
  expect((await rejectionOf(loadRules(engine, path('a.rules'), { ...options, facts }))).code).toBe('unknown-name');
});

it.each([
  ["include '../private/x.rules'", 'outside the folder'],
  ["include '../private/absent.rules'", 'outside the folder'],
  ["include '../rules-old/x.rules'", 'outside the folder'],
  ["include 'sub/../../private/x.rules'", 'outside the folder'],
  [String.raw`include '..\private\x.rules'`, 'outside the folder'],
  ["table t from '../private/x.rules'", 'outside the folder'],
  ["include 'FOLDER/private/x.rules'", 'not a path within'],
  ["include 'absent.rules'", 'no such file'],
  ["include 'sub'", 'a folder'],
])('refuses %s', async (statement, says) => {
  const path = folderWith({ ...OUTSIDE, 'rules/sub/empty.rules': '' });
  writeFileSync(path('rules/main.rules'), `// Rules\n${statement.replace('FOLDER', path(''))}`);
  const error = await rejectionOf(loadRules(engine, path('rules/main.rules')));
  expect(error.diagnostics).toMatchObject([{ code: 'input', line: 2, message: expect.stringContaining(says) }]);
  expect(error.message).not.toContain('private text');
});

it.skipIf(isWindows).each([
  ['a file', '../private/x.rules', "include 'link'"],
  ['a folder', '../private', "include 'link/x.rules'"],
  ['a table', '../private/x.rules', "table t from 'link'"],
])('refuses a symbolic link to %s outside', async (_, target, statement) => {
  const path = folderWith({ ...OUTSIDE, 'rules/main.rules': statement });
  symlinkSync(target, path('rules/link'));
  const error = await rejectionOf(loadRules(engine, path('rules/main.rules')));
  expect(error).toMatchObject({ code: 'input', message: expect.stringContaining('a symbolic link leads outside') });
  expect(error.message).not.toContain('private text');
});

it.skipIf(isWindows)('follows links that stay inside, also where the root is itself a link', async () => {
  const path = folderWith({ 'v1/main.rules': "include 'link'\n* : x", 'v1/parts/x.rules': 'let x = 1' });
  symlinkSync('parts/x.rules', path('v1/link'));
  symlinkSync('v1', path('current'));
  expect((await loadRules(engine, path('current/main.rules'))).run('main').value).toBe(1);
});

it('reads from a wider root where the host gives one', async () => {
  const path = folderWith({ 'shop/main.rules': "include '../common.rules'\n* : x", 'common.rules': 'let x = 1' });
  expect((await loadRules(engine, path('shop/main.rules'), { root: path('') })).run('main').value).toBe(1);
});

it.skipIf(isWindows)('does not wait for a named pipe', async () => {
  const path = folderWith({ 'main.rules': "include 'pipe'" });
  execFileSync('mkfifo', [path('pipe')]);
  expect((await rejectionOf(loadRules(engine, path('main.rules')))).message).toContain('not an ordinary file');
});

it.each([
  ['absent.rules', 'input', 'no such file'],
  ['', 'input', 'a folder'],
  ['circle.rules', 'cycle', 'includes itself'],
  ['outer.rules', 'syntax', 'broken.rules:2'],
])('rejects %j', async (name, code, says) => {
  const path = folderWith({
    'circle.rules': "include './circle.rules'",
    'outer.rules': "include 'broken.rules'",
    'broken.rules': '\na = 1 : 2',
  });
  const error = await rejectionOf(loadRules(engine, path(name)));
  expect(error).toMatchObject({ code, message: expect.stringContaining(says) });
});
