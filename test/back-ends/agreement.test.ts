import fc from 'fast-check';
import { RulewrightError } from 'rulewright';
import { expect, it } from 'vitest';
import { facts, ruleFile } from './arbitraries.js';
import { observedEngine } from './observe.js';

const SCALE = Number(process.env.PROPERTY_SCALE ?? 1);

it.each([
  ['synchronous runs', 'run', {}],
  ['asynchronous runs', 'runAsync', { waits: true }],
  ['synchronous runs that meet promises', 'run', { waits: true }],
  ['absent facts read as null', 'run', { missing: 'null' }],
  ['tight limits', 'run', { limits: { steps: 6, characters: 8 } }],
])('both back ends give the same value, error and calls: %s', async (_, method, options) => {
  const [reference, generated] = [false, true].map((jit) => observedEngine(jit, options));
  const seen = new Set();
  const property = fc.asyncProperty(ruleFile, fc.array(facts, { minLength: 8, maxLength: 8 }), async (text, inputs) => {
    let expected;
    try {
      expected = reference.engine.load(text);
    } catch (error) {
      fc.pre(!(error instanceof RulewrightError));
      throw error;
    }
    const actual = generated.engine.load(text);
    for (const input of inputs) {
      const wanted = await reference.observe(() => expected[method]('main', input));
      expect(await generated.observe(() => actual[method]('main', input))).toEqual(wanted);
      seen.add(wanted.code ?? wanted.matched);
    }
  });
  await fc.assert(property, { seed: 20 + SCALE, numRuns: 200 * SCALE });
  expect([...seen]).toEqual(expect.arrayContaining([true, false, 'type', 'command', 'arguments']));
});
