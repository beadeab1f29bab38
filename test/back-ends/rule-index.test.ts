import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deciderOf } from '../../packages/core/src/runtime/policy.js';
import { backEnds } from '../support/engines.js';
import { facts, longRuleFile } from './arbitraries.js';
import { observedEngine } from './observe.js';

const SCALE = Number(process.env.PROPERTY_SCALE ?? 1);

const indexOf = (book) => deciderOf(book.loaded.bound.callable('main')).buildIndex();

describe.each(backEnds)('$name', ({ jit, engineWith }) => {
  // A traced run tries every rule in order, and so is the reference.
  it.each([
    ['synchronous runs', 'run', {}],
    ['asynchronous runs', 'runAsync', { waits: true }],
    ['a zone that skipped a day', 'run', { timeZone: 'Pacific/Apia' }],
    ['absent facts read as null', 'run', { missing: 'null' }],
  ])('the index changes no value, error or call: %s', async (_, method, options) => {
    const { engine, observe } = observedEngine(jit, options);
    const inputs = fc.array(facts, { minLength: 40, maxLength: 40 });
    const property = fc.asyncProperty(longRuleFile, inputs, async (text, inputs) => {
      const book = engine.load(text);
      expect(indexOf(book)).toBeDefined();
      for (const input of inputs) {
        const wanted = await observe(() => book[method]('main', input, { trace: true }));
        expect(await observe(() => book[method]('main', input))).toEqual(wanted);
      }
    });
    await fc.assert(property, { seed: 7 + SCALE, numRuns: 10 * SCALE });
  });

  it.each([
    ['equality', (index) => `n == ${index}`],
    ['ranges', (index) => `n >= ${index} && n < ${index + 1}`],
    ['lists', (index) => `n in [${index}, ${-index - 1}]`],
    ['a term before an opaque one', (index) => `n == ${index} && Abs(n) >= 0`],
  ])('reads a fact a few times, not once a rule: %s', (_, check) => {
    const chain = engineWith().chain(
      Array.from({ length: 2000 }, (_, index) => `${check(index)} : ${index}`).join('|'),
    );
    let reads = 0;
    const input = {
      get n() {
        return (reads++, 1999);
      },
    };
    for (let run = 0; run < 5; run++) chain.run(input);
    reads = 0;
    expect(chain.run(input).value).toBe(1999);
    expect(reads).toBeLessThan(5);
  });
});
