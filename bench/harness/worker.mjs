// One contender on one case, alone in its process. It sends its results first, then a time for each message.
import { Bench } from 'tinybench';
import { CASES } from './cases.mjs';

const CHECKING_MS = 3000;
const FEWEST_INPUTS = 20;
const BATCH_MS = 400;
const FEWEST_TIMED = 10;

const [caseName, contenderName] = process.argv.slice(2);
const { inputs, work } = CASES[caseName].prepare(await import(`../contenders/${contenderName}.mjs`));

// A peer too slow for all the inputs is checked and timed on those that it gets through.
const results = [];
const isAsync = work(inputs[0]) instanceof Promise;
const start = performance.now();
while (results.length < inputs.length) {
  results.push(await work(inputs[results.length]));
  if (results.length >= FEWEST_INPUTS && performance.now() > start + CHECKING_MS) break;
}
const msEach = (performance.now() - start) / results.length;
const batch = inputs.slice(0, Math.max(FEWEST_TIMED, BATCH_MS / msEach));

/** Reading a character makes the runtime join a string's pieces, as any use of it would. */
const used = (result) => (typeof result === 'string' ? result.charCodeAt(result.length >> 1) : result ? 1 : 0);

function runBatch() {
  let sum = 0;
  for (let index = 0; index < batch.length; index++) sum += used(work(batch[index]));
  globalThis.sink = sum;
}

async function runBatchAsync() {
  for (const input of batch) globalThis.sink = used(await work(input));
}

process.on('message', async (time) => {
  const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
  const [task] = await bench.add('batch', isAsync ? runBatchAsync : runBatch, { async: isAsync }).run();
  process.send((task.result.latency.p50 * 1e6) / batch.length);
});
process.send(results);
