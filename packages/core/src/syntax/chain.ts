import { textOf } from '../diagnostics/source.js';
import { clip } from '../diagnostics/wording.js';
import { parseExpression } from './expression.js';
import type { RuleTree } from './file-tree.js';
import type { TokenKind } from './lexer.js';
import { recovering, type Parser } from './parser.js';
import type { Expression } from './template-tree.js';

const CONTINUING: readonly TokenKind[] = [':', '&&', '||', 'and', 'or', '?', '??', '.', '?.', ')', ']'];

/**
 * Items separated by `|` or line breaks, up to the end of the text or, in a block, its `}`. After a syntax error it goes
 * on with the next item.
 */
export function parseSeparated<Item>(parser: Parser, inBlock: boolean, parseItem: (parser: Parser) => Item): Item[] {
  const items: Item[] = [];
  const isAtEnd = (): boolean => parser.is('end') || (inBlock && parser.is('}'));
  while (!isAtEnd()) {
    const { start } = parser;
    const item = recovering(parser.parsing, () => parseItem(parser));
    if (item === undefined) skipItem(parser, start, inBlock);
    else items.push(item);
    const bar = parser.is('|') && parser.token;
    if (bar && parser.accept('|') && isAtEnd())
      parser.parsing.report.add(bar, 'syntax', 'No rule follows this |.', 'Remove it, or add a rule such as * : null');
  }
  return items;
}

/** Moves past a broken item: to a `|`, the block's `}`, or a line that is indented no deeper than the item's first. */
export function skipItem(parser: Parser, itemStart: number, inBlock: boolean): void {
  const columnOf = (offset: number): number => offset - parser.text.lastIndexOf('\n', offset) - 1;
  const failedAt = parser.previousEnd;
  const column = columnOf(itemStart);
  parser.openBrackets = 0;
  parser.restartAt(itemStart);
  let braces = 0;
  for (; !parser.is('end'); parser.next()) {
    if (parser.start > itemStart && parser.start >= failedAt) {
      const isNextLine = parser.onNewLine && columnOf(parser.start) <= column && !CONTINUING.includes(parser.kind);
      if (parser.is('}') ? inBlock && braces === 0 : isNextLine || (parser.is('|') && braces === 0)) return;
    }
    braces = Math.max(0, braces + (parser.is('{') ? 1 : parser.is('}') ? -1 : 0));
  }
}

/** Requires that the rule or statement ends here. */
export function expectEnd(parser: Parser, what: string): void {
  if (parser.onNewLine || parser.is('end') || parser.is('|') || parser.is('}')) return;
  parser.unexpected(`the end of the ${what}`, hintForLeftover(parser) ?? `Start the next ${what} on a new line.`);
}

export function hintForLeftover(parser: Parser): string | undefined {
  if (parser.is(')') || parser.is(']')) return 'It closes nothing. Remove it, or add its opening bracket.';
  if (parser.is(',')) return 'A number is written like 1234.5, with no comma, and a list like [1, 2]';
  if (parser.text[parser.previousEnd - 1] === '#')
    return "# is the previous result. A comment starts with //, and a text needs 'quotes'.";
  if (parser.text[parser.previousEnd - 1] === "'" && parser.start === parser.previousEnd)
    return "For a quote inside a text, write two: 'it''s'";
  if (parser.isWord('is')) return 'To compare, write == or !=';
  if (parser.isWord('then')) return 'A rule is written check : result, with no if or then.';
  return parser.is('name') ? "A text needs 'quotes', and a fact's name with spaces needs `backticks`." : undefined;
}

export function parseRule(parser: Parser): RuleTree {
  const { source, start } = parser;
  const label = parser.is('label') ? parser.takeText() : undefined;
  if (parser.is('|') || parser.is('}')) parser.unexpected('a rule', `Remove this ${parser.kind}`);
  const check: Expression = parser.is('*')
    ? { kind: 'literal', value: true, ...parser.token }
    : parseExpression(parser);
  if (check.start === parser.start) parser.next();
  if (!parser.is(':')) explainMissingColon(parser, check);
  const steps: Expression[] = [];
  while (parser.accept(':')) {
    if (parser.is('*') || parser.is('label'))
      parser.fail(
        source.span(parser.previousEnd - 1, parser.previousEnd),
        'No step follows this colon.',
        'Add a value or a Command(), or remove the colon.',
      );
    steps.push(parseExpression(parser));
  }
  expectEnd(parser, 'rule');
  return { kind: 'rule', label, check, steps, source, start, end: parser.previousEnd };
}

function explainMissingColon(parser: Parser, check: Expression): never {
  const written = clip(textOf(check), 40);
  if (parser.onNewLine || parser.is('end') || parser.is('|') || parser.is('}')) {
    parser.fail(
      check,
      'This rule has a check but no result.',
      `Add a colon and what it gives or does: ${written} : true`,
    );
  }
  const isIf = check.kind === 'name' && /^(if|when)$/i.test(check.name);
  const isBlock =
    check.kind === 'name' && (parser.is('{') || parser.peek(() => parser.accept('name') && parser.is('{')));
  if (isBlock)
    parser.fail(
      check,
      `This is not the start of a block.`,
      "A block starts like facts {, rules shipping { or test 'name' {",
    );
  const hint = isIf ? 'A rule is written check : result, with no if or then.' : hintForLeftover(parser);
  return parser.unexpected('a colon after the check', hint ?? `A rule is written like ${written} : result`);
}

/** The items of a `{ … }` block, in which line breaks keep their meaning. */
export function parseBlock<Item>(parser: Parser, parseItem: (parser: Parser) => Item): Item[] {
  const opener = parser.token;
  parser.expect('{', 'The block goes between { and }.');
  const items = parseSeparated(parser, true, parseItem);
  if (!parser.accept('}'))
    parser.parsing.report.add(opener, 'syntax', 'This { is not closed.', 'Add a } after the last line of the block.');
  return items;
}
