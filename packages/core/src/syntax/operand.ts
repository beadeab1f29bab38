import { quote } from '../diagnostics/wording.js';
import { parseArguments, parseItems, type ParseInner } from './arguments.js';
import { dedented } from './derived-source.js';
import { hintForMissingMember, hintForMissingValue } from './hints.js';
import { SCRIPT_CLOSER, SCRIPT_OPENER } from './literals.js';
import { descend, type Parser } from './parser.js';
import type { Expression, Step } from './template-tree.js';
import type { Scalar } from './tree.js';

/** A literal, a name, a call or something in brackets, with the path that follows it. */
export function parseOperand(parser: Parser, inner: ParseInner): Expression {
  const base = parsePrimary(parser, inner);
  if (!startsStep(parser)) return base;
  const steps = parseSteps(parser, inner, []);
  return { kind: 'path', base, steps, source: base.source, start: base.start, end: parser.previousEnd };
}

function startsStep(parser: Parser): boolean {
  return parser.is('.') || parser.is('?.') || (parser.is('[') && !parser.startsLine);
}

/** Adds the members, indexes and method calls that follow to `steps`. */
export function parseSteps(parser: Parser, inner: ParseInner, steps: Step[]): Step[] {
  const { depth } = parser.parsing;
  while (startsStep(parser)) {
    const optional = parser.is('?.');
    const hasDot = parser.accept('.') || parser.accept('?.');
    steps.push(
      parser.is('[') && (optional || !hasDot)
        ? parseIndex(parser, inner, optional)
        : parseMember(parser, inner, optional),
    );
  }
  parser.parsing.depth = depth;
  return steps;
}

function parseIndex(parser: Parser, inner: ParseInner, optional: boolean): Step {
  const opener = parser.open();
  const index = inner(parser);
  parser.close(']', opener);
  return { kind: 'index', index, optional, ...opener, end: parser.previousEnd };
}

export function parseMember(parser: Parser, inner: ParseInner, optional: boolean): Step {
  const { source, start } = parser;
  if (!parser.isAnyName()) parser.unexpected('a name after the dot', hintForMissingMember(parser));
  const name = parser.takeText();
  if (!parser.is('(') || parser.startsLine)
    return { kind: 'member', name, optional, source, start, end: parser.previousEnd };
  // A method holds all that is before it as its first argument, so each one is a level.
  descend(parser.parsing, source, start);
  const args = parseArguments(parser, inner);
  return { kind: 'method', name, args, optional, source, start, end: parser.previousEnd };
}

function parsePrimary(parser: Parser, inner: ParseInner): Expression {
  const { source, start, end, kind } = parser;
  switch (kind) {
    case 'number':
    case 'text':
      return takeLiteral(parser, parser.value);
    case 'long-text':
      return takeLiteral(parser, dedented(source.span(start + 3, end - 3)).text);
    case 'true':
    case 'false':
    case 'null':
      return takeLiteral(parser, kind === 'null' ? null : kind === 'true');
    case 'name':
    case 'quoted-name': {
      const name = parser.takeText();
      if (!parser.is('(') || parser.startsLine) return { kind: 'name', name, source, start, end };
      return { kind: 'call', name, args: parseArguments(parser, inner), source, start, end: parser.previousEnd };
    }
    case '$':
    case '#':
      parser.next();
      return { kind: kind === '$' ? 'facts' : 'previous', source, start, end };
    case 'script':
      parser.next();
      return {
        kind: 'script',
        code: source.span(start + SCRIPT_OPENER.length, end - SCRIPT_CLOSER.length),
        source,
        start,
        end,
      };
    case "$'": {
      const template = parser.parsing.inlineTemplate(parser.parsing, source, start);
      parser.restartAt(template.end);
      return template;
    }
    case '(': {
      const opener = parser.open();
      const operand = inner(parser);
      parser.close(')', opener, parser.is(',') ? "A list is written in square brackets: ['a', 'b']" : undefined);
      return { kind: 'group', operand, source, start, end: parser.previousEnd };
    }
    case '[':
      return {
        kind: 'list',
        items: parseItems(parser, ']', () => inner(parser)),
        source,
        start,
        end: parser.previousEnd,
      };
    case '{':
      return { kind: 'object', entries: parseEntries(parser, inner), source, start, end: parser.previousEnd };
    default:
      return parser.unexpected('a value', hintForMissingValue(parser));
  }
}

function takeLiteral(parser: Parser, value: Scalar): Expression {
  const { source, start, end } = parser;
  parser.next();
  return { kind: 'literal', value, source, start, end };
}

function parseEntries(parser: Parser, inner: ParseInner): { key: string; value: Expression }[] {
  const keys = new Set<string>();
  return parseItems(parser, '}', () => {
    const hint =
      "An object is written like { fee: 5, 'free text': true }. For a text with values in it, write $'Hi {name}'";
    if (!parser.isAnyName() && !parser.is('text') && !parser.is('number')) parser.unexpected('a name', hint);
    const at = parser.token;
    const key = parser.takeText();
    if (keys.has(key))
      parser.parsing.report.add(at, 'syntax', `${quote(key)} is in this object twice.`, 'Remove one of them.');
    keys.add(key);
    parser.expect(':', hint);
    return { key, value: inner(parser) };
  });
}
