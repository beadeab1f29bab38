import { execFileSync } from 'node:child_process';
import { createSandbox } from 'rulewright/sandbox';
import { afterEach, expect, it, vi } from 'vitest';
import { QuickJs } from '../../packages/sandbox/src/quickjs.js';

afterEach(() => void vi.restoreAllMocks());

it.each<[string, keyof QuickJs | 'confine', (argument: never) => unknown]>([
  ['a snapshot undoes an evaluation', 'fromSnapshot', (work: () => unknown) => work()],
  ['memory cannot grow', 'confine', (imports: unknown) => imports],
  ['memory has the known layout', 'hasExpectedLayout', () => false],
])('refuses to start unless %s', async (assumption, method, broken) => {
  vi.spyOn(QuickJs.prototype as unknown as Record<string, typeof broken>, method).mockImplementation(broken);
  await expect(createSandbox()).rejects.toMatchObject({ code: 'script', message: expect.stringContaining(assumption) });
});

it('loads by require, in a process that forbids code generation', () => {
  const code = `require('rulewright/sandbox').createSandbox({ timeoutMs: 20000 }).then((sandbox) => {
    console.log(require('rulewright').createEngine({ sandbox }).evaluate('[EVAL]a * 2[/EVAL]', { a: 21 }));
  })`;
  const flags = ['--disallow-code-generation-from-strings', '--no-warnings'];
  const output = execFileSync(process.execPath, [...flags, '-e', code], { cwd: new URL('../..', import.meta.url) });
  expect(String(output).trim()).toBe('42');
});
