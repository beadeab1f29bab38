import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { backEnds, errorOf } from '../support/engines.js';
import { placesOf } from '../support/host.js';

const BLOCK = `facts {
  nights: number, arrival: date, paid: boolean
  promo?: text
  guest: { name: text, plan: 'flex' | 'saver', pet?: { kind: text } }
  rooms: { rate: number }[]
  floors: number[]
  extra: any
}`;

const SCHEMA = z.object({
  nights: z.number(),
  arrival: z.date(),
  paid: z.boolean(),
  promo: z.string().optional(),
  guest: z.object({ name: z.string(), plan: z.enum(['flex', 'saver']), pet: z.object({ kind: z.string() }).nullish() }),
  rooms: z.array(z.object({ rate: z.number() })),
  floors: z.array(z.number()),
  extra: z.unknown(),
});

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith();

  describe.each([
    ['a facts block', (step: string) => engine.load(`* : ${step}\n${BLOCK}`)],
    ['a zod schema', (step: string) => engine.load(`* : ${step}`, { facts: SCHEMA })],
  ])('with %s', (_, compile) => {
    it.each([
      ['nights + 1', { nights: '02' }, 3],
      ['arrival', { arrival: '2026-05-01' }, new Date('2026-05-01T00:00Z')],
      ['paid', { paid: 'FALSE' }, false],
      ['floors', { floors: ['1', 2] }, [1, 2]],
      ['rooms.Sum(r => r.rate + 1)', { rooms: [{ rate: '1.5' }, { rate: 2 }] }, 5.5],
      ['[promo, guest.pet.kind]', { guest: {} }, [null, null]],
      ['nights ?? 1', {}, 1],
      ['extra.a[0].b', { extra: { a: [{ b: 1 }] } }, 1],
      ['GUEST.Name', { guest: { name: 'Ida', plan: 'wrong, but not read' }, nights: 'nor this' }, 'Ida'],
    ])('reads %s', (step, facts, value) => {
      expect(compile(step).run('main', facts).value).toEqual(value);
    });

    it.each([
      ['nihgts', 'unknown-name 1:5', "Did you mean 'nights'?"],
      ['!nihgts', 'unknown-name 1:6', "Did you mean 'nights'?"],
      ['guest.nmae ?? 1', 'unknown-name 1:11', "Did you mean 'name'?"],
      ['rooms.Where(r => r.rat > 1)', 'unknown-name 1:24', "Did you mean 'rate'?"],
      ['rooms.First() : #.rat', 'unknown-name 1:23', "Did you mean 'rate'?"],
      ['rooms.rate', 'unknown-name 1:11', 'Map(i => i.rate)'],
      ['arrival.Year', 'unknown-name 1:13', 'Year()'],
      ['1 | else : 2', 'unknown-name 1:9', '* : result'],
      ["guest.plan == 'Flex'", 'type 1:19', "Did you mean 'flex'?"],
      ["guest.plan in ['flex', 'savr']", 'type 1:28', "Did you mean 'saver'?"],
      ['promo == 5', 'type 1:14', "'5'"],
      ["paid == 'yes'", 'type 1:13', 'true or false'],
      ['promo > 5', 'type 1:5', 'Number(promo)'],
      ['promo * 2', 'type 1:5', 'Number(promo)'],
      ["arrival > '1 May 2026'", 'type 1:5', "'2026-01-31'"],
      ['arrival + 1', 'type 1:5', 'AddDays'],
      ['guest.name + nights', 'type 1:5', 'Text(a)'],
      ['nights.ToUpper()', 'arguments 1:5', 'needs text'],
    ])('refuses to compile %s', (step, place, advice) => {
      const error = errorOf(() => compile(step));
      expect(placesOf(error)).toEqual([place]);
      expect(error.message).toContain(advice);
    });

    it.each([
      ['nights', {}, 'missing-fact', "no fact 'nights'"],
      ['nights', { nights: 'two' }, 'type', "must be a number, but it is the text 'two'"],
      ['nights', { nights: null }, 'type', 'with a ?'],
      ['promo', { promo: 5 }, 'type', 'must be text'],
      ['guest.plan', { guest: { plan: 'free' } }, 'type', "'flex' or 'saver'"],
      ['guest.name', { guest: 'Ida' }, 'type', 'must be an object'],
      ['floors', { floors: [1, 'top'] }, 'type', "holds the text 'top'"],
      ['rooms.Sum(r => r.rate)', { rooms: [{ rate: true }] }, 'type', 'r.rate must be a number'],
    ])('refuses to read %s of %j', (step, facts, code, advice) => {
      const book = compile(step);
      expect(errorOf(() => book.run('main', facts))).toMatchObject({ code, message: expect.stringContaining(advice) });
    });
  });

  const valueOf = (schema, step: string, facts) => engine.chain(`* : ${step}`, { facts: schema }).run(facts).value;
  const payment = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('card'), fee: z.number() }),
    z.object({ kind: z.literal('cash') }),
  ]);
  const both = z.object({ a: z.number() }).and(z.object({ b: z.number().default(2) }));
  const tree = z.object({ n: z.number(), next: z.lazy(() => tree).optional() });

  it.each([
    ['a default', z.number().default(2), 'x', undefined, 2],
    ['a default inside nullable', z.number().default(2).nullable(), 'x', undefined, 2],
    ['null in spite of a default', z.number().nullable().default(2), 'x', null, null],
    ['a prefault', z.object({ n: z.number().default(2) }).prefault({}), 'x.n', undefined, 2],
    [
      'an ISO day',
      z.iso.date(),
      "[x, x > '2026-01-01', x >= '2026-05-01T23:00']",
      '2026-05-01',
      ['2026-05-01', true, true],
    ],
    ['an ISO time', z.iso.datetime(), 'x < Now()', '2026-01-01T00:00:00Z', true],
    ['a record', z.record(z.string(), z.number()), 'x.any + 1', { any: '1' }, 2],
    ['a loose object', z.looseObject({}), 'x.any', { any: 1 }, 1],
    ['a union of objects', payment, '[x.kind, x.fee]', { kind: 'cash' }, ['cash', null]],
    ['an intersection', both, 'x.a + x.b', { a: '1' }, 3],
    ['a recursive schema', tree, 'x.next.next.n', { next: { next: { n: 3 } } }, 3],
    ['zod/mini', mini.number(), 'x + 1', '1', 2],
  ])('understands %s', (_, schema, step, x, value) => {
    expect(valueOf(z.object({ x: schema }), step, x === undefined ? {} : { x })).toEqual(value);
  });

  it.each([
    [payment, 'fees', 'unknown-name'],
    [payment, "kind == 'cheque'", 'type'],
    [both, 'c', 'unknown-name'],
    [{ a: z.number() }, 'a', 'arguments'],
  ])('checks names through schema %#', (schema, step, code) => {
    expect(errorOf(() => engine.chain(`* : ${step}`, { facts: schema })).code).toBe(code);
  });

  it("joins a file's facts to the host's, and refuses a contradiction", () => {
    const facts = z.object({ a: z.number(), b: z.string() });
    const book = engine.load('facts { b: number }\nfacts { c: number }\n* : a + b + c', { facts });
    expect(book.run('main', { a: 1, b: '2', c: 3 }).value).toBe(6);
    expect(placesOf(errorOf(() => engine.load('facts { a: date }', { facts })))).toEqual(['type 1:9']);
    expect(placesOf(errorOf(() => engine.load('facts { a: date }\nfacts { a: text }')))).toEqual(['conflict 2:9']);
  });
});
