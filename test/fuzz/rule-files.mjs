// Grammars of chains, rule files and decision tables.
import { AWKWARD, DATES, FACTS_BLOCK, NUMBERS, WORDS } from './facts.mjs';
import { ESCAPES, template } from './templates.mjs';

export const POLICIES = ['first', 'first', 'all', 'unique'];

/** A check of the kind that the rule index and the analysis understand. */
function plainCheck(expressions) {
  const { random } = expressions;
  const number = () => random.pick(NUMBERS.slice(0, 8));
  const literal = () => random.pick([number, number, () => expressions.literalText(), 'true', 'null']);
  const term = () =>
    random.pick([
      () => `${random.pick(['s', 's', 't', 'o.s'])} == ${expressions.literalText(random.pick(WORDS))}`,
      () => `${random.pick(['n', 'm', 'o.n'])} ${random.pick(['==', '<', '<=', '>', '>=', '!='])} ${number()}`,
      () => `${random.pick(['s', 'n'])} in [${random.some(1, 3, literal).join(', ')}]`,
      () => `${literal()} == ${random.pick(['s', 'n', 'b', 'odd'])}`,
      () => random.pick(['b', '!b', 'See(b)', `d <= '${random.pick(DATES)}'`]),
    ]);
  return random.some(1, 3, term).join(random.oneIn(8) ? ' || ' : ' && ');
}

export function rules(expressions, separator) {
  const { random } = expressions;
  if (random.oneIn(4)) {
    // Many rules that start with a test of the same fact, as a table's do.
    const [fact, keys] = random.pick([
      ['s', WORDS.map((word) => `'${word}'`)],
      ['n', NUMBERS],
      ['odd', [...NUMBERS, "'a'", "'5'", 'true', 'null']],
    ]);
    const lead = () =>
      random.oneIn(15) ? '' : `${fact} ${fact === 'n' && random.oneIn(3) ? '>=' : '=='} ${random.pick(keys)} && `;
    return random.some(8, 40, (index) => `${lead()}${plainCheck(expressions)} : ${index}`).join(separator);
  }
  const step = () => {
    const value = expressions.with(['#'], () => expressions.of('any', 2));
    return random.pick([value, value, `Do(${value})`, `Do(${value})`, `Emit('e', ${value})`]);
  };
  const check = () => random.pick(['*', () => plainCheck(expressions), () => expressions.of('boolean', 2)]);
  const rule = (index) => `${random.oneIn(4) ? `@r${index} ` : ''}${check()} : ${random.some(1, 2, step).join(' : ')}`;
  return random.some(1, 4, rule).join(separator);
}

/** A file that includes `other.rules` and has the table `table.csv`. */
export function ruleFile(expressions) {
  const { random } = expressions;
  const maybe = (text) => (random.oneIn(2) ? text : '');
  const policy = () => maybe(`(${random.pick(POLICIES)})`);
  return [
    maybe('version 1 // a comment'),
    "include 'other.rules'",
    random.oneIn(4) ? FACTS_BLOCK : '/* no facts */',
    `let first = ${expressions.with(['shared'], () => expressions.of('any', 2))}`,
    `table grid ${policy()} from 'table.csv'`,
    `rules pure ${policy()} {\n  ${plainCheck(expressions)} : ${expressions.with(['first'], () => expressions.of('any', 1))}\n}`,
    ...expressions.with(['first', 'shared', 'pure()', 'grid()'], () => [
      `template letter (escape: ${random.pick(ESCAPES)}) """\n  ${template(expressions, 0)}\n  """`,
      expressions.with(['letter()'], () => rules(expressions, random.pick(['\n', '\r\n', ' | ']))),
    ]),
    maybe(`test 'one' {\n  given { n: 1, s: 'a' }\n  expect main() == 1 ${maybe('calls Do(1)')}\n}`),
  ].join('\n');
}

export function table(random) {
  const separator = random.pick([',', ',', ';', '\t']);
  const number = () => String(random.pick(NUMBERS.slice(0, 13))).replace('.', separator === ';' ? ',' : '.');
  const word = () => random.pick(random.oneIn(8) ? AWKWARD : WORDS);
  const date = () => random.pick([...DATES, '31.01.2026', '13/2/2026']);
  const ordered = (value) => [
    value,
    () => `${random.pick(['<', '<=', '>', '>=', '!='])} ${value()}`,
    () => [value(), value()].sort((a, b) => parseFloat(a) - parseFloat(b)).join(random.pick(['..', '..', '..<'])),
  ];
  const columns = [
    ...random
      .some(1, 3, () =>
        random.pick([
          ['n', ordered(number)],
          ['o.n', ordered(number)],
          ['d', ordered(date)],
          ['s', [word, () => `${word() || 'a'}|${word() || 'b'}`]],
          ['b', ['true', 'FALSE']],
          [random.pick(AWKWARD), [number]],
        ]),
      )
      .map(([header, cells]) => [header, [...cells, random.pick(['', '*'])]]),
    ...random.some(1, 2, (index) => [
      `then ${random.oneIn(8) ? random.pick(AWKWARD) : `r${index}`}`,
      [random.pick([[number], [word]])[0]],
    ]),
  ];
  const cell = (text) => (/[",;\t\r\n]/.test(text) || random.oneIn(10) ? `"${text.replaceAll('"', '""')}"` : text);
  const rows = [
    columns.map(([header]) => header),
    ...random.some(1, random.pick([3, 3, 30]), () => columns.map(([, cells]) => random.pick(cells))),
  ];
  return (
    random.pick(['', '', '\uFEFF']) + rows.map((row) => row.map(cell).join(separator)).join(random.pick(['\n', '\r\n']))
  );
}
