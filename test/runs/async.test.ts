import { defineAction, defineCommand } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf } from '../support/engines.js';
import { placesOf, recordingHost, rejectionOf } from '../support/host.js';

describe.each(backEnds)('$name', ({ engineWith }) => {
  function start(...commands) {
    const { log, plugins } = recordingHost();
    return { log, engine: engineWith({ plugins: [...plugins, { name: 'more', commands }] }) };
  }

  it.each([
    'Ask(null) : Do(1) | Ask(2) : Do(#) : Do(# + 1)',
    '* : [Ask(1) + Ask(2) * Ask(3), { a: Ask(4) }, -Ask(5), !Ask(6), Ask(7) in [Ask(7)]]',
    '* : [Ask(false) || Ask(1), Ask(null) ?? Ask(2), Ask(false) && Ask(3), Ask(false) ? Ask(4) : Ask(5)]',
    "* : [Ask([4, 5])[Ask(1)], Ask(null)?.Trim(), Max(...Ask([1, 2])), $'{Ask(1)}{Ask(2)}']",
    '* : [3, 1, 2].Where(n => Ask(n) > 1).Sort(n => Ask(n)).Map(n => Do(n))',
    '* : [1, 2, 3].Any(n => Ask(n) == 2)',
    'let x = Ask(1)\nrules each (all) { Ask(x) : Do(1) | Ask(false) : 2 | x : Do(3) }\n* : [each(), x]',
  ])('waits, in the same order, in %j', async (text) => {
    const [atOnce, later] = [start(), start()];
    const outcome = atOnce.engine.load(text).run('main');
    expect(await later.engine.load(text.replace(/Ask|Do/g, '$&Later')).runAsync('main')).toEqual(outcome);
    expect(later.log.map((call) => call.replace('Later', ''))).toEqual(atOnce.log);
  });

  it('refuses a synchronous run at the start, if it could reach something asynchronous', () => {
    const { log, engine } = start();
    const book = engine.load('rules far { * : AskLater(1) }\nrules near { * : 1 }\n* : Do(1) | false : far()');
    const error = errorOf(() => book.run('main'));
    expect([placesOf(error), log, book.run('near').value]).toEqual([['async 1:17'], [], 1]);
    expect(error.message).toContain('runAsync');
  });

  it('refuses an undeclared promise on meeting it, and one declared async at the start', async () => {
    const run = () => Promise.reject(new Error('late'));
    const { log, engine } = start(
      defineCommand({ name: 'Hidden', run }),
      defineCommand({ name: 'Told', async: true, run }),
    );
    expect(errorOf(() => engine.chain('* : Do(1) : Hidden() : Do(2)').run())).toMatchObject({
      code: 'async',
      calls: [{ command: 'Do', args: { value: 1 } }],
    });
    expect(errorOf(() => engine.chain('* : Do(3) : Told()').run()).code).toBe('async');
    expect(log).toEqual(['Do(1)']);
    expect((await rejectionOf(engine.evaluateAsync('Hidden()'))).cause).toEqual(new Error('late'));
  });

  it('waits for any thenable, as query builders give', async () => {
    const { engine } = start(defineCommand({ name: 'Query', run: () => ({ then: (resolve) => resolve(false) }) }));
    expect((await engine.chain('Query() : 1 | * : 2').runAsync()).value).toBe(2);
  });

  it('rejects, and never throws, in the asynchronous forms', async () => {
    const { engine } = start();
    const pending = [
      engine.evaluateAsync('1 +'),
      engine.chain('* : 1').runAsync('{}'),
      engine.load('').runAsync('main'),
    ];
    const errors = await Promise.all(pending.map(rejectionOf));
    expect(errors.map(({ code }) => code)).toEqual(['syntax', 'arguments', 'unknown-name']);
  });

  it('keeps concurrent runs apart', async () => {
    const wait = defineCommand({
      name: 'Wait',
      params: { turns: z.number() },
      async run({ turns }) {
        for (let turn = 0; turn < turns; turn++) await null;
        return turns;
      },
    });
    const book = start(wait).engine.load(`let own = Wait(n)
      @even Wait(40 - n) % 2 == 0 : Emit('n', own) : [1, 2].Sum(k => Wait(own) * k)
      @odd * : own : Wait(#) : -#`);
    const numbers = Array.from({ length: 40 }, (_, n) => n + 1);
    expect(await Promise.all(numbers.map((n) => book.runAsync('main', { n })))).toMatchObject(
      numbers.map((n) =>
        n % 2 === 0
          ? { value: 3 * n, fired: [{ label: 'even' }], events: [{ data: n }] }
          : { value: -n, fired: [{ label: 'odd' }], events: [] },
      ),
    );
  });

  it('lets a command run the chain that called it', () => {
    const again = defineCommand({ name: 'Again', params: { n: z.number() }, run: ({ n }) => chain.run({ n }).value });
    const chain = start(again).engine.chain('@end n == 0 : 1 | @more n : Again(n - 1) * # * n');
    expect(chain.run({ n: 3 })).toMatchObject({ value: 36, fired: [{ label: 'more' }] });
  });

  describe('signal', () => {
    it.each([{}, { dryRun: true }])('runs nothing once it has fired, with %j', (options) => {
      const { log, engine } = start();
      const error = errorOf(() => engine.evaluate('Ask(1)', {}, { ...options, signal: AbortSignal.abort('closing') }));
      expect([error.code, error.cause, log]).toEqual(['aborted', 'closing', []]);
    });

    it('ends the wait for a command that never answers, and tells that command', async () => {
      const controller = new AbortController();
      let seen: AbortSignal;
      const hang = defineAction({ name: 'Hang', run: (_, { signal }) => new Promise(() => (seen = signal)) });
      const { log, engine } = start(hang);
      const pending = engine.chain('* : Do(1) : Hang() : Do(2)').runAsync({}, { signal: controller.signal });
      setImmediate(() => controller.abort());
      expect(await rejectionOf(pending)).toMatchObject({ code: 'aborted', calls: [{ command: 'Do' }] });
      expect([log, seen.aborted]).toEqual([['Do(1)'], true]);
    });

    it.each(['Do', 'Ask'])('stops a synchronous run before %s', (next) => {
      const controller = new AbortController();
      const { log, engine } = start(defineAction({ name: 'Stop', run: () => controller.abort() }));
      const error = errorOf(() => engine.chain(`* : Stop() : ${next}(1)`).run({}, { signal: controller.signal }));
      expect([error.code, log]).toEqual(['aborted', []]);
    });
  });
});
