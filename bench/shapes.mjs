// Long rule sets of other shapes than the tariff, in the form of workloads.mjs. `{ fact }` in place of a literal
// compares two facts, which no index can use.
import { random, tariff } from './workloads.mjs';

const numbered = (whens) => whens.map((when, index) => ({ when, then: index + 1 }));
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const received = (make) => JSON.parse(JSON.stringify(times(1000, make)));

/** Boxes in a plane, of many sizes, that overlap. */
export function rangesOnly(size, seed = 4) {
  const next = random(seed);
  const range = (name) => {
    const low = Math.floor(next() * 10_000);
    return [
      [name, '>=', low],
      [name, '<', low + 1 + Math.floor(next() * next() * 1200)],
    ];
  };
  return {
    rules: numbered(times(size, () => [...range('income'), ...range('debt')])),
    inputs: received(() => ({ income: next() * 10_000, debt: next() * 10_000 })),
  };
}

/** Equality on each of `count` columns, but for a share of blank cells. Half the inputs are made to match a rule. */
export function columns(size, count, blankShare, seed = 5) {
  const next = random(seed);
  const names = times(count, (index) => `column${index}`);
  const value = () => `v${Math.floor(next() * 10)}`;
  const row = () => {
    const when = names.filter(() => next() >= blankShare).map((name) => [name, '==', value()]);
    return when.length >= 3 ? when : row();
  };
  const rules = numbered(times(size, row));
  const inputs = received(() => {
    const input = Object.fromEntries(names.map((name) => [name, value()]));
    if (next() < 0.5) for (const [name, , literal] of rules[Math.floor(next() * size)].when) input[name] = literal;
    return input;
  });
  return { rules, inputs };
}

/** The tariff, where half the rules end with a comparison of two facts, and one in fifty starts with one. */
export function someOpaque(size, seed = 6) {
  const next = random(seed);
  const { rules, inputs } = tariff(size);
  const opaque = ['weight', '<', { fact: 'allowance' }];
  for (const { when } of rules) {
    const draw = next();
    if (draw < 0.02) when.unshift(opaque);
    else if (draw < 0.52) when.push(opaque);
  }
  return { rules, inputs: received((index) => ({ ...inputs[index], allowance: Math.round(next() * 60) })) };
}

/** Ten checks by host functions, of which nine fail for most inputs. */
export function hostChecks(z) {
  const params = { text: z.string(), amount: z.number() };
  return times(10, (index) => ({
    name: `Check${index}`,
    params,
    run: ({ text, amount }) => text.length > 1 && amount > 500 - (index * index * index) / 2,
  }));
}
