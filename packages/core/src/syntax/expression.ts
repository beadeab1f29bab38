import { between, textOf, type Span } from '../diagnostics/source.js';
import { clip } from '../diagnostics/wording.js';
import type { ArithmeticOperator } from '../values/arithmetic.js';
import type { ComparisonOperator } from '../values/compare.js';
import type { TokenKind } from './lexer.js';
import { parseOperand } from './operand.js';
import { descend, type Parser } from './parser.js';
import type { Expression } from './template-tree.js';

// The operators, loosest first. Each function parses one level.

const written = (span: Span): string => clip(textOf(span), 40);

export function parseExpression(parser: Parser): Expression {
  descend(parser.parsing, parser.source, parser.start);
  const cases = [];
  let last = parseOr(parser);
  while (parser.accept('?')) {
    const result = parseExpression(parser);
    parser.expect(':', "A choice has two results: count > 1 ? 'many' : 'one'");
    cases.push({ when: last, result });
    last = parseOr(parser);
  }
  parser.parsing.depth--;
  return cases.length === 0 ? last : { kind: 'conditional', cases, otherwise: last, ...between(cases[0]!.when, last) };
}

function parseRun(
  parser: Parser,
  operator: '&&' | '||' | '??',
  word: TokenKind,
  parseNext: (parser: Parser) => Expression,
): Expression {
  const first = parseNext(parser);
  if (!parser.is(operator) && !parser.is(word)) return first;
  const operands = [first];
  while (parser.accept(operator) || parser.accept(word)) operands.push(parseNext(parser));
  return { kind: 'logic', operator, operands, source: first.source, start: first.start, end: parser.previousEnd };
}

const parseOr = (parser: Parser): Expression => parseRun(parser, '||', 'or', parseAnd);
const parseAnd = (parser: Parser): Expression => parseRun(parser, '&&', 'and', parseNot);

function parseNot(parser: Parser): Expression {
  return parser.is('not') ? parsePrefix(parser, 'not', parseNot) : parseComparison(parser);
}

function parseComparison(parser: Parser): Expression {
  const left = parseDefault(parser);
  const operator = takeComparison(parser);
  if (!operator) return left;
  const right = parseDefault(parser);
  if (parser.is('=>') && !parser.startsLine) parser.unexpected('a colon', 'A rule is written check : result');
  const second = takeComparison(parser);
  if (second) {
    const third = parseDefault(parser);
    const hint = `Write ${written(left)} ${operator} ${written(right)} && ${written(right)} ${second} ${written(third)}`;
    parser.fail(between(left, third), 'A comparison has two sides, not three.', hint);
  }
  return { kind: 'comparison', operator, left, right, source: left.source, start: left.start, end: right.end };
}

const MISTAKEN: Readonly<Record<string, ComparisonOperator>> = {
  '=': '==',
  '===': '==',
  '!==': '!=',
  '<>': '!=',
  '=>': '>=',
  '=<': '<=',
};

function takeComparison(parser: Parser): ComparisonOperator | undefined {
  const { kind, start, text } = parser;
  if (parser.startsLine) return undefined;
  if (kind === 'not' || kind === 'in') {
    parser.next();
    if (kind === 'not') parser.expect('in', "Write x not in ['a', 'b'], or x != 'a'");
    return kind === 'in' ? kind : 'not in';
  }
  if (
    kind !== '==' &&
    kind !== '!=' &&
    kind !== '<' &&
    kind !== '<=' &&
    kind !== '>' &&
    kind !== '>=' &&
    kind !== '=' &&
    kind !== '=>'
  )
    return undefined;
  const longer = text.slice(start, parser.end + 1);
  const typed = longer in MISTAKEN ? longer : kind;
  const meant = MISTAKEN[typed];
  if (meant) {
    // It is clear what was meant, so parsing goes on and finds the rule's other errors.
    const lambda = typed === '=>' ? ' A lambda such as i => i.price can only be an argument.' : '';
    parser.parsing.report.add(
      parser.source.span(start, start + typed.length),
      'syntax',
      `${typed} is not a comparison.`,
      `To compare, write ${meant} here.${lambda}`,
    );
  }
  parser.restartAt(start + typed.length);
  return meant ?? (kind as ComparisonOperator);
}

function parseDefault(parser: Parser): Expression {
  const run = parseRun(parser, '??', '??', parseSum);
  if (run.kind === 'logic' && run.operands.some(({ kind }) => kind === 'arithmetic')) {
    const hint = 'Add parentheses: (fee ?? 0) + total, or fee ?? (0 + total)';
    parser.parsing.report.add(run, 'syntax', '?? beside arithmetic could be read in two ways.', hint);
  }
  return run;
}

function parseArithmetic(
  parser: Parser,
  wanted: readonly TokenKind[],
  parseNext: (parser: Parser) => Expression,
): Expression {
  const first = parseNext(parser);
  if (!wanted.includes(parser.kind) || parser.startsLine) return first;
  const operands = [first];
  const operators: ArithmeticOperator[] = [];
  while (wanted.includes(parser.kind) && !parser.startsLine) {
    operators.push(parser.kind as ArithmeticOperator);
    parser.next();
    operands.push(parseNext(parser));
  }
  return { kind: 'arithmetic', operators, operands, source: first.source, start: first.start, end: parser.previousEnd };
}

const SUM: readonly TokenKind[] = ['+', '-'];
const PRODUCT: readonly TokenKind[] = ['*', '/', '%'];
const parseSum = (parser: Parser): Expression => parseArithmetic(parser, SUM, parseProduct);
const parseProduct = (parser: Parser): Expression => parseArithmetic(parser, PRODUCT, parseUnary);

function parseUnary(parser: Parser): Expression {
  if (parser.is('!')) return parsePrefix(parser, 'not', parseUnary);
  return parser.is('-') ? parsePrefix(parser, 'negate', parseUnary) : parseOperand(parser, parseExpression);
}

function parsePrefix(parser: Parser, kind: 'not' | 'negate', parseNext: (parser: Parser) => Expression): Expression {
  const { source, start } = parser;
  descend(parser.parsing, source, start);
  parser.next();
  const operand = parseNext(parser);
  parser.parsing.depth--;
  if (kind === 'negate' && operand.kind === 'literal' && typeof operand.value === 'number') {
    return { kind: 'literal', value: 0 - operand.value, source, start, end: operand.end };
  }
  return { kind, operand, source, start, end: operand.end };
}
