import { textOf } from '../diagnostics/source.js';
import { clip } from '../diagnostics/wording.js';
import { parseExpression } from './expression.js';
import type { RuleTree } from './file-tree.js';
import { CONTINUING_HINT, hintForLeftover, hintForOpener, isStrandedOperator } from './hints.js';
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

export function startOfLine(text: string, offset: number): number {
  while (offset > 0 && text[offset - 1] !== '\n' && text[offset - 1] !== '\r') offset--;
  return offset;
}

/** Moves past a broken item: to a `|`, the block's `}`, or a line that is indented no deeper than the item's first. */
export function skipItem(parser: Parser, itemStart: number, inBlock: boolean): void {
  const columnOf = (offset: number): number => offset - startOfLine(parser.text, offset);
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

export function parseRule(parser: Parser): RuleTree {
  const { source, start } = parser;
  const mayContinue = isStrandedOperator(parser);
  const label = parser.is('label') ? parser.takeText() : undefined;
  if (parser.is('|') || parser.is('}')) parser.unexpected('a rule', `Remove this ${parser.kind}`);
  const check: Expression = parser.is('*')
    ? { kind: 'literal', value: true, ...parser.token }
    : parseExpression(parser);
  if (check.start === parser.start) parser.next();
  if (!parser.is(':')) explainMissingColon(parser, check, mayContinue);
  const steps: Expression[] = [];
  while (parser.is(':')) {
    refuseClockTime(parser);
    parser.next();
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

/** `09:00` would be read as two parts of the rule. Only a leading zero tells it from `total>10:20`. */
function refuseClockTime(parser: Parser): void {
  const { text, start, source } = parser;
  if (parser.previousEnd !== start || !/\d/.test(text[start + 1] ?? '')) return;
  const hour = /(?<![\p{L}\p{N}_.])[012]?\d$/u.exec(text.slice(Math.max(0, start - 3), start))?.[0];
  const minute = /^[0-5]\d(?![\d.])/.exec(text.slice(start + 1, start + 4))?.[0];
  if (!hour || !minute || !(/^0\d/.test(hour) || minute.startsWith('0'))) return;
  const hint = `For the text, write '${hour}:${minute}'. To test a date's time, write Hour(date) >= ${Number(hour)}`;
  parser.fail(source.span(start - hour.length, start + 3), 'A time of day is not a value.', hint);
}

function explainMissingColon(parser: Parser, check: Expression, mayContinue: boolean): never {
  const written = clip(textOf(check), 40);
  if (parser.onNewLine || parser.is('end') || parser.is('|') || parser.is('}')) {
    const isContinued = mayContinue || (isStrandedOperator(parser) && !parser.is('*'));
    const hint = isContinued
      ? CONTINUING_HINT
      : /^[\w./-]+\.rules$/.test(parser.text)
        ? "This looks like a file's name, not its text. For a file, use loadRules from 'rulewright/files'."
        : /^[^=!<>]+=[^=]/.test(written) && check.kind === 'comparison' && check.left.kind === 'name'
          ? `To name a value, write let ${written}`
          : `Add a colon and what it gives or does: ${written} : true${parser.is('|') ? ". For 'or', write ||" : ''}`;
    parser.fail(check, 'This rule has a check but no result.', hint);
  }
  const isBlock =
    check.kind === 'name' && (parser.is('{') || parser.peek(() => parser.accept('name') && parser.is('{')));
  if (isBlock)
    parser.fail(
      check,
      `This is not the start of a block.`,
      "A block starts like facts {, rules shipping { or test 'name' {",
    );
  const hint =
    (check.kind === 'name' ? hintForOpener(check.name) : undefined) ??
    hintForLeftover(parser) ??
    `A rule is written like ${written} : result`;
  return parser.unexpected(
    'a colon after the check',
    mayContinue ? `${hint.replace(/\.?$/, '.')} ${CONTINUING_HINT}` : hint,
  );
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
