// Cold start: whole runs of the built command, as multiples of `node -e 0`. Usage: node bench/start.mjs [ROUNDS]
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const TARGET = 2.5;
const rounds = Number(process.argv[2] ?? 30);
const cwd = fileURLToPath(new URL('..', import.meta.url));
// Reading extra certificates slows every start of Node, which would flatter the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_DISABLE_COMPILE_CACHE: undefined };

const cli = (line) => ['dist/cli.js', ...line.split(' ')];
const flight = 'run examples/flights/compensation.rules --set delay=200 --set distance=500';
const cases = [
  { name: 'node -e 0', args: ['-e', '0'], output: /^$/ },
  { name: 'eval 1+1', args: cli('eval 1+1'), output: /^2\n$/ },
  { name: 'eval Round(1.5)', args: cli('eval Round(1.5)'), output: /^2\n$/ },
  { name: 'run a rule file', args: cli(flight), output: /"value":250/ },
  {
    name: 'eval 1+1, no code cache',
    args: cli('eval 1+1'),
    output: /^2\n$/,
    more: { NODE_DISABLE_COMPILE_CACHE: '1' },
  },
  { name: 'eval 1+1, with a plugin', args: cli('eval 1+1 --plugin examples/mail-merge/plugin.mjs'), output: /^2\n$/ },
].map((each) => ({ ...each, times: [] }));

// The cases take turns, so that a busy moment slows them alike. Round 0 fills the caches.
for (let round = 0; round <= rounds; round++) {
  for (const { args, output, more, times } of cases) {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd,
      env: { ...env, ...more },
      encoding: 'utf8',
    });
    if (round > 0) times.push(performance.now() - start);
    assert.equal(status, 0, stderr);
    assert.match(stdout, output);
  }
}

const medians = cases.map(({ times }) => times.sort((a, b) => a - b)[times.length >> 1]);
for (const [index, { name }] of cases.entries()) {
  console.log(
    `${name.padEnd(26)}${medians[index].toFixed(0).padStart(5)} ms  ${(medians[index] / medians[0]).toFixed(2)}x`,
  );
}
if (medians[1] / medians[0] > TARGET) {
  console.error(`eval 1+1 misses its target of ${TARGET}x.`);
  process.exitCode = 1;
}
