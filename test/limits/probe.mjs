// Runs the cases on the build, and prints a line of JSON for each. It is a process of its own, to have a small heap.
// Usage: node --max-old-space-size=256 test/limits/probe.mjs [--jit] [--scale 0.02] [--only OUTCOME] [PART OF A NAME…]
import { writeSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { createEngine, defineAction, definePlugin, RulewrightError } from 'rulewright';
import { z } from 'zod';
import { cases } from './cases.mjs';

const options = {
  jit: { type: 'boolean', default: false },
  scale: { type: 'string', default: '1' },
  only: { type: 'string', multiple: true },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const scale = Number(values.scale);
const lowered = scale < 1 ? { steps: 10e6 * scale, characters: 16e6 * scale } : {};

const send = defineAction({ name: 'Send', params: { value: z.unknown() }, run: () => null });
const plugins = [definePlugin({ name: 'host', commands: [send] })];

async function outcomeOf(work, limits) {
  try {
    await work(createEngine({ plugins, limits, jit: values.jit }));
    return { outcome: 'ok', message: '' };
  } catch (error) {
    if (!(error instanceof RulewrightError)) return { outcome: 'exception', message: error.stack };
    // An overflow of the stack is a `limit` error too, but only as a last resort, which no case should need.
    const limit = error.code === 'limit' && !error.cause && /limits\.(\w+)/.exec(error.message)?.[1];
    return { outcome: limit || error.code, message: error.message };
  }
}

for (const [name, expected, work] of cases) {
  if (values.only && !values.only.includes(expected)) continue;
  if (positionals.length > 0 && !positionals.some((part) => name.includes(part))) continue;
  const before = process.cpuUsage();
  const { outcome, message } = await outcomeOf(work, expected in lowered ? lowered : {});
  const ms = Math.round(process.cpuUsage(before).user / 1000);
  const line = { name, expected, outcome, ms, length: message.length, message: message.slice(0, 300) };
  writeSync(1, `${JSON.stringify(line)}\n`);
}
