import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

// One call of each fits the limits, and a thousand must not, although the loop itself costs only a thousand steps.

const count = (length: number) => Array.from({ length }, (_, index) => index);
const facts = {
  turns: count(1000),
  s: 'ab '.repeat(5000),
  blank: ' '.repeat(15_000),
  marks: '\u0301\u0323'.repeat(7000),
  l: count(2000),
  words: count(2000).map((index) => `w${index}`),
  pairs: Object.fromEntries(count(2000).map((index) => [`k${index}`, ''])),
};

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith({ limits: { steps: 100_000, characters: 200_000 } });

  it.each([
    ...['ToUpper()', 'ToLower()', 'Substring(1)', 'Remove(0, 1)', "Insert(1, 'x')", 'Truncate(9000)', 'Split()']
      .concat(["Split('z')", "Replace('z', '')", "Replace('ab ', '')", "Replace({ y: '', z: '' })", 'Compare(s)'])
      .concat(["Contains('z')", "IndexOf('z')", "LastIndexOf('z')", 'StartsWith(s)', 'EndsWith(s)', 'Json()'])
      .concat(["Matches('z$')", "Match('z$')", 'Url({})', 'Repeat(2)', 'PadLeft(20000)', 'PadRight(20000)'])
      .map((call) => `s.${call}`),
    ...['Sum()', 'Average()', 'Min()', 'Max()', 'Contains(-1)', 'Skip(1)', 'Take(1999)', 'Sort()', 'Distinct()']
      .concat(['Reverse()', 'Concat(l)', "Join('')", 'Text()'])
      .map((call) => `l.${call}`),
    'blank.Trim()',
    "Number(blank + '1')",
    'words.Sort()',
    '[s, s].Sort()',
    '[l].Distinct()',
    "'a'.Replace(pairs)",
    "Url('', pairs)",
    "Url('', { s: s })",
  ])('charges for %s', (expression) => {
    engine.evaluate(expression, facts);
    expect(errorOf(() => engine.evaluate(`turns.Count(turn => ${expression})`, facts)).code).toBe('limit');
  });

  it.each(['s:upper', 's:title', 'blank:trim', 's:url', 'l:join:', 'l:list'])('charges for {%s}', (placeholder) => {
    engine.template(`{${placeholder}}`).render(facts);
    const loop = `turns.Count(turn => $'{${placeholder}}')`;
    expect(errorOf(() => engine.evaluate(loop, facts)).code).toBe('limit');
  });

  it.each([
    "'a'.PadLeft(1e15)",
    's.Repeat(1e12)',
    "s.Replace('a', s)",
    'l.Join(s)',
    'l.Map(x => s).Join()',
    'Concat(...l.Map(x => l))',
    "blank.Repeat(5).LastIndexOf(blank + 'x')",
    "blank.Repeat(5).Contains(blank + 'x' + blank)",
    "blank.Split(blank.Substring(7000) + 'x', 'y')",
    "s.Matches('(a|b| ){900}z')",
    "Compare('e', 'e' + marks)",
    "turns.Count(turn => 'a'.Matches('x{900}' + Text(turn)))",
  ])('refuses %s', (expression) => {
    expect(errorOf(() => engine.evaluate(expression, facts)).code).toBe('limit');
  });
});
