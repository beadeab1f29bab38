// One test for each kind of fault that fuzzing has found.
import { describe, expect, test } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

describe.each(backEnds)('$name', ({ engineWith }) => {
  test.each([
    ['\u2028', '\\u2028'],
    ['\x1b', '\\u001b'],
  ])('a hint that quotes %j writes it as an escape', (character, escape) => {
    const { message, diagnostics } = errorOf(() => engineWith().template(`{a 9${character}.}`));
    const shown = [message, ...diagnostics.flatMap((diagnostic) => [diagnostic.message, diagnostic.hint])].join('\n');
    expect(shown).not.toContain(character);
    expect(shown).toContain(escape);
  });

  test.each([20, 200])('reading one of %i facts in another case costs the same with and without the index', (count) => {
    const rules = Array.from({ length: 40 }, (_, index) => `size == ${index} : ${index}`).join('\n');
    const chain = engineWith({ limits: { steps: 12 } }).chain(rules);
    const facts = { ...Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}`, 0])), SIZE: 39 };
    // The first runs try each rule, and later ones use the index.
    expect(Array.from({ length: 6 }, () => chain.run(facts).value)).toEqual(Array(6).fill(39));
  });
});
