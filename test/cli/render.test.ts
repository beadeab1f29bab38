import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cliIn, ROOT, scratch } from '../support/cli.js';

const named = (...names: string[]) => ({ input: JSON.stringify(names.map((name) => ({ name }))) });
const filesIn = (folder: string) => readdirSync(folder, { recursive: true }).sort();
const BOOK =
  'let both = name + name\ntemplate page (escape: html) """\n  <p>{both}</p>\n  """\ntemplate plain """\n  {name}\n  """\n';

describe('render', () => {
  it.for([
    [['t.txt'], `<a> & "b"`],
    [['t.HTML'], '&lt;a&gt; &amp; &quot;b&quot;'],
    [['t.html.tmpl'], '&lt;a&gt; &amp; &quot;b&quot;'],
    [['t.html', '--escape', 'none'], `<a> & "b"`],
    [['t.csv'], `"<a> & ""b"""`],
    [['t.sh'], `'<a> & "b"'`],
    [['t.json', '--delimiters', '${ }'], `{"name": "<a> & \\"b\\""}`],
    [['t.rules', 'plain'], `<a> & "b"`],
    [['t.rules', 'page'], `<p>${'&lt;a&gt; &amp; &quot;b&quot;'.repeat(2)}</p>`],
    [['t.txt', '--format', 'jsonl'], '{"record":1,"text":"<a> & \\"b\\""}'],
  ] as const)('%j gives %s', ([args, expected]) => {
    const text = { 't.json': '{"name": "${name}"}', 't.rules': BOOK }[args[0] as string] ?? '{name}';
    const result = scratch({ [args[0]]: text }).cli(['render', ...args, '--set', 'name=<a> & "b"']);
    expect(result).toMatchObject({ status: 0, stdout: `${expected}\n`, stderr: '' });
  });

  it('reads a template saved as UTF-16 with Windows line ends', () => {
    const { cli } = scratch({ 't.txt': Buffer.from('\uFEFFChère {name},\r\nà bientôt\r\n', 'utf16le') });
    expect(cli(['render', 't.txt', '--data', '-'], named('A', 'B')).stdout).toBe(
      'Chère A,\nà bientôt\nChère B,\nà bientôt\n',
    );
  });

  it('prints no part of a record that fails, and reports every one', () => {
    const result = scratch().cli(['render', '-e', 'Dear {name:a|b}', '--data', '-'], named(...'a????????????b'));
    expect(result).toMatchObject({ status: 1, stdout: 'Dear a\nDear b\n' });
    expect(result.stderr.match(/^record /gm)).toHaveLength(12);
  });

  it.for([
    [[], 'either a file or -e'],
    [['broken.html', '--out', 'out/{name}.html'], 'broken.html:2:'],
    [['broken.html', 'names.csv'], 'Write --data names.csv'],
    [['t.rules'], "has the templates 'page' and 'plain'"],
    [['t.rules', 'page', '--escape', 'url'], '--escape does not apply'],
    [['-e', 'x', '--out', 'out/'], 'is a folder'],
    [['-e', 'x', '--out', 'out/{name'], '--out:1:'],
    [['-e', 'x', '--out', 't.rules/{name}'], 'a file is in the place of a folder'],
    [['-e', 'x', '--delimiters', '[]'], 'an opener and a closer'],
  ] as const)('refuses %j, and writes nothing', ([args, message]) => {
    const { cli, path } = scratch({ 't.rules': BOOK, 'broken.html': 'Dear\n{name' });
    expect(cli(['render', ...args])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect(existsSync(path('out'))).toBe(false);
  });
});

describe('a mail merge', () => {
  const merge = (out: string, text = '{name}') => ['render', '-e', text, '--data', '-', '--out', out];

  it('writes the example', () => {
    const { path } = scratch();
    const args = [
      'reminder.html',
      '--data',
      'invoices.csv',
      '--plugin',
      './plugin.mjs',
      '--out',
      path('out/{invoice}.html'),
    ];
    expect(cliIn(join(ROOT, 'examples/mail-merge'), ['render', ...args]).stderr).toBe(
      '3 records: 3 written, 0 failed.\n',
    );
    expect(filesIn(path('out'))).toEqual(['0041.html', '0042.html', '0043.html']);
    expect(readFileSync(path('out/0043.html'), 'utf8')).toMatch(/Dear Test &lt;Labs&gt;,[^]*3 times[^]*Pay €420\.00/);
  });

  it('makes the folders of the pattern, lists the files, and escapes by their extension', () => {
    const { cli, read } = scratch();
    const result = cli(merge("out/{if name == 'a&b'}x{else}y{/if}/{name}.html"), named('a&b', 'c'));
    expect(result.stdout).toBe('out/x/a&b.html\nout/y/c.html\n');
    expect(read('out/x/a&b.html')).toBe('a&amp;b');
  });

  it("warns when a rule file's template does not escape for the files that it writes", () => {
    const result = scratch({ 't.rules': BOOK }).cli([
      'render',
      't.rules',
      'plain',
      '--set',
      'name=a',
      '--out',
      'a.html',
    ]);
    expect(result.stderr).toContain('Write (escape: html)');
  });

  it.for(['deep/out/{name}', 'deep/out/{name}/letter'])('lets no name leave the folder of %s', (out) => {
    const { cli, path } = scratch();
    const bad = [
      '../up',
      '..',
      '.',
      '',
      ' ',
      path('deep/absolute'),
      '..\\up',
      'a/b',
      '.hidden',
      'a\0b',
      'a\nb',
      'é'.repeat(128),
    ];
    const result = cli([...merge(out), '--format', 'jsonl'], named(...bad, 'fine'));
    expect(result.records().map(({ error }) => error?.code)).toEqual([...bad.map(() => 'unsafe'), undefined]);
    expect(filesIn(path('deep')).filter((name) => name !== 'out/fine/letter')).toEqual(['out', 'out/fine']);
    expect(result.status).toBe(1);
  });

  it('writes every file even when nobody reads the list of them', async () => {
    const { start, path } = scratch();
    const child = start(merge('out/{name}'));
    child.stdin.write('{"name":"first"}\n');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    const record = (_, n: number) => `${JSON.stringify({ name: `n${n}`, padding: 'x'.repeat(20_000) })}\n`;
    child.stdin.end(Array.from({ length: 20 }, record).join(''));
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(filesIn(path('out'))).toHaveLength(21);
  });

  it('follows no symbolic link out of the folder', () => {
    const { cli, path, read } = scratch({ 'outside/letter': 'kept' });
    mkdirSync(path('out/file'), { recursive: true });
    symlinkSync(path('outside'), path('out/folder'));
    symlinkSync(path('outside/letter'), path('out/file/letter'));
    symlinkSync(path('outside/new'), path('out/dangling'));
    const result = cli(merge('out/{name}/letter'), named('folder', 'file', 'dangling'));
    expect(result.stderr).toContain('0 written, 3 failed');
    expect([filesIn(path('outside')), read('outside/letter')]).toEqual([['letter'], 'kept']);
  });

  it('refuses a name that another record has, also in another case or accent form', () => {
    const { cli, path, read } = scratch();
    const result = cli(
      [...merge('out/{name}'), '--format', 'jsonl'],
      named('Zo\u00eb', 'Zo\u00eb', 'ZO\u00cb', 'Zoe\u0308'),
    );
    expect(result.records().map(({ error }) => error?.code)).toEqual([undefined, 'conflict', 'conflict', 'conflict']);
    expect([filesIn(path('out')), read('out/Zo\u00eb')]).toEqual([['Zo\u00eb'], 'Zo\u00eb']);
  });

  it('replaces an earlier file whole, with its permissions, or not at all', () => {
    const { cli, path, read } = scratch({ 'out/a': 'old', 'out/b': 'old', 'out/c/inner': 'old' });
    chmodSync(path('out/a'), 0o600);
    expect(cli(merge('out/{name}', 'new {name:a|c}'), named('a', 'b', 'c', 'd')).stderr).toContain(
      '1 written, 3 failed',
    );
    expect(filesIn(path('out'))).toEqual(['a', 'b', 'c', 'c/inner']);
    expect([read('out/a'), statSync(path('out/a')).mode & 0o777, read('out/b')]).toEqual(['new a', 0o600, 'old']);
  });

  it('replaces none of its inputs, and writes no settings file', () => {
    const data = 'name\nt.txt\nnames.csv\nrulewright.config.mjs\n';
    const { cli, read, path } = scratch({ 't.txt': 'Hi {name}', 'names.csv': data });
    expect(cli(['render', 't.txt', '--data', 'names.csv', '--out', '{name}']).stderr).toContain('0 written, 3 failed');
    expect([read('t.txt'), read('names.csv'), existsSync(path('rulewright.config.mjs'))]).toEqual([
      'Hi {name}',
      data,
      false,
    ]);
  });
});
