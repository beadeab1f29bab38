import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');

interface Options {
  input?: string | Buffer;
  env?: Record<string, string>;
}

const environment = (more = {}) => ({ ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...more });

/** Runs the built command line in `cwd`. `records` is its standard output read as JSON Lines, `json` as one document. */
export function cliIn(cwd: string, args: string[], { input = '', env }: Options = {}) {
  const options = { cwd, input, env: environment(env), encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 50_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return {
    status,
    stdout,
    stderr,
    records: () => stdout.split('\n').flatMap((line) => (line === '' ? [] : [JSON.parse(line)])),
    json: () => JSON.parse(stdout),
  };
}

/** A folder with these files, where `rulewright` and its peers can be imported. It is removed after the current test. */
export function scratch(files: Record<string, string | Buffer> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'rulewright-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, content: string | Buffer) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  mkdirSync(path('node_modules'));
  symlinkSync(ROOT, path('node_modules/rulewright'), 'junction');
  for (const name of ['zod', 'tsyringe'])
    symlinkSync(join(ROOT, 'node_modules', name), path(`node_modules/${name}`), 'junction');
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    path,
    write,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    cli: (args: string[], options?: Options) => cliIn(folder, args, options),
    /** For a test that talks to the process while it runs. */
    start: (args: string[]) => spawn(process.execPath, [CLI, ...args], { cwd: folder, env: environment() }),
  };
}
