import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cliIn, ROOT, scratch } from '../support/cli.js';

const pluginWith = (params: string) => `
  import { writeFileSync } from 'node:fs';
  import { defineAction, definePlugin } from 'rulewright';
  import { z } from 'zod';
  const run = () => writeFileSync('acted', '');
  export default definePlugin({ name: 'mail', commands: [defineAction({ name: 'Notify', params: { ${params} }, run })] });`;

describe('check', () => {
  it('warns, and exits with 1 only under --strict', () => {
    const { cli } = scratch({ 'a.rules': '@big spent >= 1000 : 1\nspent > 2000 : 2\n* : 0\n' });
    const { status, stdout } = cli(['check', 'a.rules']);
    expect(status).toBe(0);
    expect(stdout).toContain('warning: a.rules:2:1: This rule can never fire: @big (line 1)');
    expect(stdout).toContain('2 | spent > 2000 : 2');
    const strict = cli(['check', 'a.rules', '--strict', '--json']);
    expect(strict.status).toBe(1);
    expect(strict.json()).toMatchObject({
      complete: true,
      diagnostics: [{ code: 'never-fires', file: 'a.rules', line: 2 }],
    });
  });

  it('lists every rule that a new version of a plugin breaks', () => {
    const rules = Array.from({ length: 25 }, (_, at) => `x == ${at} : Notify('sales')`).join('\n');
    const { cli } = scratch({ 'a.rules': rules, 'next.mjs': pluginWith('team: z.string(), text: z.string()') });
    const { status, json } = cli(['check', 'a.rules', '--plugin', './next.mjs', '--json']);
    expect(status).toBe(1);
    expect(json().diagnostics.map(({ code, line }) => `${code} ${line}`)).toEqual(
      Array.from({ length: 25 }, (_, at) => `arguments ${at + 1}`),
    );
  });

  it('goes on after a file that it cannot read, and exits with 2', () => {
    const { status, stdout, stderr } = scratch({ 'a.rules': 'x = 1 : 2' }).cli(['check', 'none.rules', 'a.rules']);
    expect([status, stderr.includes('none.rules'), stdout.includes('error: a.rules:1:3')]).toEqual([2, true, true]);
  });

  it('reports on a shared file once, and sees which of its lets the others use', () => {
    const { cli } = scratch({
      'common.rules': 'let used = 1\nlet spare = 2\nrules shared { x : 1 }',
      'a.rules': "include 'common.rules'\n* : used",
    });
    const { diagnostics } = cli(['check', 'a.rules', './common.rules', '--json']).json();
    expect(diagnostics.map(({ code, line }) => `${code} ${line}`).sort()).toEqual(['gap 3', 'unused-let 2']);
  });

  it('looks for paths in --data, and tells of records that it cannot read', () => {
    const { cli } = scratch({ 'a.rules': 'wieght > 1 : 1 | * : 2' });
    const { status, stdout, stderr } = cli(['check', 'a.rules', '--data', '-'], {
      input: '{"weight":1}\n{oops\n{"weight":2}\n',
    });
    expect(stdout).toMatch(/wieght is read, but it is in none of the 2 records[^]*'weight'/);
    expect([status, stderr.includes('record 2:')]).toEqual([1, true]);
  });

  it('uses colour unless NO_COLOR is set, and lets no control character of a rule through', () => {
    const { cli } = scratch({ 'a.rules': 'c != "\\u001b[2J\\u009b" : 1' });
    expect(cli(['check', 'a.rules'], { env: { FORCE_COLOR: '1' } }).stdout).toContain('\x1b[33mwarning:');
    const { stdout } = cli(['check', 'a.rules'], { env: { FORCE_COLOR: '1', NO_COLOR: '1' } });
    expect([stdout.includes('No rule'), stdout.includes('\x1b'), stdout.includes('\x9b')]).toEqual([
      true,
      false,
      false,
    ]);
  });

  const examples = readdirSync(join(ROOT, 'examples'))
    .map((name) => ({
      name,
      files: readdirSync(join(ROOT, 'examples', name)).filter((file) => file.endsWith('.rules')),
    }))
    .filter(({ files }) => files.length > 0);
  it.each(examples)('passes the example $name strictly', ({ name, files }) => {
    const { status, stdout } = cliIn(join(ROOT, 'examples', name), ['check', '--strict', ...files]);
    expect(stdout).toContain('no problems found');
    expect(status).toBe(0);
  });
});

describe('diff', () => {
  const files = {
    'old.rules': "@free total >= 50 : Notify('a') : 0\n@paid * : 4.9",
    'new.rules': "@free total > 50 : Notify('a') : 0\n@paid * : 4.9",
    'same.rules': "50 <= total : Notify('a') : 0 | * : 4.9",
    'unclear.rules': "total >= 50 : Notify('a') : 0 | * : 4.9 + total * 0",
    'mail.mjs': pluginWith('team: z.string()'),
    'orders.csv': 'total\n49\n50\n50\n51\n',
  };

  it.each([
    [
      ['new.rules'],
      1,
      /@free \(line 1\) -> @paid \(line 2\)\n +for {"total":50}\n +old: 0, calls Notify\(team: 'a'\)\n +new: 4.9/,
    ],
    [['same.rules'], 0, /equivalent/],
    [['unclear.rules'], 1, /undecided: Could neither/],
    [['new.rules', 'main', '--data', 'orders.csv'], 1, /2 of 4 records changed[^]*: 2 records\n +record 2:/],
    [['new.rules', '--set', 'total=60'], 0, /No decision changes for these records/],
    [['none.rules'], 2, /^$/],
    [['new.rules', 'mian'], 2, /^$/],
  ])('old.rules %j exits with %i', (args, expected, output) => {
    const { cli, path } = scratch(files);
    const { status, stdout } = cli(['diff', 'old.rules', ...args, '--plugin', './mail.mjs']);
    expect(stdout).toMatch(output);
    expect([status, existsSync(path('acted'))]).toEqual([expected, false]);
  });

  it('prints one JSON document', () => {
    const { json } = scratch(files).cli([
      'diff',
      'old.rules',
      'new.rules',
      '--plugin',
      './mail.mjs',
      '--data',
      'orders.csv',
      '--json',
    ]);
    const changes = [
      { oldRules: [{ label: 'free', file: 'old.rules' }], count: 2, samples: [{ record: 2 }, { record: 3 }] },
    ];
    expect(json()).toMatchObject({ verdict: 'different', records: 4, sets: [{ set: 'main', changed: 2, changes }] });
  });
});
