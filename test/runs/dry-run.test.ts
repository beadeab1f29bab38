import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { recordingHost } from '../support/host.js';

const done = (value: unknown) => ({ command: 'Do', args: { value } });

describe.each(backEnds)('$name', ({ engineWith }) => {
  function start(text: string, options = {}) {
    const { log, plugins } = recordingHost();
    return { log, book: engineWith({ plugins, ...options }).load(text) };
  }

  describe('dryRun', () => {
    it('runs commands and Emit, and lists the actions', () => {
      const { log, book } = start("@a Ask(2) : Do(# + 1) : Emit('e') : Do('b') : 'done'");
      expect(book.run('main', {}, { dryRun: true })).toEqual({
        matched: true,
        value: 'done',
        fired: [{ label: 'a', line: 1 }],
        events: [{ name: 'e', data: null }],
        calls: [done(3), done('b')],
        complete: true,
      });
      expect(log).toEqual(['Ask(2)']);
    });

    it.each([
      ['* : Do(1)', [1], true],
      ['* : Do(1) : #', [1], true],
      ['* : [1, 2].Map(n => Do(n))', [1, 2], true],
      ['rules inner { * : Do(1) }\n* : inner() : Do(2)', [1, 2], true],
      ['* : Do(1) : Do(#) : Do(3)', [1], false],
      ['* : Do(1) : #.id : Do(3)', [1], false],
      ['* : Do(1) && Do(2)', [1], false],
      ['* : Do(1) ? Do(2) : Do(3)', [1], false],
      ["* : Do(1) : $'{#}'", [1], false],
      ['* : [1, 2].Any(n => Do(n))', [1], false],
      ['* : [Do(1)] : Count(#)', [1], false],
    ])('never guesses the result of an action in %j', async (text, values, complete) => {
      const { log, book } = start(text);
      const expected = { matched: true, value: null, calls: values.map(done), complete };
      expect(book.run('main', {}, { dryRun: true })).toMatchObject(expected);
      expect(await book.runAsync('main', {}, { dryRun: true })).toMatchObject(expected);
      expect(log).toEqual([]);
    });

    it('still validates the arguments of actions, and still fails', () => {
      const failureOf = (text: string) => errorOf(() => start(text).book.run('main', { n: 1 }, { dryRun: true })).code;
      expect([failureOf('* : Do(...n)'), failureOf("* : Fail('no')")]).toEqual(['arguments', 'command']);
    });

    it("can be the engine's default, which a run overrides", () => {
      const { log, book } = start('* : Do(n)', { dryRun: true });
      book.run('main', { n: 1 });
      book.run('main', { n: 2 }, { dryRun: false });
      expect(log).toEqual(['Do(2)']);
    });
  });

  describe('trace', () => {
    const text = [
      '@long nights > 7 && Ask(1) : 1',
      '@vip gest.vip : 2',
      'rate() == 90 : Do(3)',
      '* : 4',
      'rules rate { * : 90 }',
    ].join('\n');

    it('lists each rule tried, with the values that decided it, and runs the actions', () => {
      const { log, book } = start(text);
      const { trace, calls, value, complete } = book.run('main', { nights: 2, guest: {} }, { trace: true });
      expect([value, calls, log, complete]).toEqual([3, [done(3)], ['Do(3)'], undefined]);
      expect(trace).toMatchObject([
        {
          set: 'main',
          label: 'long',
          line: 1,
          column: 1,
          endLine: 1,
          endColumn: 31,
          passed: false,
          decidedBy: [{ text: 'nights > 7', passed: false, values: [{ text: 'nights', value: 2 }] }],
        },
        { label: 'vip', passed: false, decidedBy: [{ values: [{ value: null, absent: true, near: 'guest' }] }] },
        { line: 3, passed: true, fired: true, inner: [{ set: 'rate', line: 5, passed: true }] },
      ]);
    });

    it('is on the error of a run that fails', () => {
      const error = errorOf(() => start(text).book.run('main', { nights: 'many' }, { trace: true }));
      expect(error.trace).toMatchObject([{ label: 'long', failed: true }]);
    });

    it('has every rule of a long set that has run often', () => {
      const { book } = start(Array.from({ length: 200 }, (_, n) => `n == ${n} : ${n}`).join('\n'));
      for (let n = 0; n < 10; n++) book.run('main', { n });
      expect(book.run('main', { n: 150 }, { trace: true }).trace).toHaveLength(151);
    });
  });
});
