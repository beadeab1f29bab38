import { deepStrictEqual } from 'node:assert';
import { fork } from 'node:child_process';

const WARM_UP_MS = 2000;
/** Short, so that the contenders of one round meet the machine in the same state. */
const ROUND_MS = 40;

function reply(child) {
  return new Promise((resolve, reject) => {
    const onExit = (code) => reject(new Error(`${child.spawnargs.slice(-2).join(' ')} ended with code ${code}.`));
    child.once('exit', onExit).once('message', (message) => {
      child.off('exit', onExit);
      resolve(message);
    });
  });
}

function timeFor(child, milliseconds) {
  child.send(milliseconds);
  return reply(child);
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Each contender's nanoseconds an operation, a round at a time. All must first give the first one's results. */
export async function contest(caseName, contenders, rounds) {
  const children = [];
  try {
    let expected;
    for (const name of contenders) {
      children.push(fork(new URL('worker.mjs', import.meta.url), [caseName, name]));
      const results = await reply(children.at(-1));
      expected ??= results;
      deepStrictEqual(results, expected.slice(0, results.length), `${name} gives other results on ${caseName}.`);
      await timeFor(children.at(-1), WARM_UP_MS);
    }
    const times = Object.fromEntries(contenders.map((name) => [name, []]));
    for (let round = 0; round < rounds; round++)
      for (const [index, name] of contenders.entries()) times[name].push(await timeFor(children[index], ROUND_MS));
    return times;
  } finally {
    for (const child of children) child.kill();
  }
}
