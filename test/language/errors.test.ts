import { createEngine } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { placesOf } from '../support/host.js';

const engine = createEngine();

/** `‸` marks where the error must point. */
function expectOneError(marked: string, hint: string) {
  const lines = marked.slice(0, marked.indexOf('‸')).split('\n');
  const { diagnostics } = errorOf(() => engine.load(marked.replace('‸', '')));
  expect(diagnostics).toMatchObject([
    { line: lines.length, column: lines.at(-1)!.length + 1, hint: expect.stringContaining(hint) },
  ]);
}

it.each([
  ['n ‸= 1 : 2', 'write =='],
  ['n ‸=== 1 : 2', 'write =='],
  ['n ‸<> 1 : 2', 'write !='],
  ['n ‸≥ 1 : 2', 'Write >='],
  ['‸0 < n < 9 : 2', '0 < n && n < 9'],
  ['n > 0 and ‸< 9 : 2', 'on each side'],
  ['* : ‸tip ?? 0 + n', '(fee ?? 0) + total'],
  ['city == ‸“Oslo” : 1', "'Oslo'"],
  ["city == ‸'Oslo : 1", "End it with '"],
  ["* : 'o'‸clock", "'it''s'"],
  ['* : "C:‸\\data"', 'single quotes'],
  ['* : $‸"Hi {name}"', "$'Hi {name}'"],
  ['day > ‸2026-05-01 : 1', "'2026-05-01'"],
  ['day == ‸5/1/2026 : 1', "'2026-01-31'"],
  ['day == ‸01.05.2026 : 1', "'2026-01-31'"],
  ['id == ‸12345678901234567890 : 1', 'as text'],
  ['n > 1‸,000 : 1', 'no comma'],
  ['n > 1 ‸000 : 1', 'no space'],
  ['n > ‸€5 : 1', 'currency sign'],
  ['n > $‸5 : 1', 'currency sign'],
  ['n > ‸5kg : 1', 'the number alone'],
  ['n > ‸.5 : 1', '0.5'],
  ['* : 10%‸', '* 0.1'],
  ['* : 2 *‸* 3', 'Pow'],
  ['* : n +‸= 1', 'cannot change a fact'],
  ['n ‸between 1 and 5 : 1', 'x >= 1 && x <= 5'],
  ['n in 1.‸.5 : 1', 'x >= 1 && x <= 5'],
  ["city ‸contains 'x' : 1", 'Contains'],
  ['city ‸is null : 1', '=='],
  ["city in ('a'‸, 'b') : 1", 'square brackets'],
  ["city ‸!in ['a'] : 1", 'not in'],
  ['a ‸& b : 1', '&&'],
  ['‸a | b : 1', "For 'or', write ||"],
  ['a : 1 || ‸* : 2', 'one |'],
  ['if ‸a then 1', 'no if or then'],
  ['‸if (a) : 1', 'check : result'],
  ['n > 1 ‸=> 2', 'check : result'],
  ['n > 1 -‸> 2', 'check : result'],
  ['a : 1\nelse ‸2', '* : result'],
  ['‸n > 1', 'n > 1 : true'],
  ['a : 1 ‸|', 'Remove it'],
  ['a ‸:\n* : 2', 'Add a value'],
  ['* : Round‸(n, 2', 'Add the )'],
  ['* : Round(digits: 1, ‸n)', 'Name this one too'],
  ['* : { a: 1, ‸a: 2 }', 'Remove one'],
  ['* : rooms.‸Filter(r => r.free)', 'Where'],
  ['* : ‸Rond(n)', "Did you mean 'Round'?"],
  ['# ‸note', '//'],
  ['‸/* note', '*/'],
  ['let a = n\n  ‸+ 1', 'at its end'],
  ['let a = n\n  ‸- 1', 'at its end'],
  ['let ‸a =\nlet b = 1', 'after the ='],
  ['const ‸a = 1', 'let total ='],
  ['include ‸base', "include 'common.rules'"],
  ['‸rule a { * : 1 }', 'rules shipping {'],
  ['rules a‸-b { * : 1 }', 'free_shipping'],
  ['rules a (‸uniq) { * : 1 }', "'unique'"],
  ['rules a ‸{\n  * : 1', 'Add a }'],
  ['facts { a: ‸string }', 'Write text'],
  ['facts { a: ‸flex }', "'flex' in quotes"],
  ['facts { a: text‸? }', 'coupon?: text'],
  ['facts { a: ‸[text] }', 'text[]'],
])('points at the mistake in %j', expectOneError);

describe('a rule that would quietly do something else', () => {
  it.each([
    ["city == 'Oslo' or ‸'Bergen' or 'Bodø' : 1", "city in ['Oslo', 'Bergen', 'Bodø']"],
    ['a && (n != 1 || ‸2) : 1', 'n not in [1, 2]'],
    ["city == ‸('Oslo' or 'Bergen') : 1", "city in ['Oslo', 'Bergen']"],
    ["‸!city in ['Oslo'] : 1", "not city in ['Oslo']"],
    ["‸!city == 'Oslo' : 1", "not city == 'Oslo'"],
    ['a : 1 | ‸else : 2', '* : result'],
    ['rules r {\n  a : 1\n  ‸Default : 2\n}', '`Default`'],
    ['n > 1 :\n‸n > 0 : 2', 'add a result'],
    ['n > 1 : 1 || ‸n > 0 : 2', 'one |'],
    ['Hour(at) > ‸17:00 : 1', 'Hour(date) >= 17'],
    ['* : Min(n, ‸1,250,000)', 'Write 1250000'],
    ['* : ‸09:30', "'09:30'"],
  ])('is refused: %j', expectOneError);

  it.each([
    ["* : n == 2 || 'no'", 'no'],
    ["n == 1 && 'yes' : #", 'yes'],
    ["absent || 'guest' : #", 'guest'],
    ['!n == false : 1', 1],
    ['false : 1 | `default` : 2', 2],
    ['default : 2 | * : 3', 2],
    ['let otherwise = true\nfalse : 1\notherwise : 2', 2],
    ['* :\n  n > 0 :\n  # ? 1 : 2', 1],
    ['* : 10 / 5 / 2000', 0.001],
    ['n>0:0.5', 0.5],
    ['* : Max(1,200)', 200],
  ])('is told apart from %j', (text, value) => {
    expect(engine.load(text).run('main', { n: 1, default: true }).value).toBe(value);
  });
});

it('shows the place, the line, a caret and the hint', () => {
  const error = errorOf(() => engine.load('// Rates\n* :\tRond(rate)', { file: 'rates.rules' }));
  expect(error.message.split('\n')).toEqual([
    "rates.rules:2:5: There is no command 'Rond'.",
    '  2 | * : Rond(rate)',
    '    |     ^^^^',
    "  Did you mean 'Round'?",
  ]);
  expect(error.diagnostics).toEqual([
    {
      code: 'unknown-name',
      severity: 'error',
      message: "There is no command 'Rond'.",
      file: 'rates.rules',
      line: 2,
      column: 5,
      hint: "Did you mean 'Round'?",
    },
  ]);
});

it.each(['\n', '\r\n', '\r'])('reports every error once and in order, with lines that end in %j', (lineBreak) => {
  const lines = [
    'rules a {',
    '  Nope() : 1',
    '  n > : Max(1,',
    '    2)',
    "  n = 1 : Round('x')",
    '  (n : 1 | n ~ 2 : 2',
    '}',
    'let broken = 1 2',
    '* : a() + broken + Gone()',
  ];
  const error = errorOf(() => engine.load(lines.join(lineBreak)));
  expect(error.code).toBe('unknown-name');
  expect(placesOf(error)).toEqual([
    'unknown-name 2:3',
    'syntax 3:7',
    'syntax 5:5',
    'arguments 5:17',
    'syntax 6:3',
    'syntax 6:14',
    'syntax 8:16',
    'unknown-name 9:20',
  ]);
});

it('keeps the message short, and the diagnostics whole', () => {
  const error = errorOf(() => engine.chain(`${'a : 1 | '.repeat(100)}${'Nope() : 1 | '.repeat(25)}* : 1`));
  expect(error.diagnostics).toHaveLength(25);
  expect(error.message).toMatch(/… and 5 more errors\.$/);
  expect(Math.max(...error.message.split('\n').map((line) => line.length))).toBeLessThan(135);
});

it('shows no control character of the source', () => {
  expect(errorOf(() => engine.chain("* : Nope('\u001b[2J')")).message).not.toContain('\u001b');
});

it.each(backEnds)('points into the rule when a run of the $name fails', ({ engineWith }) => {
  const chain = engineWith().chain('false : 1\n* : 1 + room.rate / nights');
  expect(errorOf(() => chain.run({ room: { rate: 1 }, nights: 0 })).message).toContain(
    'line 2, column 9: This divides by zero.\n  2 | * : 1 + room.rate / nights\n    |         ^^^^^^^^^^^^^^^^^^\n',
  );
});
