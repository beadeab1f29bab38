import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

class Vehicle {
  #wheels = 4;
  get wheels() {
    return this.#wheels;
  }
}

class Van extends Vehicle {
  plate = 'EL 123';
  get fuel(): number {
    throw new Error('no sensor');
  }
  unlock() {}
}

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith();
  const facts = { van: new Van(), stock: new Map([['tea', 3]]), none: null, list: [1], guest: { name: 'Ida' }, f() {} };

  it.each([
    ['van.plate', 'EL 123'],
    ['van.wheels', 4],
    ['van.WHEELS', 4],
    ['stock.tea', 3],
    ["stock['Tea']", 3],
    ['none.a.b[2]', null],
    ['list[1]', null],
    ['list[5].name', null],
  ])('reads %s', (text, value) => {
    expect(engine.evaluate(text, facts)).toBe(value);
  });

  it('takes a Map or an instance as the facts', () => {
    expect([engine.evaluate('tea', facts.stock), engine.evaluate('wheels', facts.van)]).toEqual([3, 4]);
  });

  it.each(['f', 'van.unlock', 'van.constructor', 'guest.__proto__', 'guest.toString', 'stock.size', 'list.map'])(
    'finds nothing at %s',
    (path) => {
      expect(errorOf(() => engine.evaluate(path, facts)).code).toBe('missing-fact');
      expect(engine.evaluate(`${path} ?? 'absent'`, facts)).toBe('absent');
    },
  );

  it.each(['f()', 'van.unlock()'])('calls no function of the data in %s', (text) => {
    expect(errorOf(() => engine.evaluate(text, facts)).code).toBe('unknown-name');
  });

  it('prefers the exact name, and refuses to guess between two others', () => {
    const twins = { id: 1, ID: 2 };
    expect(engine.evaluate('[id, ID]', twins)).toEqual([1, 2]);
    for (const text of ['Id', 'Id ?? 0'])
      expect(errorOf(() => engine.evaluate(text, twins)).message).toContain("could mean 'id' or 'ID'");
  });

  it.each([
    ['!guest.age', true],
    ['not ghost.age', true],
    ['guest.age && 1', null],
    ['false || guest.age', null],
    ['(guest.age) ?? 7', 7],
    ['ghost?.age', null],
    ['guest?.age.years', null],
    ['guest.age == null', true],
    ['null != ghost', false],
    ['guest.age ? 1 : 2', 2],
  ])('takes an absent fact as null in %s', (text, value) => {
    expect(engine.evaluate(text, facts)).toBe(value);
  });

  it.each(['guest.age', 'guest.age > 1', 'guest.age != 1', '!(ghost == 1)', 'none ?? ghost', '[ghost]', 'Text(ghost)'])(
    'refuses an absent fact in %s, unless missing is null',
    (text) => {
      expect(errorOf(() => engine.evaluate(text, facts)).code).toBe('missing-fact');
      expect(() => engineWith({ missing: 'null' }).evaluate(text, facts)).not.toThrow();
    },
  );

  it.each([
    ['guest.nmae', "Did you mean 'name'?"],
    ['guest.age', "There is 'name'. If it may be absent, write guest.age ?? 0"],
    ['$.a', "'f'. If it may be absent, write $.a ?? 0"],
    ['Oslo', "write 'Oslo' in quotes"],
    ['guest.name.Trim', 'write guest.name.Trim()'],
    ['list.Count', 'write list.Count()'],
    ['list.price', 'Map(i => i.price)'],
    ['list[-1]', 'list.Last()'],
    ['list[0.5]', 'The first item is [0]'],
    ['guest.name[0]', 'Substring'],
    ['list[true]', 'items[0]'],
  ])('says what to write for %s', (text, hint) => {
    expect(errorOf(() => engine.evaluate(text, facts)).diagnostics[0].hint).toContain(hint);
  });

  it.each([
    [NaN, 'type'],
    [-Infinity, 'type'],
    [new Date('never'), 'type'],
    [2n ** 60n, 'type'],
    [Promise.resolve(1), 'async'],
  ])('refuses the fact %s', (x, code) => {
    expect(errorOf(() => engine.evaluate('x', { x })).code).toBe(code);
    expect(errorOf(() => engine.evaluate('x[0]', { x: [x] })).code).toBe(code);
  });

  it('reads undefined as null, and a small bigint as a number', () => {
    expect(engine.evaluate('[a, b + 1]', { a: undefined, b: 2n })).toEqual([null, 3]);
  });

  it('reports a getter that throws, with its cause', () => {
    expect(errorOf(() => engine.evaluate('van.fuel', facts))).toMatchObject({
      code: 'command',
      cause: { message: 'no sensor' },
    });
  });

  it('leaves the facts as they were', () => {
    const list = [3, 1, 2];
    expect(engine.evaluate('[list.Sort(), list.Reverse()]', { list })).toEqual([
      [1, 2, 3],
      [2, 1, 3],
    ]);
    expect(list).toEqual([3, 1, 2]);
  });
});
