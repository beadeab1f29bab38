import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { placesOf, recordingHost } from '../support/host.js';

describe.each(backEnds)('$name', ({ engineWith }) => {
  function start(text: string, options = {}) {
    const { log, plugins } = recordingHost();
    return { log, chain: engineWith({ plugins }).chain(text, options) };
  }

  it('fires the first passing rule, and evaluates no later check', () => {
    const { log, chain } = start("Ask(false) : Do(1)\n@second Ask('hit') : Do(#) : Do([#])\nAsk(3) : Do(3)");
    expect(chain.run()).toEqual({ matched: true, value: ['hit'], fired: [{ label: 'second', line: 2 }], events: [] });
    expect(log).toEqual(['Ask(false)', 'Ask("hit")', 'Do("hit")', 'Do(["hit"])']);
  });

  it.each([
    ['* : #', true],
    ['0 : # + 1', 1],
    ['{ w: [4] } : #.w : #[0] : # * #', 16],
    ['* : null : # ?? 5', 5],
    ['* : false : 2', 2],
    ['3 : [1, 2].Map(n => n * #)', [3, 6]],
    ["'x' : $'<{#}>'", '<x>'],
    ['true ? 1 : 2 : # > 0 ? 3 : 4 : # * 2', 6],
    ['absent.deeply : 1 | * : 2', 2],
    ['false||true:1|*:2', 1],
    ['11>10:20', 20],
  ])('runs %s', (text, value) => {
    expect(start(text).chain.run()).toMatchObject({ matched: true, value });
  });

  it.each([
    ['first', null],
    ['unique', null],
    ['all', []],
  ])('gives an outcome for no match under %s', (policy, value) => {
    for (const text of ['false : 1 | null : 2', ''])
      expect(start(text, { policy }).chain.run()).toEqual({ matched: false, value, fired: [], events: [] });
  });

  it('tells a null result from no match', () => {
    expect(start('* : null').chain.run()).toMatchObject({ matched: true, value: null });
  });

  it('under all, evaluates every check before it fires any rule', () => {
    const { log, chain } = start('@a Ask(1) : Do(#) | Ask(null) : Do(#) | @c Ask(3) : Do(#)', { policy: 'all' });
    expect(chain.run()).toMatchObject({ value: [1, 3], fired: [{ label: 'a' }, { label: 'c' }] });
    expect(log).toEqual(['Ask(1)', 'Ask(null)', 'Ask(3)', 'Do(1)', 'Do(3)']);
  });

  it('under unique, fires one rule or none', () => {
    const { log, chain } = start('n > 1 : Do(1)\nn < 3 : Do(2)', { policy: 'unique' });
    const error = errorOf(() => chain.run({ n: 2 }));
    expect([placesOf(error), log]).toEqual([['conflict 2:1'], []]);
    expect(error.message).toContain('the one at line 1');
    expect(chain.run({ n: 0 })).toMatchObject({ value: 2, fired: [{ line: 2 }] });
  });

  it.each([
    ['BrokenAsk() : Do(1) | * : Do(2)', 'first', []],
    ['absent > 1 : Do(1) | * : Do(2)', 'first', []],
    ['* : Do(1) : BrokenDo(2) : Do(3) | * : Do(4)', 'first', ['Do(1)']],
    ['* : Do(1) | BrokenAsk() : Do(2)', 'all', []],
    ["* : Do(1) | * : Fail('stop') | * : Do(3)", 'all', ['Do(1)']],
  ])('runs nothing after the error in %s', (text, policy, calls) => {
    const { log, chain } = start(text, { policy });
    errorOf(() => chain.run());
    expect(log).toEqual(calls);
  });

  it.each([
    ['Do(1) : 1', 'effect 1:1'],
    ['[1].Any(n => Do(n)) : 1', 'effect 1:14'],
    ["Emit('a') : 1", 'effect 1:1'],
    ["* : $'{Do(1)}'", 'effect 1:8'],
    ['* : 1 | false : Dot(1)', 'unknown-name 1:17'],
    ['* : 1 | false : Do(1, 2)', 'arguments 1:17'],
    ["* : 1 | false : Round('many')", 'arguments 1:23'],
    ['# : 1', 'syntax 1:1'],
  ])('refuses to compile %s', (text, place) => {
    expect(placesOf(errorOf(() => start(text)))).toEqual([place]);
  });

  it('collects events in order', () => {
    expect(start("* : Emit('a') : Emit('b', { n: 1 })").chain.run().events).toEqual([
      { name: 'a', data: null },
      { name: 'b', data: { n: 1 } },
    ]);
  });

  it('tells which facts it reads, and cannot be changed', () => {
    const { chain } = start('b.c > 1 && a[0].d : items.Sum(i => i.price) | rates[code] : #.net');
    expect(chain.reads).toEqual(['a[0].d', 'b.c', 'code', 'items', 'rates']);
    expect(start('* : Json($)').chain.reads).toEqual(['$']);
    expect(Object.isFrozen(chain)).toBe(true);
  });

  it('does not count a long chain or a long sum as nesting', () => {
    const numbers = Array.from({ length: 1500 }, (_, n) => n);
    const { chain } = start(`${numbers.map((n) => `n == ${n} : 0`).join(' | ')} | * : ${numbers.join(' + ')}`);
    expect(chain.run({ n: -1 }).value).toBe(1_124_250);
  });

  describe('with bareWords', () => {
    it.each([
      ['Sleep well', 'Sleep well'],
      ['  padded  ', 'padded'],
      ["it's 9:00 | go", "it's 9:00 | go"],
      ['https://example.com/a?b=1', 'https://example.com/a?b=1'],
      ['guest', 'guest'],
      ['3 nights', '3 nights'],
      ['00501', '00501'],
      ['true story', 'true story'],
      ['#offer', '#offer'],
      ['$5', '$5'],
      ['-1.5', -1.5],
      ['FALSE', false],
      ['null', null],
      ['#.n', 2],
      ['$.guest.name', 'Ida'],
      ["'a, (b)'", 'a, (b)'],
    ])('reads the argument %s', (argument, value) => {
      const { chain } = start(`{ n: 2 } : Do(${argument})`, { bareWords: true });
      expect(chain.run({ guest: { name: 'Ida' } }).value).toBe(value);
    });

    it('splits at commas, and leaves the rest of the rule an expression', () => {
      expect(start('n > 1 : Replace(a b, b, c d)', { bareWords: true }).chain.run({ n: 2 }).value).toBe('a c d');
    });

    it('applies to a file and its includes', () => {
      const book = engineWith().load("include 'a'", { bareWords: true, read: () => '* : ToUpper(sleep well)' });
      expect(book.run('main').value).toBe('SLEEP WELL');
    });

    it('suggests quotes without the option', () => {
      expect(errorOf(() => start('* : Do(Sleep well)')).message).toContain("'Sleep well'");
      expect(errorOf(() => start('* : Do(Sleep)').chain.run()).message).toContain("write 'Sleep' in quotes");
    });
  });
});
