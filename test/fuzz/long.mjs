// Fuzzes the build: node test/fuzz/long.mjs [--seconds 600] [--seed FIRST] [--target NAME]
// With --seconds 0 it tries only the one seed, to show a fault again.
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

const LONGEST_SILENCE_MS = 30_000;
const SHOWN_OF_A_KIND = 3;

if (isMainThread) watch();
else await work(workerData);

/** Fuzzes in a worker, so that a hang or a full heap can be traced to its input. */
function watch() {
  const text = { type: 'string' };
  const { values } = parseArgs({ options: { seconds: text, seed: text, target: text } });
  const [seconds, seed] = [Number(values.seconds ?? 600), Number(values.seed ?? Date.now() % 1e9)];
  if (!(seconds >= 0) || !Number.isInteger(seed)) throw new Error('--seconds and --seed take numbers.');
  console.log(`Fuzzing for ${seconds} s from seed ${seed}.`);
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { seconds, seed, only: values.target },
    // The stack of Node's main thread, where hosts run.
    resourceLimits: { maxOldGenerationSizeMb: 256, stackSizeMb: 1 },
  });
  let current = 'the start';
  const stop = (reason) => {
    console.error(`At ${current}:`, reason);
    process.exit(1);
  };
  const silence = setTimeout(() => stop('it hangs'), LONGEST_SILENCE_MS).unref();
  worker.on('message', (next) => {
    current = next;
    silence.refresh();
  });
  worker.on('error', stop).on('exit', (code) => (process.exitCode = code));
}

async function work({ seconds, seed, only }) {
  const { fuzz, targets } = await import('./targets.mjs');
  if (only !== undefined && !(only in targets)) throw new Error(`The targets are: ${Object.keys(targets).join(', ')}.`);
  const names = only ? [only] : Object.keys(targets);
  const counts = Object.fromEntries(
    names.map((name) => [name, { inputs: 0, refused: 0, failed: 0, ran: 0, faults: 0, slowestMs: 0, slowestSeed: 0 }]),
  );
  const kinds = new Map();
  const end = Date.now() + seconds * 1000;
  do {
    for (const name of names) {
      parentPort.postMessage(`${name}, seed ${seed}`);
      const start = Date.now();
      const { reached, kind, report } = await fuzz(name, seed);
      const count = counts[name];
      if (Date.now() - start > count.slowestMs)
        Object.assign(count, { slowestMs: Date.now() - start, slowestSeed: seed });
      count.inputs++;
      count[reached]++;
      if (!kind) continue;
      count.faults++;
      kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
      if (kinds.get(kind) <= SHOWN_OF_A_KIND) console.log(`\n${report}`);
    }
    seed++;
    // Lets the worker's output through.
    await new Promise(setImmediate);
  } while (Date.now() < end);
  console.table(counts);
  for (const [kind, count] of kinds) console.log(`${count} × ${kind}`);
  process.exitCode = kinds.size > 0 ? 1 : 0;
}
