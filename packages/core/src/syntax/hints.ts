import type { TokenKind } from './lexer.js';
import type { Parser } from './parser.js';

// What to type instead, for the habits that authors bring from spreadsheets, SQL and other languages.

const NO_IF = 'A rule is written check : result, with no if or then.';
export const CATCH_ALL_HINT = 'The rule that takes all the rest is written * : result';
const LET = 'To name a value, write let total = price * count';
const INCLUDE = "Write include 'common.rules'";
const RANGE = 'For a range, write x >= 1 && x <= 5';
const SEARCH = "To search in a text, write name.Contains('x'), name.StartsWith('x') or name.Matches(pattern)";

/** For a word where an operator should be. */
const AS_OPERATOR = new Map(
  Object.entries({
    is: 'To compare, write == or !=',
    equals: 'To compare, write == or !=',
    then: NO_IF,
    between: RANGE,
    contains: SEARCH,
    like: SEARCH,
    matches: SEARCH,
    startswith: SEARCH,
    mod: 'For a remainder, write %',
  }),
);

/** For a word that starts a line and has something other than a colon after it. */
const AS_OPENER = new Map(
  Object.entries({
    if: NO_IF,
    when: NO_IF,
    else: CATCH_ALL_HINT,
    otherwise: CATCH_ALL_HINT,
    default: CATCH_ALL_HINT,
    let: `${LET}. The name starts with a letter, and is no keyword.`,
    const: LET,
    var: LET,
    include: INCLUDE,
    import: INCLUDE,
    version: 'Write version 1',
    rules: 'A set is written rules shipping { … }, with no quotes around its name.',
  }),
);

export function hintForOpener(word: string): string | undefined {
  return AS_OPENER.get(word.toLowerCase());
}

const JOINING: readonly TokenKind[] = ['+', '-', '*', '/', '%', '==', '!=', '<', '<=', '>', '>=', 'in'];

export const CONTINUING_HINT = 'To continue a line, put the operator at its end, not at the start of the next.';

/** Whether the token is an operator that starts a line, which does not continue the line above. */
export function isStrandedOperator(parser: Parser): boolean {
  return parser.startsLine && parser.previousEnd > 0 && JOINING.includes(parser.kind);
}

/** For a token that follows a complete expression. */
export function hintForLeftover(parser: Parser): string | undefined {
  const before = parser.text[parser.previousEnd - 1];
  const isAdjacent = parser.start === parser.previousEnd;
  if (parser.is(')') || parser.is(']')) return 'It closes nothing. Remove it, or add its opening bracket.';
  if (parser.is(','))
    return /^\d,\d/.test(parser.text.slice(parser.start - 1, parser.start + 2))
      ? 'A number is written like 1234.5, with no comma.'
      : "A list is written like ['a', 'b'], and rules are separated by | or a line break.";
  if (parser.is('!')) return "Write x not in ['a', 'b'], or x != 'a'";
  if (before === '#') return "# is the previous result. A comment starts with //, and a text needs 'quotes'.";
  if (before === '$' && parser.is('number')) return 'Write the number alone, with no currency sign.';
  if (before === '$' && parser.is('text')) return "A text with values in it takes single quotes: $'Hi {name}'";
  if (before === '$' && parser.is('name')) return "Write a fact's name alone, with no $.";
  if (parser.is('number') && /\d/.test(before ?? '')) return 'A number is written like 1234.5, with no space.';
  if (before === "'" && isAdjacent) return "For a quote inside a text, write two: 'it''s'";
  if (!parser.is('name')) return undefined;
  return (
    AS_OPERATOR.get(String(parser.value).toLowerCase()) ??
    "A text needs 'quotes', and a fact's name with spaces needs `backticks`."
  );
}

/** For a token that stands where a value should. */
export function hintForMissingValue(parser: Parser): string {
  const before = parser.text.slice(Math.max(0, parser.previousEnd - 2), parser.previousEnd);
  if (isStrandedOperator(parser)) return CONTINUING_HINT;
  if (parser.is('not')) return 'Put it in parentheses: (not x)';
  if (parser.isAnyName()) return `For a fact of that name, write \`${parser.value}\``;
  if (parser.is('.') && /\d/.test(parser.text[parser.end] ?? '')) return 'Start a number with a digit: 0.5';
  if (before.endsWith('%')) return '% gives a remainder. For 10 percent of a total, write total * 0.1';
  if (before.endsWith('-') && parser.is('>')) return 'A rule is written check : result, and a lambda i => i.price';
  if (before.endsWith('*') && parser.is('*')) return 'For a power, write Pow(x, 2)';
  if (before === '||' && parser.is('*')) return 'Rules are separated by one |. Two mean or.';
  if (parser.is('=') && (before === '' || before.endsWith(':') || parser.startsLine))
    return 'Leave out the = that starts a formula in a spreadsheet. For IF, write test ? yes : no';
  if (parser.is('=')) return 'A rule cannot change a fact. It gives a result: check : total + 1';
  if (parser.is('<') || parser.is('>') || parser.is('<=') || parser.is('>='))
    return 'Name the fact on each side: age > 17 && age < 65';
  return "Write a fact's name, a number, a 'text' or a Command()";
}

/** For what follows a dot and is no name. */
export function hintForMissingMember(parser: Parser): string {
  if (parser.is('.')) return RANGE;
  return /\d\.$/.test(parser.text.slice(Math.max(0, parser.previousEnd - 2), parser.previousEnd)) &&
    !parser.is('number')
    ? 'Remove the dot, or add digits after it.'
    : "Write order.total, items[0] or row['Unit Price']";
}
