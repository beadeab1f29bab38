// The data and the host's commands that generated texts run against.
import { defineAction, defineCommand, definePlugin } from 'rulewright';
import { z } from 'zod';

/** Text that would break out of generated code, or reach a prototype, if it were handled carelessly. */
// prettier-ignore
export const AWKWARD = [
  '__proto__', 'constructor', 'prototype', 'toString', 'hasOwnProperty', 'then', 'length', 'size', "it's", 'say "x"', '`',
  '${n}', '\\', '\\u0041', '\u2028', '\u2029', '*/', '"]);throw 1;//', '</script>', '\0', '\x1b[2J', '\ud83d', '😀', 'İ', 'ß',
  'e\u0301', '\n', '\r\n', ' ', '', '{0}', '=1+1', '0', '-1',
];
export const NUMBERS = [0, 1, 2, 3, 5, 10, -1, 0.1, 0.2, 2.5, 19.99, 100.1, -7.25, 1e15, 2 ** 53 - 1, 1e-7, 1e308];
export const WORDS = ['a', 'b', 'A', 'gold', 'NO', 'false', 'TRUE', '5', '007', '-12.50', 'Hello world', ''];
export const DATES = [
  '2026-01-31',
  '2026-01-31T23:30:00Z',
  '2024-02-29T02:30',
  '0001-01-01',
  '9999-12-31T23:59:59-08:00',
];

/** What the host's own code throws. Any other cause of an error is a fault in the engine. */
export class HostFailure extends Error {}

class Customer {
  #fields;
  constructor(fields) {
    this.#fields = fields;
  }
  get n() {
    return this.#fields.n;
  }
  get s() {
    return this.#fields.s;
  }
  method() {}
}

class Broken {
  get n() {
    throw new HostFailure('no connection');
  }
}

const circle = { n: 1, s: 'a', list: [] };
circle.list.push((circle.next = circle), circle.list);
const nested = (wrap) => Array.from({ length: 20_000 }).reduce(wrap, null);
const deepObject = nested((next) => ({ next, n: 1 }));
const deepList = nested((inner) => [inner]);

// prettier-ignore
const ODD = [
  null, undefined, NaN, Infinity, -0, 7n, 2n ** 70n, Symbol('odd'), () => () => 1, true, false, [], {}, [[]], new Array(2),
  new Date(NaN), new Date(8.64e15), new Set([1]), new Uint8Array(2), /x/, Object.create(null), new Broken(), circle, circle.list,
  deepObject, deepList, 'x'.repeat(3000),
];

/** Mostly what `FACTS_BLOCK` declares, now and then with another type, another case or nothing at all. */
export function someFacts(random) {
  const number = () => random.pick(random.oneIn(6) ? NUMBERS : NUMBERS.slice(0, 6));
  const text = () => random.pick(random.oneIn(5) ? AWKWARD : WORDS);
  const odd = () =>
    random.pick([number, text, () => random.pick(DATES), () => random.pick(ODD), () => random.pick(ODD)]);
  const record = (fields) => {
    const entries = Object.entries(fields).flatMap(([name, value]) => {
      if (!random.oneIn(14)) return [[name, value]];
      // prettier-ignore
      return random.pick([[], [[name, odd()]], [[name, odd()]], [[name, null]], [[name.toUpperCase(), value]]]);
    });
    return random.oneIn(12) ? new Map(entries) : Object.freeze(Object.fromEntries(entries));
  };
  const item = () => (random.oneIn(8) ? new Customer({ n: number(), s: text() }) : record({ n: number(), s: text() }));
  if (random.oneIn(40)) return [number(), text(), odd()];
  return record({
    n: number(),
    m: number(),
    s: text(),
    t: text(),
    b: random.oneIn(2),
    d: random.oneIn(2) ? new Date(random.pick(DATES.slice(0, 2))) : random.pick(DATES),
    o: item(),
    numbers: Object.freeze(random.some(0, 4, number)),
    items: Object.freeze(random.some(0, 3, item)),
    odd: odd(),
    ...Object.fromEntries(random.some(0, 8, () => [random.pick(AWKWARD), number()])),
  });
}

export const FACTS_BLOCK = `facts {
  n: number, m?: number, s: text, t: 'a' | 'b' | 'gold' | null, b: boolean, d: date
  o: { n: number, s?: text }, numbers: number[], items: { n: number, s: text }[], odd: any, absent?: any
}`;

/** A host whose commands tell `log` of each call, so that their order can be compared. */
export function hostPlugin(log) {
  const logged = (name, result) => ({
    name,
    params: { value: z.unknown() },
    run: ({ value }) => (log(name, value), result(value)),
  });
  const refuse = () => {
    throw new HostFailure('refused');
  };
  return definePlugin({
    name: 'host',
    commands: [
      defineCommand(logged('See', (value) => value)),
      defineCommand(logged('Late', (value) => Promise.resolve().then(() => [value]))),
      defineCommand(logged('Refuse', refuse)),
      defineCommand({ ...logged('Host.Twice', (value) => value * 2), params: { value: z.number().max(1e9) } }),
      defineAction(logged('Do', (value) => value)),
    ],
    facts: { computed: () => (log('computed'), 4) },
  });
}
