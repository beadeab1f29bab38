import fc from 'fast-check';

const pick = fc.constantFrom;
const text = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((values) => String.raw(strings, ...values));

class Account {
  get n() {
    return 3;
  }
}

const anyValue = pick<unknown>(
  ...[null, undefined, true, false, 0, -0, 1, 2.5, -3, 1e308, NaN, 7n],
  ...['', 'a', 'b', '2', '007', 'true', 'FALSE', '2026-01-31'],
  ...[[], [1, 2], ['a', null], {}, { n: 1 }, { N: 2 }, new Date(0), new Map([['n', 4]]), new Account(), () => 1],
);
const mostly = (usual: fc.Arbitrary<unknown>) =>
  fc.oneof({ weight: 6, arbitrary: usual }, { weight: 1, arbitrary: anyValue });
const numberFact = mostly(pick(0, 1, 2, 2.5, 3, 0.1, -1));
const textFact = mostly(pick('a', 'b', 'c', ''));

/** Facts that are mostly of their usual types, and else null, absent or anything. */
export const facts = fc
  .tuple(
    fc.record(
      {
        n: numberFact,
        m: numberFact,
        t: textFact,
        yes: mostly(fc.boolean()),
        day: mostly(
          pick(
            '2011-12-29',
            '2011-12-30',
            '2011-12-31T00:00',
            new Date('2011-12-30T10:00Z'),
            '2012-01-01T23:59:59.999',
          ),
        ),
        list: mostly(fc.array(numberFact, { maxLength: 3 })),
        item: mostly(fc.record({ n: numberFact, t: textFact }, { noNullPrototype: true })),
      },
      { noNullPrototype: true },
    ),
    pick(...Array(10).fill('none'), 'n', 'm', 't', 'yes', 'list', 'item'),
  )
  .map(([all, absent]) => Object.fromEntries(Object.entries(all).filter(([name]) => name !== absent)));

export const DECLARED = `facts {
  n: number, m?: number, t: 'a' | 'b' | 'c' | '', yes: boolean, day: date, list: number[], item: { n: number, t?: text }
}`;

const expressions = fc.letrec<Record<'number' | 'text' | 'test' | 'any', string>>((tie) => {
  const [number, word, test, any] = [tie('number'), tie('text'), tie('test'), tie('any')];
  const nested = { maxDepth: 3, depthIdentifier: 'expression' };
  return {
    number: fc.oneof(
      nested,
      pick('n', 'm', 'item.n', 'item?.n', 'list[0]', 'list.Length', 'level', 'sum', '0', '1', '2.5', '0.1', "$['n']"),
      text`(${number} ${pick('+', '-', '*', '/', '%')} ${number})`,
      text`(${any} ?? ${number})`,
      text`-(${number})`,
      text`${pick('Half', 'Positive', 'Abs', 'Round', 'Echo')}(${number})`,
      text`${pick('Max', 'Positive')}(${number}, ${number})`,
      text`${pick('list.Sum', 'Twice')}(i => i * ${number})`,
      text`(${test} ? ${number} : ${number})`,
    ),
    text: fc.oneof(
      nested,
      pick('t', 'item.t', 'T', "'a'", "'b'", "''", "$'{n:N1} {t,3}'", "$'{item.n}{yes}'"),
      text`(${word} + ${word})`,
      text`${pick('ToUpper', 'Kind', 'Text')}(${any})`,
      text`(${word})?.Trim()`,
    ),
    test: fc.oneof(
      nested,
      pick('yes', 'true', 't', 'list', 'item.n', 'absent', 'n > 1', "t == 'a'", 'm == null'),
      text`(${number} ${pick('<', '<=', '>', '>=', '==', '!=')} ${number})`,
      text`(${any} ${pick('==', '!=', '<')} ${any})`,
      text`(${any} ${pick('in', 'not in')} ${pick('[1, 2]', "['a', 'c']", "[true, 'a', null]", 'list', '[]')})`,
      text`(${test} ${pick('&&', '||')} ${any})`,
      text`!(${any})`,
      text`list.Any(i => Echo(i) > ${number})`,
    ),
    any: fc.oneof(
      nested,
      number,
      word,
      test,
      pick('null', 'item', 'other()', 'Broken()', 'Min(...list)'),
      text`[${number}, ${word}]`,
      text`{ n: ${number} }`,
    ),
  };
});

const step = fc.oneof(
  expressions.any,
  pick('#', '#?.n', 'Send(#)', "Emit('seen', #)", '[#, #]'),
  text`Send(${expressions.any})`,
);
const rule = fc
  .tuple(
    fc.oneof({ weight: 8, arbitrary: expressions.test }, pick('*')),
    fc.array(step, { minLength: 1, maxLength: 3 }),
  )
  .map(([check, steps]) => [check, ...steps].join(' : '));

export const policy = pick('first', 'first', 'all', 'unique');

/** A rule file with a set `main`. */
export const ruleFile = text`${pick('', '', DECLARED)}
let sum = Echo(n) + 1
rules other { yes : t }
rules main (${policy}) {
${fc.array(rule, { minLength: 1, maxLength: 4 }).map((rules) => rules.join('\n'))}
}`;

const numberTerm = fc.oneof(
  text`${pick('n', 'n', 'm', 'item.n', 'item?.n', 'sum', 'level')} ${pick('<', '<=', '>', '>=', '==', '!=')} ${pick('-1', '0', '0.1', '1', '2', '2.5', '3')}`,
  pick('1 < n', '2 >= m', 'n in [1, 3]', 'm not in [0, 2.5]', '(n < 1 || n > 2)', '!(m > 0 && m < 3)'),
);
const otherTerm = fc.oneof(
  text`day ${pick('<', '<=', '>', '>=')} '${pick('2011-12-29', '2011-12-30', '2011-12-31', '2012-01-01')}'`,
  text`${pick('t', 't', 'item.t')} ${pick("== 'a'", "== 'b'", "== 'c'", "!= 'a'", "in ['a', 'b']", "not in ['c', '']")}`,
  pick('yes', '!yes', 'yes == true', 'yes != false', 'm == null', 'item != null', 't', 'list', "n == '2'"),
);
const opaqueTerm = pick('Echo(yes)', 'Half(n) > 1', 'n < m', "(n > 2 || t == 'a')");
const term = fc.oneof({ weight: 9, arbitrary: numberTerm }, { weight: 7, arbitrary: otherTerm }, opaqueTerm);
const longRule = fc.tuple(fc.array(term, { minLength: 2, maxLength: 5 }), pick('1', '#', 'Send(n)'));

/** A rule file whose set `main` is long and regular enough to be indexed. */
export const longRuleFile = text`${pick('', '', DECLARED)}
let sum = Echo(n) + 1
rules main (${policy}) {
${fc
  .array(longRule, { minLength: 40, maxLength: 120, size: 'max' })
  .map((rules) => rules.map(([terms, result]) => `${terms.join(' && ')} : ${result}`).join('\n'))}
}`;
