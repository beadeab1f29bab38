import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, ROOT, scratch } from '../support/cli.js';

const PLUGIN = `
  import { defineAction, defineCommand, definePlugin, lambda, RulewrightError } from 'rulewright';
  import { z } from 'zod';
  export default definePlugin({
    name: 'shop',
    commands: [
      defineCommand({ name: 'Apply', params: { to: z.number(), work: lambda() }, run: ({ to, work }) => work(to, 0) }),
      defineCommand({ name: 'Refuse', run() { throw new RulewrightError('choice', 'Refused.'); } }),
      defineCommand({ name: 'Never', run: () => new Promise(() => {}) }),
      defineAction({ name: 'Send', params: { to: z.string() }, run: async ({ to }) => console.log('sent to', to) }),
    ],
  });`;

/** The coverage run puts the library's build in the place of the standalone one. */
const ofStandalone = it.skipIf(process.env.PROCESS_COVERAGE);

describe('plugins', () => {
  it('share the library with the command, and what they log is kept out of the results', () => {
    const { cli } = scratch({
      'shop.mjs': PLUGIN,
      'a.rules': "n > 1 : Refuse()\n* : Send('ops') : Apply(n, x => x + 1)",
    });
    const result = cli(['run', 'a.rules', '--plugin=shop.mjs', '--data', '-'], { input: 'n\n1\n2\n' });
    expect(result.records()).toMatchObject([{ value: 2 }, { error: { code: 'choice', file: 'a.rules', line: 1 } }]);
    expect(result.stderr).toContain('sent to ops');
  });

  it('have their actions listed, and not run, in a dry run', () => {
    const { cli } = scratch({ 'shop.mjs': PLUGIN, 'a.rules': "* : Send('ops') : 1" });
    const result = cli(['run', 'a.rules', '--plugin', './shop.mjs', '--dry-run']);
    expect(result.records()).toMatchObject([
      { value: 1, calls: [{ command: 'Send', args: { to: 'ops' } }], complete: true },
    ]);
    expect(result.stderr).toBe('');
  });

  it('may be installed packages, and are listed by commands', () => {
    const { cli } = scratch({
      'node_modules/shop-rules/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
      'node_modules/shop-rules/main.js': PLUGIN,
    });
    const listed = cli(['commands', 'send', '--plugin', 'shop-rules', '--json']).json();
    expect(listed).toMatchObject([{ name: 'Send', kind: 'action', plugin: 'shop', signature: 'Send(to: text)' }]);
  });

  it('that never answer are an error, and not a silent end', () => {
    const result = scratch({ 'shop.mjs': PLUGIN }).cli(['eval', 'Never()', '--plugin', 'shop.mjs']);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('never settles') });
  });

  it.for([
    ['./none.mjs', 'there is no such file.'],
    ['bare.mjs', 'it has no default export.'],
    ['needy.mjs', 'npm install left-out'],
  ])('%s is refused', ([module, message]) => {
    const { cli } = scratch({ 'bare.mjs': 'export const a = 1;', 'needy.mjs': "import 'left-out';" });
    expect(cli(['eval', '1', '--plugin', module])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('rulewright.config.mjs', () => {
  it('gives plugins and defaults, which flags override', () => {
    const { cli } = scratch({
      'shop.mjs': PLUGIN,
      'rulewright.config.mjs': `import shop from './shop.mjs';
        export default { plugins: [shop], locale: 'de-DE', currency: 'USD' };`,
    });
    const args = ['render', '-e', '{Apply(1200, x => x):C}'];
    expect(cli([...args, '--currency', 'EUR']).stdout).toMatch(/^1\.200,00\s€\n$/);
    expect(cli([...args, '--no-config']).stderr).toContain("There is no command 'Apply'.");
  });

  it('refuses a misspelt setting', () => {
    const { cli } = scratch({ 'other.mjs': 'export default { plugin: [] };' });
    const result = cli(['eval', '1', '--config', 'other.mjs']);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("Did you mean 'plugins'?") });
  });
});

describe('scripts', () => {
  const files = {
    'a.rules': "include 'b.rules'\n* : doubled",
    'b.rules': 'let doubled = [EVAL]n * 2[/EVAL]',
    'loaded.cjs':
      "process.on('exit', () => console.error(Object.keys(require.cache).some((path) => /quickjs/.test(path))));",
  };
  const env = { NODE_OPTIONS: '--require ./loaded.cjs' };

  ofStandalone('run by default, and the sandbox is loaded only for them', () => {
    const { cli } = scratch(files);
    expect(cli(['run', 'a.rules', '--set', 'n=4'], { env })).toMatchObject({
      stdout: expect.stringContaining('"value":8'),
      stderr: 'true\n',
    });
    expect(cli(['eval', "'[EVAL]'"], { env })).toMatchObject({ stdout: '"[EVAL]"\n', stderr: 'false\n' });
  });

  it('are refused with --no-scripts', () => {
    const result = scratch(files).cli(['run', 'a.rules', '--no-scripts']);
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('b.rules:1:') });
    expect(result.stderr).toContain('--no-scripts');
  });

  it('take their limits from the settings', () => {
    const { cli } = scratch({ 'rulewright.config.mjs': 'export default { sandbox: { timeoutMs: 37 } };' });
    expect(cli(['eval', '[EVAL]for (;;);[/EVAL]'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/\b37 |740,000 steps/),
    });
  });
});

ofStandalone('keeps compiled code beside the build, and never uses it for other code', () => {
  const { path } = scratch({ 'package.json': '{ "type": "module" }' });
  const imported = readFileSync(CLI, 'utf8').match(/(?<=^import "\.\/).*\.js/gm) ?? [];
  for (const name of ['cli.js', 'chunks/standalone.cjs', ...imported]) cpSync(join(ROOT, 'dist', name), path(name));
  const help = () => spawnSync(process.execPath, [path('cli.js'), '--help'], { encoding: 'utf8' }).stdout;
  expect(help()).toContain('Exit codes');
  expect(readdirSync(path('chunks'))).toContainEqual(expect.stringMatching(/\.cache$/));
  expect(help()).toContain('Exit codes');
  const build = path('chunks/standalone.cjs');
  writeFileSync(build, readFileSync(build, 'utf8').replace('Exit codes', 'EXIT CODES'));
  expect(help()).toContain('EXIT CODES');
});
