// The time and memory of loading a tariff, and of its index, at two sizes: node bench/load.mjs
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createEngine } from 'rulewright';
import { median } from './harness/contest.mjs';
import { chainText } from './harness/terms.mjs';
import { random, tariff } from './workloads.mjs';

const SIZES = [10_000, 100_000];
const ROUNDS = 5;
const MOST_GROWTH = 12;

function measured(work) {
  const held = () => (globalThis.gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
  const [before, start] = [held(), performance.now()];
  const result = work();
  const ms = performance.now() - start;
  return { result, ms, mb: (held() - before) / 2 ** 20 };
}

function measure(size) {
  const { rules, inputs } = tariff(size);
  const [text, engine, next] = [chainText(rules), createEngine(), random(1)];
  const load = measured(() => engine.load(text));
  // Two runs a rule reach most of the index, which grows where runs go.
  const index = measured(() => {
    for (let run = 0; run < 2 * size; run++)
      load.result.run('main', { ...inputs[run % inputs.length], zone: `Z${Math.floor((next() * size) / 50)}` });
  });
  // Using these keeps them out of what the collector frees during a measurement.
  if (rules.length === 0 || text === '' || load.result.sets.length === 0) throw new Error('Nothing was loaded.');
  return { 'load, ms': load.ms, 'load, MB': load.mb, 'index and runs, ms': index.ms, 'index, MB': index.mb };
}

if (process.argv[2]) console.log(JSON.stringify(measure(Number(process.argv[2]))));
else {
  const inProcess = (size) =>
    JSON.parse(execFileSync(process.execPath, ['--expose-gc', fileURLToPath(import.meta.url), size]));
  const rounds = Array.from({ length: ROUNDS }, () => SIZES.map(inProcess));
  console.log(
    `${''.padEnd(20)}${SIZES.map((size) => `${size} rules`.padStart(14)).join('')}   growth (target: at most ${MOST_GROWTH})`,
  );
  for (const name of Object.keys(rounds[0][0])) {
    const [small, large] = SIZES.map((_, position) => median(rounds.map((round) => round[position][name])));
    console.log(
      name.padEnd(20) + [small, large, large / small].map((figure) => figure.toFixed(1).padStart(14)).join(''),
    );
  }
}
