import { describe, expect, it } from 'vitest';
import { chainText } from '../../bench/harness/terms.mjs';
import { columns, rangesOnly, someOpaque } from '../../bench/shapes.mjs';
import { random, tariff } from '../../bench/workloads.mjs';
import { backEnds } from '../support/engines.js';

const OPERATORS = { '==': (a, b) => a === b, '>=': (a, b) => a >= b, '<': (a, b) => a < b };
const meets = (input) => (rule) =>
  rule.when.every(([name, operator, literal]) => OPERATORS[operator](input[name], input[literal.fact] ?? literal));

function generated(size, termsOf, inputOf) {
  const next = random(9);
  const below = (limit) => Math.floor(next() * limit);
  return {
    rules: Array.from({ length: size }, (_, index) => ({ when: termsOf(index, below), then: index + 1 })),
    inputs: Array.from({ length: 300 }, () => inputOf(below)),
  };
}

const NAMES = ['a', 'b', 'c', 'd'];
const point = (below) => Object.fromEntries(NAMES.map((name) => [name, below(1000)]));

const SHAPES = {
  'a tariff': tariff(600),
  'ranges only': rangesOnly(600),
  'many columns': columns(600, 12, 0.1),
  'many wildcards': columns(600, 12, 0.65),
  'opaque terms': someOpaque(600),
  'rules on different facts': generated(900, (index, below) => [[NAMES[index % 4], '==', below(1000)]], point),
  'nested ranges, which use up the room to divide': generated(
    900,
    (_, below) => NAMES.map((name) => [name, below(2) ? '>=' : '<', below(1000)]),
    point,
  ),
};

describe.each(backEnds)('$name', ({ engineWith }) => {
  it.each(Object.entries(SHAPES))('the index finds the rules that a plain search finds: %s', (_, { rules, inputs }) => {
    const [first, all] = (['first', 'all'] as const).map((policy) => engineWith().chain(chainText(rules), { policy }));
    const sample = inputs.slice(0, 300);
    const expected = sample.map((input) => rules.filter(meets(input)).map(({ then }) => then));
    expect(sample.map((input) => all.run(input).value)).toEqual(expected);
    expect(sample.map((input) => first.run(input).value)).toEqual(expected.map((values) => values[0] ?? null));
  });
});
