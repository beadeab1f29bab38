// `npm run test:limits` spends the default budgets of steps and characters in full, which shows that the heap holds them.
// The ordinary suite lowers those two, and tries generated code only on them, to be quick.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { backEnds } from '../support/engines.js';
import { cases } from './cases.mjs';

const PROBE = fileURLToPath(new URL('probe.mjs', import.meta.url));
const IS_FULL = import.meta.env.MODE === 'full';
/** Far above what any case takes: it tells a hang from a busy machine. */
const TIME_CAP_MS = 45_000;
const LONGEST_MESSAGE = 8000;

async function probe(flags: string[]) {
  const child = spawn(process.execPath, ['--max-old-space-size=256', PROBE, ...flags]);
  const closed = once(child, 'close');
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const cap = setTimeout(() => child.kill('SIGKILL'), TIME_CAP_MS);
  const results = [];
  for await (const line of createInterface({ input: child.stdout })) {
    results.push(JSON.parse(line));
    cap.refresh();
  }
  clearTimeout(cap);
  const [status, signal] = await closed;
  return { results, ending: signal ?? status, stderr };
}

test.each(backEnds)(
  '$name: oversized input is refused with a short message, within 256 MB and a time cap',
  async ({ jit }) => {
    const only = jit && !IS_FULL ? ['steps', 'characters'] : [];
    const chosen = cases.filter(([, outcome]) => only.length === 0 || only.includes(outcome));
    const flags = [`--scale=${IS_FULL ? 1 : 0.02}`, ...only.map((outcome) => `--only=${outcome}`)];
    const { results, ending, stderr } = await probe(jit ? ['--jit', ...flags] : flags);
    expect(ending, `at "${chosen[results.length]?.[0]}"\n${stderr}`).toBe(0);
    expect(results).toHaveLength(chosen.length);
    expect(results.filter(({ outcome, expected }) => outcome !== expected)).toEqual([]);
    expect(results.filter(({ length }) => length > LONGEST_MESSAGE)).toEqual([]);
  },
  900_000,
);
