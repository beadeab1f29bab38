import { defineAction, defineCommand } from 'rulewright';
import { container } from 'tsyringe';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf, NOW } from '../support/engines.js';
import { placesOf, recordingHost, rejectionOf } from '../support/host.js';

const call = (command: string, value: unknown) => ({ command, args: { value } });
const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value));

describe.each(backEnds)('$name', ({ engineWith }) => {
  function start(...commands) {
    const { log, plugins } = recordingHost();
    return { log, engine: engineWith({ plugins: [...plugins, { name: 'more', commands }] }) };
  }

  describe('a failed run', () => {
    it('has the cause, the failed call and the actions that had completed', () => {
      const error = errorOf(() => start().engine.chain('Ask(1) : Do(2) : BrokenDo(3) : Do(4)').run());
      expect(placesOf(error)).toEqual(['command 1:18']);
      expect(error.message).toContain('BrokenDo failed: out of order');
      expect([error.cause, error.call, error.calls]).toEqual([
        new Error('out of order'),
        call('BrokenDo', 3),
        [call('Do', 2)],
      ]);
    });

    it.each([
      ["Fail('Sold out.')", 'command'],
      ['absent', 'missing-fact'],
      ['BrokenAsk()', 'command'],
    ])('lists the completed actions when %s ends it', async (step, code) => {
      const error = await rejectionOf(start().engine.chain(`* : DoLater(1) : ${step}`).runAsync());
      expect([error.code, error.calls]).toEqual([code, [call('DoLater', 1)]]);
    });

    it.each([['text'], [undefined], [{ status: 503 }]])('keeps a thrown %j as the cause', (thrown) => {
      const run = () => {
        throw thrown;
      };
      const error = errorOf(() => start(defineCommand({ name: 'F', run })).engine.evaluate('F()'));
      expect([error.code, error.cause]).toEqual(['command', thrown]);
    });

    it('is a failure of the command that started it, in an outer run', () => {
      const { engine } = start(defineCommand({ name: 'Inner', run: () => engine.evaluate('absent') }));
      const error = errorOf(() => engine.evaluate('1 + Inner()'));
      expect([placesOf(error), error.cause.code]).toEqual([['command 1:5'], 'missing-fact']);
    });
  });

  describe('replay', () => {
    const book = defineAction({
      name: 'Book',
      params: {
        arrival: z.date(),
        code: z.string().transform((text) => `<${text}>`),
        note: z.string().optional(),
        nights: z.number().default(1),
        rooms: z.array(z.number()),
      },
      rest: 'rooms',
      run: (args) => args,
    });

    it('does what the run would have done, after a trip through JSON', async () => {
      const { engine } = start(book);
      const chain = engine.chain("* : Book(Now(), 'a', rooms: ['101', 102])");
      const { calls } = chain.run({}, { dryRun: true });
      const args = { arrival: NOW, code: '<a>', nights: 1, rooms: [101, 102] };
      expect([chain.run().value, ...(await engine.replay(throughJson(calls)))]).toEqual([args, args]);
    });

    it("runs an error's call again, in the scope that it is given", async () => {
      const send = defineAction({
        name: 'Send',
        params: { to: z.string() },
        run: ({ to }, { resolve }) => resolve('mail') + to,
      });
      const { engine } = start(send);
      const error = errorOf(() => engine.evaluate("Send('Ida')"));
      const scope = container.createChildContainer().registerInstance('mail', 'sent to ');
      expect(await engine.replay(throughJson([error.call]), { scope })).toEqual(['sent to Ida']);
    });

    it('runs in order, and stops at a failure', async () => {
      const { log, engine } = start();
      const calls = [call('DoLater', 1), call('Do', 2), call('BrokenDo', 3), call('Do', 4)];
      const error = await rejectionOf(engine.replay(calls));
      expect([error.call, error.calls, log]).toEqual([calls[2], calls.slice(0, 2), ['DoLater(1)', 'Do(2)']]);
    });

    it.each([
      [call('Gone', 1), 'unknown-name'],
      [{ command: 'Do', args: {} }, 'arguments'],
      [{ command: 'Do' }, 'arguments'],
    ])('runs nothing when %j is in the list', async (bad, code) => {
      const { log, engine } = start();
      expect([(await rejectionOf(engine.replay([call('Do', 1), bad]))).code, log]).toEqual([code, []]);
    });
  });
});
