import { expect, test } from 'vitest';
import { attempt, checkSame } from './oracle.mjs';
import { fuzz, targets } from './targets.mjs';
import { createEngine } from 'rulewright';

const SEEDS = 120;

test.each(Object.keys(targets))(
  '%s: any input gives a result or a placed error, alike on both back ends',
  async (target) => {
    const results = [];
    for (let seed = 0; seed < SEEDS; seed++) results.push(await fuzz(target, seed));
    expect(results.flatMap(({ report }) => report ?? [])).toEqual([]);
    // A grammar that only wrote nonsense would never reach the back ends.
    expect(results.filter(({ reached }) => reached === 'ran').length).toBeGreaterThan(SEEDS / 5);
  },
);

const trap = {
  get list() {
    return (null as any).length;
  },
};

test.each([
  ['another kind of exception', () => JSON.parse('{'), ''],
  ['an exception inside the engine', () => createEngine().evaluate('list', trap), 'list'],
  ['a place outside the source', () => createEngine().evaluate('1 +\n)'), '1 +'],
])('the fuzzer notices %s', async (kind, work, source) => {
  await expect(attempt(work, { undefined: source })).rejects.toThrow(kind);
});

test.each([
  [{ value: 0 }, { value: -0 }],
  [
    { value: 1, calls: ['A', 'B'] },
    { value: 1, calls: ['B', 'A'] },
  ],
])('the fuzzer tells %o from %o', (first, second) => {
  expect(() => checkSame('they differ', first, second)).toThrow('they differ');
});
