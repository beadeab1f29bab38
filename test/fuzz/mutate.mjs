import { AWKWARD } from './facts.mjs';

// prettier-ignore
const TOKENS = [
  ...'(){}[]\'"`|:;,.?!#$@*-+=<>/\\%&\n\r\t 09eE', '"""', "$'", '=>', '?.', '??', '...', '..', '//', '/*', '{{', '}}', '[EVAL]', '[/EVAL]',
  '{if ', '{else}', '{/if}', '{for x in ', '{/for}', '<upcase>', '</upcase>', 'not ', ' in ', 'let ', 'rules ', 'facts {', 'then ', 'null',
  '1e999', '99999999999', '\uFEFF', '\u00a0', '“', '’', '\u202e', ...AWKWARD,
];

/** The text after a few careless edits. */
export function mutate(text, random) {
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const start = random.below(text.length + 1);
    const end = start + random.below(random.pick([2, 4, 20]));
    const [before, piece, rest] = [text.slice(0, start), text.slice(start, end), text.slice(end)];
    const from = random.below(text.length + 1);
    text = random.pick([
      () => before + rest,
      () => before + random.pick(TOKENS) + rest,
      () => before + random.pick(TOKENS) + piece + rest,
      () => before + random.pick(TOKENS) + piece + rest,
      () => before + text.slice(from, from + 12) + piece + rest,
      () => before + piece.toUpperCase() + rest,
      () => before + (random.oneIn(2) ? piece : random.pick(TOKENS)).repeat(random.pick([2, 2, 3, 120, 3000])) + rest,
      () => random.pick([before, rest]),
    ]);
  }
  return text;
}
