import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ROOT } from './markdown.js';

const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
const timeout = 50_000;

export async function runModule(path: string, cwd: string) {
  const child = spawn(process.execPath, [path], { cwd, env, timeout, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { stdout, stderr, status };
}

const quoted = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;

/** Types the sample's `$ ` lines into one shell, and gives what a terminal would then show. */
export async function replayConsole(sample: string, cwd: string): Promise<string> {
  const cli = [process.execPath, '--import', join(ROOT, 'test/docs/terminal.mjs'), join(ROOT, 'dist/cli.js')];
  const commands = sample.match(/^\$ (?:.*\\\n)*.*/gm) ?? [];
  const script = [
    `rulewright() { ${cli.map(quoted).join(' ')} "$@"; }`,
    // Echoing a command must not lose the exit code of the one before it.
    ...commands.map((line) => `last=$?; printf '%s\\n' ${quoted(line)}; (exit $last); ${line.slice(2)}`),
  ].join('\n');
  const transcript = `${cwd}.transcript`;
  const output = openSync(transcript, 'w');
  const options = { cwd, timeout, env: { ...env, TRANSCRIPT: transcript } };
  await once(spawn('sh', ['-c', script], { ...options, stdio: ['ignore', output, output] }), 'close');
  closeSync(output);
  return readFileSync(transcript, 'utf8');
}
