import { createEngine } from 'rulewright';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

describe.each(backEnds)('$name', ({ engineWith }) => {
  it("takes the engine's options as defaults, which a run overrides one by one", () => {
    const chain = engineWith({ timeZone: 'Asia/Tokyo', locale: 'de-DE' }).chain("* : [Hour(Now()), Format(0.5, 'F1')]");
    const options = [{ timeZone: 'UTC' }, { now: '2026-01-01T03:00', locale: undefined }, undefined];
    expect(options.map((given) => chain.run({}, given).value)).toEqual([
      [7, '0,5'],
      [3, '0,5'],
      [16, '0,5'],
    ]);
  });

  it('reads the clock once a run', () => {
    let time = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (time += 1000));
    onTestFinished(() => clock.mockRestore());
    const chain = engineWith({ now: undefined }).chain('Now() : [#, Now()]');
    const [first, second] = [chain.run().value, chain.run().value];
    expect(first[0]).toEqual(first[1]);
    expect(second[0]).not.toEqual(first[0]);
  });

  it('repeats random values for a seed, in every run', () => {
    const chain = engineWith().chain('* : [Random(), Uuid()]');
    const values = ['a', 'a', 'b', undefined, undefined].map((seed) => JSON.stringify(chain.run({}, { seed }).value));
    expect(values[1]).toBe(values[0]);
    expect(new Set(values).size).toBe(4);
  });

  it('gives each run the whole of its limits', () => {
    const chain = engineWith({ limits: { characters: 100 } }).chain("* : Repeat('x', n)");
    expect(errorOf(() => chain.run({ n: 101 })).message).toContain('limits.characters');
    expect([60, 60].map((n) => chain.run({ n }).value.length)).toEqual([60, 60]);
  });
});

const engine = createEngine();

it.each([
  ["Did you mean 'dryRun'?", () => engine.evaluate('1', {}, { dryrun: true })],
  ["Did you mean 'plugins'?", () => createEngine({ plugin: [] })],
  ["Did you mean 'steps'?", () => createEngine({ limits: { step: 1 } })],
  ['dryRun has no effect here', () => engine.chain('* : 1', { dryRun: true })],
  ['timeZone has no effect here', () => engine.load('', { timeZone: 'Europe/Oslo' })],
  ['Give it to createEngine', () => engine.evaluate('1', {}, { missing: 'null' })],
  ["one of 'first', 'all', 'unique'", () => engine.chain('* : 1', { policy: 'any' })],
  ['not a time zone', () => engine.evaluate('1', {}, { timeZone: 'Oslo' })],
  ['not a known locale', () => engine.evaluate('1', {}, { locale: 'de_DE' })],
  ['now must be a date', () => engine.evaluate('1', {}, { now: 'tomorrow' })],
  ['an AbortSignal', () => engine.evaluate('1', {}, { signal: new AbortController() })],
  ['await createSandbox()', () => createEngine({ sandbox: Promise.resolve() })],
  ['JSON.parse', () => engine.evaluate('1', '{"a":1}')],
  ["'utf8'", () => engine.load(Buffer.from('* : 1'))],
])('refuses a wrong option or argument: %s', (advice, use) => {
  expect(errorOf(use)).toMatchObject({ code: 'arguments', message: expect.stringContaining(advice) });
});
