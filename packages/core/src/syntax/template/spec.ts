import { parseExpression } from '../expression.js';
import { scanQuoted } from '../literals.js';
import { parseMember, parseSteps } from '../operand.js';
import type { Spec } from '../template-tree.js';
import type { Cursor } from './cursor.js';
import { readItems } from './items.js';

/** What follows a placeholder's colon. Its kind is read from its text alone. */
export function readSpec(cursor: Cursor): Spec | undefined {
  cursor.skipSpace();
  if (cursor.isAtCloser) return undefined;
  const start = cursor.offset;
  for (const read of [readCondition, readCalls, readFormatter]) {
    const spec = read(cursor, start);
    if (spec) return spec;
    cursor.offset = start;
  }
  return readItems(cursor);
}

function readCondition(cursor: Cursor, start: number): Spec | undefined {
  const written = cursor.take(/==|=(?!>)|!=|<=?|>=?/y);
  if (written === undefined) return undefined;
  let comparand = '';
  while (!cursor.accept('?')) {
    if (cursor.isAtCloser || cursor.sees('=>')) return undefined;
    if (cursor.sees(cursor.open)) {
      const hint = `To compare two facts, write ${cursor.open}a > b ? 'yes' : 'no'${cursor.close}`;
      cursor.fail(
        cursor.source.span(cursor.offset, cursor.offset + 1),
        'A condition compares with a fixed text, not with a placeholder.',
        hint,
      );
    }
    comparand += cursor.take(/\\[\\?:]/y)?.[1] ?? cursor.text[cursor.offset++];
  }
  const branch = { stops: [':'], hasEscapes: true };
  const whenTrue = cursor.readParts(cursor, branch);
  if (!cursor.accept(':') && !(cursor.isAtEnd && cursor.closer)) {
    cursor.fail(
      cursor.spanFrom(start),
      'This condition has only one branch.',
      'Add a colon and the text for the other case, which may be empty: =1?yes:no',
    );
  }
  const whenFalse = cursor.readParts(cursor, branch);
  if (cursor.accept(':')) {
    cursor.fail(
      cursor.spanFrom(cursor.offset - 1),
      'A condition has one colon between its two branches, and this is a second.',
      'For a colon as text, write \\:',
    );
  }
  const operator = (written === '=' ? '==' : written) as (Spec & { kind: 'condition' })['operator'];
  return { kind: 'condition', operator, comparand: comparand.trim(), whenTrue, whenFalse, ...cursor.spanFrom(start) };
}

function readCalls(cursor: Cursor, start: number): Spec | undefined {
  do {
    if (!cursor.take(/\s*[A-Za-z_][\w.]*\(/y) || !skipArguments(cursor)) return undefined;
    cursor.skipSpace();
  } while (cursor.accept('.'));
  if (!cursor.isAtCloser) return undefined;
  cursor.offset = start;
  const steps = cursor.withParser((parser) => {
    const { depth } = parser.parsing;
    const all = parseSteps(parser, parseExpression, [parseMember(parser, parseExpression, false)]);
    parser.parsing.depth = depth;
    return parser.is('end') ? all : parser.unexpected('the end of the calls');
  });
  return { kind: 'calls', steps, ...cursor.spanFrom(start) };
}

/** Moves past the `)` that ends a call's arguments, if there is one in this placeholder. */
function skipArguments(cursor: Cursor): boolean {
  for (let depth = 1; !cursor.isAtEnd;) {
    const character = cursor.text[cursor.offset]!;
    if (depth === 1 && cursor.isAtCloser) return false;
    cursor.offset = `'"\``.includes(character) ? scanQuoted(cursor.text, cursor.offset).end : cursor.offset + 1;
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character) && --depth === 0) return character === ')';
  }
  return false;
}

function readFormatter(cursor: Cursor, start: number): Spec | undefined {
  const name = cursor.take(/[A-Za-z][A-Za-z0-9]{2,}/y);
  const kind = name && cursor.parsing.vocabulary.formatterKind(name);
  if (!kind) return undefined;
  cursor.skipSpace();
  const hasArgument = cursor.accept(':');
  if (!hasArgument && !cursor.isAtCloser) return undefined;
  if (kind === 'text')
    return {
      kind: 'formatter',
      name,
      ...(hasArgument && { argument: cursor.readParts(cursor, { stops: [] }) }),
      ...cursor.spanFrom(start),
    };
  const map = readItems(cursor);
  if (map.kind !== 'map')
    cursor.fail(cursor.spanFrom(start), `${name} is followed by a map.`, `Write ${name}:one=>item|*=>items`);
  return { ...map, chooser: name, start };
}
