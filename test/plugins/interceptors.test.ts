import { getEventListeners } from 'node:events';
import { createEngine, defineAction, defineCommand, definePlugin, type Context, type Interceptor } from 'rulewright';
import { cache, retry, timeout } from 'rulewright/plugins';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf } from '../support/engines.js';

const commands = ['fetch'];
const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const never = () => new Promise(() => {});
const down = new Error('down');
const fail = (): never => {
  throw down;
};

/** A host whose command `Fetch` is told which call this is, counted from 1. */
function host(interceptors: Interceptor[], behave: (call: number, context: Context) => unknown) {
  const seen = { calls: 0 };
  const run = (_: unknown, context: Context) => behave(++seen.calls, context);
  const plugin = definePlugin({
    name: 'host',
    commands: [
      defineCommand({ name: 'Fetch', params: { key: z.unknown() }, run }),
      defineCommand({ name: 'Other', run }),
      defineAction({ name: 'Send', run }),
    ],
    interceptors,
  });
  return { seen, plugin };
}

/** The value or the error, once so much time has passed. */
async function within(ms: number, pending: Promise<unknown>): Promise<unknown> {
  let outcome: unknown = 'still waiting';
  const keep = (result: unknown) => (outcome = result);
  void pending.then(keep, keep);
  await vi.advanceTimersByTimeAsync(ms);
  return outcome;
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe.each(backEnds)('$name', ({ engineWith }) => {
  function setUp(...args: Parameters<typeof host>) {
    const { seen, plugin } = host(...args);
    const engine = engineWith({ plugins: [plugin] });
    type Options = Parameters<typeof engine.evaluate>[2];
    return {
      seen,
      engine,
      now: (key: unknown = 1, options?: Options) => engine.evaluate('Fetch(key)', { key }, options),
      later: (options?: Options) => engine.evaluateAsync('Fetch(1)', {}, options),
    };
  }

  describe('retry', () => {
    it('stays synchronous with no delay', () => {
      expect(setUp([retry({ commands, attempts: 3 })], (call) => (call < 3 ? fail() : call)).now()).toBe(3);
    });

    it('fails with the last error, and leaves other commands alone', () => {
      const { now, engine, seen } = setUp([retry({ commands, attempts: 3 })], fail);
      expect(errorOf(now)).toMatchObject({ code: 'command', cause: down });
      errorOf(() => engine.evaluate('Other()'));
      expect(seen.calls).toBe(4);
    });

    it('asks `when` with what the command threw', () => {
      const when = (error: unknown) => error === down;
      const { now, seen } = setUp([retry({ commands, attempts: 9, when })], (call) =>
        call < 2 ? fail() : JSON.parse(''),
      );
      expect(errorOf(now).cause).toBeInstanceOf(SyntaxError);
      expect(seen.calls).toBe(2);
    });

    it('does not repeat a call that passed a limit', () => {
      const { now, seen } = setUp([retry({ commands, attempts: 3 })], (_, context) => context.spendSteps(1e9));
      expect([errorOf(now).code, seen.calls]).toEqual(['limit', 1]);
    });

    it.each([fail, async () => fail()])('waits between attempts', async (failure) => {
      const { later } = setUp([retry({ commands, attempts: 3, delayMs: 50 })], (call) => (call < 3 ? failure() : call));
      const pending = later();
      expect([await within(99, pending), await within(1, pending)]).toEqual(['still waiting', 3]);
    });

    it('stops waiting when the run is aborted', async () => {
      const { later, seen } = setUp([retry({ commands, attempts: 3, delayMs: 50 })], fail);
      const controller = new AbortController();
      setTimeout(() => controller.abort(), 10);
      expect(await within(10, later({ signal: controller.signal }))).toMatchObject({ code: 'aborted' });
      expect([vi.getTimerCount(), seen.calls]).toEqual([0, 1]);
    });

    it('calls nothing more after a synchronous run has ended', async () => {
      const { now, seen } = setUp([retry({ commands, attempts: 3, delayMs: 50 })], fail);
      expect(errorOf(now).code).toBe('async');
      await vi.advanceTimersByTimeAsync(50);
      expect([vi.getTimerCount(), seen.calls]).toEqual([0, 1]);
    });
  });

  describe('timeout', () => {
    const limit = timeout({ commands, ms: 100 });

    it('gives up, and aborts the signal of the call', async () => {
      let signal: AbortSignal | undefined;
      const pending = setUp([limit], (_, context) => ((signal = context.signal), never())).later();
      expect(await within(99, pending)).toBe('still waiting');
      expect(await within(1, pending)).toMatchObject({
        code: 'command',
        message: expect.stringContaining('100 ms'),
        cause: { name: 'TimeoutError' },
        call: { command: 'Fetch' },
      });
      expect(signal?.aborted).toBe(true);
    });

    it('leaves no timer and no listener', async () => {
      const { signal } = new AbortController();
      await setUp([], async () => 1).later({ signal });
      const ofTheEngine = getEventListeners(signal, 'abort');
      expect(setUp([limit], () => 1).now(1, { signal })).toBe(1);
      errorOf(() => setUp([limit], fail).now(1, { signal }));
      expect(await within(5, setUp([limit], () => sleep(5).then(() => 2)).later({ signal }))).toBe(2);
      expect([vi.getTimerCount(), getEventListeners(signal, 'abort')]).toEqual([0, ofTheEngine]);
    });

    it("hands on the run's abort", async () => {
      let signal: AbortSignal | undefined;
      const controller = new AbortController();
      setTimeout(() => controller.abort(), 10);
      const { later } = setUp([limit], (_, context) => ((signal = context.signal), never()));
      expect(await within(10, later({ signal: controller.signal }))).toMatchObject({ code: 'aborted' });
      expect([signal?.aborted, vi.getTimerCount()]).toEqual([true, 0]);
    });

    it('limits each attempt inside retry, and all of them outside it', async () => {
      const again = retry({ commands, attempts: 5, delayMs: 60 });
      expect(await within(160, setUp([again, limit], (call) => (call < 2 ? never() : call)).later())).toBe(2);
      const { later, seen } = setUp([limit, again], fail);
      expect(await within(500, later())).toMatchObject({ cause: { name: 'TimeoutError' } });
      expect(seen.calls).toBe(2);
    });
  });

  describe('cache', () => {
    const cached = (behave: Parameters<typeof host>[1] = (call) => call, max?: number) =>
      setUp([cache({ commands, ms: 100, max })], behave);

    it('keeps a result until it expires', () => {
      const { now } = cached();
      expect([0, 99, 1].map((ms) => (vi.advanceTimersByTime(ms), now()))).toEqual([1, 1, 2]);
    });

    it('keys on content and type', () => {
      class Account {
        #id = Math.random();
        get id() {
          return this.#id;
        }
      }
      const data = () => [
        ...[1, '1', true, 'true', null, [], {}, ['a', 'b'], ['a,b'], [['a'], 'b'], new Date(1), { a: 1 }, { a: '1' }],
        ...[new Map([['a', 1]]), new Set([1]), new Set([2])],
      ];
      const accounts = [new Account(), new Account()];
      const { now } = cached();
      const results = () => [...data(), ...accounts].map((key) => now(key));
      const first = results();
      expect(new Set(first).size).toBe(first.length);
      expect(results()).toEqual(first);
      expect(now({ a: 1, b: 2 })).toBe(now({ b: 2, a: 1 }));
    });

    it('does not keep what has cyclic or very large arguments', () => {
      const loop: unknown[] = [];
      loop.push(loop, loop);
      const { now } = cached();
      expect([loop, loop, 'x'.repeat(1e5), 'x'.repeat(1e5)].map((key) => now(key))).toEqual([1, 2, 3, 4]);
    });

    it('keeps scopes and locales apart', async () => {
      const { container } = await import('tsyringe');
      const [a, b] = [container.createChildContainer(), container.createChildContainer()];
      const { now } = cached();
      const runs = [{ scope: a }, { scope: b }, {}, { locale: 'de' }, { scope: a }];
      expect(runs.map((options) => now(1, options))).toEqual([1, 2, 3, 4, 1]);
    });

    it('keeps engines apart', () => {
      const shared = cache({ commands, ms: 100 });
      expect(['a', 'b'].map((tenant) => setUp([shared], () => tenant).now())).toEqual(['a', 'b']);
    });

    it('drops the result unused for longest', () => {
      const { now } = cached(undefined, 2);
      expect([...'abacab'].map((key) => now(key))).toEqual([1, 2, 1, 3, 1, 4]);
    });

    it.each([fail, async () => fail()])('does not keep a failure', async (failure) => {
      const { later } = cached((call) => (call === 1 ? failure() : call));
      expect(await within(0, later())).toMatchObject({ cause: down });
      expect(await later()).toBe(2);
    });

    it('shares a call that is under way', async () => {
      const { later } = cached((call) => sleep(50).then(() => call));
      expect(await within(50, Promise.all([later(), later()]))).toEqual([1, 1]);
      await vi.advanceTimersByTimeAsync(99);
      expect(await later()).toBe(1);
    });

    it('does not fail a run because the one that made the call could not wait', async () => {
      const interceptors = [cache({ commands, ms: 100 }), retry({ commands, attempts: 3, delayMs: 50 })];
      const { now, later } = setUp(interceptors, (call) => (call === 1 ? fail() : call));
      expect(errorOf(now).code).toBe('async');
      expect(await within(50, later())).toBe(2);
    });

    it('does not fail a run because the one that made the call was aborted', async () => {
      const { later } = cached((call) => (call === 1 ? never() : call));
      const controller = new AbortController();
      const runs = [later({ signal: controller.signal }), later(), later()];
      setTimeout(() => controller.abort(), 10);
      expect(await within(10, Promise.allSettled(runs))).toMatchObject([
        { reason: { code: 'aborted' } },
        { value: 2 },
        { value: 2 },
      ]);
    });
  });
});

it.each<[string, () => Interceptor]>([
  ["'Fetc', which is not a command", () => retry({ commands: ['Fetc'], attempts: 2 })],
  ["'Trim', which is not a command", () => timeout({ commands: ['Trim'], ms: 5 })],
  ["'send', which is an action", () => cache({ commands: ['send'], ms: 5 })],
  ["'commands' of retry", () => retry({ commands: 'Fetch' as never, attempts: 2 })],
  ["'attempts' of retry", () => retry({ commands, attempts: 0 })],
  ["'delayMs' of retry", () => retry({ commands, attempts: 2, delayMs: NaN })],
  ["'when' of retry", () => retry({ commands, attempts: 2, when: true as never })],
  ["'ms' of timeout", () => timeout({ commands, ms: 2 ** 31 })],
  ["'ms' of cache", () => cache({ commands } as never)],
  ["'max' of cache", () => cache({ commands, ms: 5, max: 0.5 })],
])('refuses %s', (says, make) => {
  const error = errorOf(() => createEngine({ plugins: [host([make()], fail).plugin] }));
  expect(error).toMatchObject({ code: 'plugin', message: expect.stringContaining(says) });
});
