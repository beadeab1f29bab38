// Compares the verdicts of check and diff with running the rules on every value that their literals tell apart.
import fc from 'fast-check';
import { createEngine, RulewrightError } from 'rulewright';
import { describe, expect, it } from 'vitest';

const engine = createEngine({ jit: false });
const settings = (numRuns: number) => ({
  seed: Number(process.env.SEED ?? 6),
  numRuns: numRuns * Number(process.env.SCALE ?? 1),
});

interface World {
  name: string;
  header: string;
  terms: string[];
  /** With `isWhole`, these are all that the declarations allow. */
  values: Record<string, unknown[]>;
  isWhole: boolean;
}

const combine = (...lists: string[][]) =>
  lists.reduce((heads, list) => heads.flatMap((head) => list.map((each) => `${head} ${each}`)));
const ORDER = ['<', '<=', '>', '>='];
const EQUALITY = ['==', '!='];

const WORLDS: World[] = [
  {
    name: 'declared facts',
    header:
      "facts { n: number, tier: 'a' | 'b' | 'c', vip: boolean, age?: number }\nlet big = n > 1\nlet years = age ?? 0",
    terms: [
      ...combine(['n'], [...ORDER, ...EQUALITY], ['1', '2']),
      ...combine(['tier'], EQUALITY, ["'a'", "'b'", "'c'"]),
      ...combine(['age', 'years'], ['<', '>=', '=='], ['1']),
      ...[
        "tier in ['a', 'b']",
        "tier not in ['b', 'c']",
        '2 > n',
        'vip == true',
        'vip == false',
        'big',
        'big == false',
      ],
      ...['age == null', 'age != null', 'age', '(vip == true ? n : 2) > 1'],
    ],
    values: { n: [0, 1, 1.5, 2, 3], tier: ['a', 'b', 'c'], vip: [true, false], age: [null, 0, 1, 2] },
    isWhole: true,
  },
  {
    name: 'undeclared facts of any kind',
    header: '',
    terms: [
      ...combine(['x'], [...ORDER, ...EQUALITY], ['1', "'01'"]),
      ...combine(['x'], EQUALITY, ["'1'", "'a'", 'true', "'true'", 'null', "''"]),
      ...['x', "x in [1, 'a']", 'y', 'y == false', 'y > 1', '(y ?? 2) > 1', '(x || y) == 1'],
    ],
    values: {
      x: [undefined, null, 0, 1, 2, '1', '01', '001', 'a', 'b', '', true, false, 'true', 'TRUE'],
      y: [undefined, null, 1, 2, false, true],
    },
    isWhole: false,
  },
  {
    name: 'dates',
    header: '',
    terms: combine(
      ['d'],
      [...ORDER, ...EQUALITY],
      ["'2026-01-31'", "'2026-02-01'", "'2026-01-31T09:00Z'", "'2026-01-31T17:00Z'"],
    ),
    values: {
      d: [
        ...[null, 'a', '2026-01-30', '2026-01-31', '2026-02-01', '2026-02-02'],
        ...['01-30T12', '01-31T03', '01-31T09', '01-31T12', '01-31T17', '01-31T20', '02-01T12', '02-02T12'].flatMap(
          (time) => [`2026-${time}:00Z`, `2026-${time}:00:00+00:00`, new Date(`2026-${time}:00Z`)],
        ),
      ],
    },
    isWhole: false,
  },
];

const POLICIES = ['first', 'first', 'unique', 'all'];

describe.each(WORLDS)('$name', ({ header, terms, values, isWhole }) => {
  const everyFact = Object.entries(values).reduce(
    (records, [name, list]) =>
      records.flatMap((record) => list.map((value) => (value === undefined ? record : { ...record, [name]: value }))),
    [{}],
  );
  const term = fc.constantFrom(...terms);
  const joined = (part: fc.Arbitrary<string>) =>
    fc
      .tuple(part, fc.constantFrom('&&', '&&', '||'), part, fc.constantFrom('', '', '!'))
      .map(([a, op, b, not]) => `${not}(${a} ${op} ${b})`);
  const check = fc.oneof(term, term, joined(term), joined(term), joined(fc.oneof(term, joined(term))));
  const rule = fc.tuple(
    fc.oneof({ weight: 12, arbitrary: check }, { weight: 1, arbitrary: fc.constant('*') }),
    fc.integer({ min: 1, max: 2 }),
  );
  // Long sets of narrow rules go through the index.
  const narrow = fc.tuple(
    fc.array(term, { minLength: 3, maxLength: 3 }).map((parts) => parts.join(' && ')),
    fc.integer({ min: 1, max: 2 }),
  );
  const rules = fc.oneof(
    { weight: 15, arbitrary: fc.array(rule, { minLength: 1, maxLength: 5 }) },
    { weight: 1, arbitrary: fc.array(narrow, { minLength: 25, maxLength: 40 }) },
  );
  const load = (policy: string, list: [string, number][]) =>
    engine.load(
      `${header}\nrules s (${policy}) {\n${list.map(([when, then], at) => `@r${at} ${when} : ${then}`).join('\n')}\n}`,
    );
  const outcomeOf = (book, facts) => {
    try {
      const { matched, value, fired } = book.run('s', facts);
      return { text: JSON.stringify([matched, value]), matched, fired: fired.map(({ label }) => label) };
    } catch (error) {
      if (!(error instanceof RulewrightError)) throw error;
      return { text: 'error', code: error.code, fired: [] };
    }
  };

  it('check finds the dead rules, gaps and overlaps that there are, and no others', () => {
    const seen = new Set();
    const firstLine = header.split('\n').length + 2;
    const property = fc.property(fc.constantFrom('first', 'first', 'unique'), rules, (policy, list) => {
      const book = load(policy, list);
      const { diagnostics, complete } = book.check();
      const found = (code: string) => diagnostics.filter((each) => each.code === code);
      const outcomes = everyFact.map((facts) => outcomeOf(book, facts));
      for (const { code } of diagnostics) seen.add(code);
      expect(complete).toBe(true);

      const fired = new Set(outcomes.flatMap((outcome) => outcome.fired));
      const silent = [...list.keys()].filter((at) => !fired.has(`r${at}`));
      const dead = found('never-fires').map(({ line }) => line - firstLine);
      expect(silent).toEqual(expect.arrayContaining(dead));
      // A tested fact may be absent though it is declared, and the rule that sees to that is not dead.
      if (policy === 'first' && isWhole) expect(dead).toEqual(silent);
      for (const { line, rules: covering } of found('never-fires')) {
        const kept = [...covering!.map((each) => list[each.line - firstLine]), list[line - firstLine]];
        const alone = load('first', kept);
        expect(everyFact.flatMap((facts) => outcomeOf(alone, facts).fired)).not.toContain(`r${kept.length - 1}`);
      }

      for (const { example } of found('gap')) expect(outcomeOf(book, example).matched).toBe(false);
      for (const { example } of found('overlap')) expect(outcomeOf(book, example).code).toBe('conflict');
      if (!isWhole) return;
      expect(found('gap').length > 0).toBe(outcomes.some(({ matched }) => matched === false));
      expect(found('overlap').length > 0).toBe(outcomes.some(({ code }) => code === 'conflict'));
    });
    fc.assert(property, settings(100));
    expect([...seen]).toEqual(expect.arrayContaining(['never-fires', 'gap', 'overlap']));
  });

  it('diff says equivalent exactly when no facts differ', async () => {
    const edits = fc.oneof(
      fc.tuple(fc.nat(), rule).map(
        ([at, added]) =>
          (list) =>
            list.toSpliced(at % (list.length + 1), 0, added),
      ),
      fc.tuple(fc.nat(), check).map(
        ([at, when]) =>
          (list) =>
            list.with(at % list.length, [when, list[at % list.length][1]]),
      ),
      fc.tuple(fc.nat(), term).map(
        ([at, more]) =>
          (list) =>
            list.map(([when, then], each) => [
              each === at % list.length && when !== '*' ? `${more} && ${when}` : when,
              then,
            ]),
      ),
      fc.constant((list) => list.toReversed()),
      fc.constant((list) => (list.length > 1 ? list.slice(1) : list)),
    );
    const policies = fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...POLICIES).map((each) => [each, each]) },
      { weight: 1, arbitrary: fc.tuple(fc.constantFrom(...POLICIES), fc.constantFrom(...POLICIES)) },
    );
    const seen = new Set();
    const property = fc.asyncProperty(policies, rules, edits, async ([before, after], list, edit) => {
      const [old, next] = [load(before, list), load(after, edit(list))];
      const { verdict, sets } = await old.diff(next);
      seen.add(verdict);
      for (const { facts } of sets[0].changes.flatMap(({ samples }) => samples))
        expect(outcomeOf(old, facts).text).not.toBe(outcomeOf(next, facts).text);
      if (verdict === 'different') return;
      const differing = everyFact.filter((facts) => {
        const texts = [old, next].map((book) => outcomeOf(book, facts).text);
        return texts[0] !== texts[1] && (isWhole || !texts.includes('error'));
      });
      if (verdict === 'equivalent') expect(differing).toEqual([]);
      // Under `all`, two rules with one result may stand in for each other, which is not proved.
      if (before !== 'all' || after !== 'all') expect(verdict).toBe('equivalent');
    });
    await fc.assert(property, settings(100));
    expect([...seen]).toEqual(expect.arrayContaining(['equivalent', 'different']));
  });
});
