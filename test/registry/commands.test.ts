import { defineCommand, lambda, RulewrightError, toolkit } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf, NOW } from '../support/engines.js';
import { placesOf } from '../support/host.js';

class Guest {
  name = 'Ida';
}

describe.each(backEnds)('$name', ({ engineWith }) => {
  /** An engine whose command `F` gives back its arguments, unless it has a `run` of its own. */
  const withF = (definition) =>
    engineWith({
      plugins: [{ name: 'p', commands: [defineCommand({ name: 'F', run: (args) => args, ...definition })] }],
    });

  const booking = withF({
    params: { room: z.string(), nights: z.int().min(1).default(1), note: z.string().optional() },
  });

  it.each([
    ["F('a')", { room: 'a', nights: 1 }],
    ["f('a', 2, 'b')", { room: 'a', nights: 2, note: 'b' }],
    ["F(Note: 'b', room: 'a')", { room: 'a', nights: 1, note: 'b' }],
    ["'a'.F(nights: '3')", { room: 'a', nights: 3 }],
    ["F(...['a', 2], note: null)", { room: 'a', nights: 2 }],
  ])('passes the arguments of %s', (text, args) => {
    expect(booking.evaluate(text)).toStrictEqual(args);
  });

  it.each([
    ['F()', 'needs a value for room'],
    ["F('a', 1, 'b', 2)", 'at most 3 arguments'],
    ["F('a', room: 'b')", 'given room twice'],
    ["F('a', night: 2)", "Did you mean 'nights'?"],
    ['F(12)', 'needs text for room'],
    ["F('a', 1.5)", 'a whole number'],
    ["F('a', 0)", 'Too small'],
    ["F('a', null)", 'it has null'],
    ['F(x => x)', 'a lambda'],
    ['F(...1)', 'spreads a list'],
  ])('refuses to compile %s', (text, advice) => {
    const error = errorOf(() => booking.chain(`* : ${text}`));
    expect(error).toMatchObject({ code: 'arguments', message: expect.stringContaining(advice) });
  });

  it.each([[0], [1.5], ['two'], [null], [[1]]])('refuses the fact %j before run, and shows the signature', (x) => {
    const error = errorOf(() => booking.evaluate("1 && F('a', x)", { x }));
    expect(placesOf(error)).toEqual(['arguments 1:6']);
    expect(error.message).toContain('F(room: text, nights: number = 1, note?: text)');
  });

  it.each([
    [z.number(), '-01.50', -1.5],
    [z.boolean(), 'False', false],
    [z.date(), '2026-05-01T12:00+02:00', new Date('2026-05-01T10:00Z')],
    [z.string(), '007', '007'],
    [z.union([z.number(), z.string()]), '7', '7'],
    [z.string().nullable(), null, null],
    [z.array(z.number()), ['1', 2], [1, 2]],
    [z.object({ n: z.number(), unit: z.string().default('kg') }), { n: '1' }, { n: 1, unit: 'kg' }],
    [z.record(z.string(), z.number()), { a: '1' }, { a: 1 }],
    [z.string().trim().toUpperCase(), ' a ', 'A'],
    [z.string().transform((text) => text.length), 'abc', 3],
  ])('converts argument %#', (schema, x, value) => {
    expect(withF({ params: { x: schema } }).evaluate('F(x).x', { x })).toEqual(value);
  });

  it.each([z.unknown(), z.instanceof(Guest), z.object({ name: z.string() })])('hands on the object itself %#', (x) => {
    const guest = new Guest();
    expect(withF({ params: { x } }).evaluate('F(guest).x', { guest })).toBe(guest);
  });

  it('makes a default anew for each call', () => {
    const engine = withF({ params: { seen: z.array(z.number()).default([]) }, run: ({ seen }) => seen.push(1) });
    expect(engine.evaluate('[F(), F()]')).toEqual([1, 1]);
  });

  describe('rest', () => {
    const engine = withF({ params: { first: z.string(), more: z.array(z.unknown()) }, rest: 'more' });

    it.each([
      ["F('a')", []],
      ["F('a', 1, 2)", [1, 2]],
      ["F('a', list)", [[1, 2]]],
      ["F('a', ...list, 3)", [1, 2, 3]],
      ["F('a', more: list)", [1, 2]],
    ])('takes %s', (text, more) => {
      expect(engine.evaluate(text, { list: [1, 2] })).toEqual({ first: 'a', more });
    });

    it.each(['F([1, 2])', 'F(list)'])('suggests spreading for %s', (text) => {
      const numbers = withF({ params: { values: z.array(z.number()) }, rest: 'values' });
      expect(errorOf(() => numbers.evaluate(text, { list: [1] })).message).toMatch(
        /a number for each[^]*F\(\.\.\.list\)/,
      );
    });
  });

  describe('a lambda', () => {
    const params = { list: z.array(z.unknown()), of: lambda({ over: 'list' }) };
    const engine = withF({ params, run: ({ list, of }) => list.map((item, index) => of(item, index)) });

    it('gets the item and its index, and sees the facts', () => {
      expect(engine.evaluate('[5, 6].F((n, i) => n * i + base)', { base: 1 })).toEqual([1, 7]);
    });

    it("keeps the author's own error and its place", () => {
      expect(placesOf(errorOf(() => engine.evaluate('[0].F(n => 1 / n)')))).toEqual(['type 1:12']);
    });

    it('is checked against the items of its list', () => {
      const facts = z.object({ rooms: z.array(z.object({ rate: z.number() })) });
      expect(errorOf(() => engine.chain('* : rooms.F(r => r.rat)', { facts })).code).toBe('unknown-name');
    });

    it('is asked for by example', () => {
      expect(errorOf(() => engine.evaluate('rooms.F(rate)')).message).toContain(
        'x => x.price for of, but here it has rate',
      );
    });
  });

  it('turns undefined into null, and refuses NaN', () => {
    expect(withF({ run() {} }).evaluate('[F(), F().x]')).toEqual([null, null]);
    expect(errorOf(() => withF({ run: () => NaN }).evaluate('F()')).code).toBe('type');
  });

  it('checks the use of a result against returns', () => {
    const engine = withF({ returns: z.object({ rate: z.number() }).nullable(), run: () => ({ rate: 2 }) });
    expect(engine.chain('F() : #.rate').run().value).toBe(2);
    expect(placesOf(errorOf(() => engine.chain('F() : #.rat | F() : #.rate.Trim()')))).toEqual([
      'unknown-name 1:9',
      'arguments 1:21',
    ]);
  });

  it('gives the context of the run', () => {
    const engine = withF({
      run: (_, { facts, now, timeZone, locale, signal, emit }) => (
        emit('seen'),
        [facts, now, timeZone, locale, signal.aborted]
      ),
    });
    expect(engine.chain('* : F()').run({ a: 1 }, { timeZone: 'Asia/Tokyo', locale: 'ja-JP' })).toMatchObject({
      value: [{ a: 1 }, NOW, 'Asia/Tokyo', 'ja-JP', false],
      events: [{ name: 'seen', data: null }],
    });
  });

  it('lets a command choose its error, and adds the place', () => {
    const run = () => {
      throw new RulewrightError('arguments', 'No such room.', { hint: 'Rooms start at 100.' });
    };
    expect(errorOf(() => withF({ run }).evaluate('1 + F()')).diagnostics).toEqual([
      {
        code: 'arguments',
        severity: 'error',
        message: 'No such room.',
        line: 1,
        column: 5,
        hint: 'Rooms start at 100.',
      },
    ]);
  });

  it('calculates as the language does through the toolkit', () => {
    expect(withF({ run: () => toolkit.add(0.1, 0.7) }).evaluate('F()')).toBe(0.8);
  });

  it('prefers a dotted command to the method form', () => {
    const engine = withF({ name: 'Guest.Trim', run: () => 'command' });
    expect(engine.evaluate('[guest.trim(), guest.ToUpper()]', { guest: 'ida' })).toEqual(['command', 'IDA']);
    expect(errorOf(() => engine.evaluate('Guest.Tirm()')).message).toContain("Did you mean 'Guest.Trim'?");
  });
});
