import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cliIn, ROOT, scratch } from '../support/cli.js';

const CHECKS = [['check', '--strict'], ['test'], ['fmt', '--check']];

describe('init', () => {
  it('writes a project in which all that it suggests works', () => {
    const { cli, path } = scratch();
    const { status, stdout } = cli(['init', 'new/shop']);
    const suggested = [...stdout.matchAll(/^ {2}rulewright (.*)/gm)].map(([, line]) => line.split(' '));
    expect([status, suggested.map(([name]) => name)]).toEqual([0, ['check', 'test', 'run', 'explain']]);
    const results = [...suggested, ['check', '--strict', 'shipping.rules'], ['fmt', '--check']].map((args) =>
      cliIn(path('new/shop'), args),
    );
    for (const result of results) expect(result.status, result.stdout + result.stderr).toBe(0);
    expect(results[1].stdout).toContain('3 passed');
    expect(results[2].records().map(({ value }) => value)).toEqual([0, 4.9, 14.9, 4.9, 14.9]);
  });

  it('writes nothing if one of its files is there', () => {
    const { cli, read, folder } = scratch({ 'orders.csv': 'mine' });
    expect(cli(['init'])).toMatchObject({ status: 2, stderr: expect.stringContaining('orders.csv is already there') });
    expect([read('orders.csv'), readdirSync(folder)]).toEqual(['mine', ['node_modules', 'orders.csv']]);
  });

  it.skipIf(process.platform === 'win32')('does not write through a link', () => {
    const { cli, path } = scratch();
    symlinkSync('elsewhere', path('shipping.rules'));
    expect([cli(['init']).status, existsSync(path('elsewhere'))]).toEqual([2, false]);
  });

  it('keeps the settings that are there', () => {
    const { cli, read } = scratch({ 'rulewright.config.mjs': '// mine' });
    expect(cli(['init', '--json']).json()).toEqual({
      written: ['shipping.rules', 'orders.csv'],
      kept: ['rulewright.config.mjs'],
    });
    expect(read('rulewright.config.mjs')).toBe('// mine');
  });
});

describe('the examples', () => {
  const files = readdirSync(join(ROOT, 'examples'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.rules'),
  );

  it.each(files.flatMap((file) => CHECKS.map((args) => [file, args] as const)))('%s passes %j', (file, args) => {
    const folder = join(ROOT, 'examples', dirname(file));
    const needsFlag = existsSync(join(folder, 'plugin.mjs')) && !existsSync(join(folder, 'rulewright.config.mjs'));
    const { status, stdout, stderr } = cliIn(folder, [
      ...args,
      basename(file),
      ...(needsFlag ? ['--plugin', 'plugin.mjs'] : []),
    ]);
    expect(status, stdout + stderr).toBe(0);
  });
});
