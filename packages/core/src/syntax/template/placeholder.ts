import { textOf, type Span } from '../../diagnostics/source.js';
import { clip } from '../../diagnostics/wording.js';
import { hintForLeftover } from '../hints.js';
import { parseExpression } from '../expression.js';
import { isKeyword } from '../lexer.js';
import type { Argument, Expression, Placeholder, Text } from '../template-tree.js';
import type { Cursor } from './cursor.js';
import { readItemList } from './items.js';
import { readSpec } from './spec.js';

/** A template before its blocks are nested. */
export type Piece =
  | Text
  | Placeholder
  | (Span &
      (
        | { readonly kind: 'if' | 'else-if'; readonly when: Expression }
        | { readonly kind: 'for'; readonly variable: string; readonly list: Expression }
        | { readonly kind: 'else' | 'end-if' | 'end-for' | 'comment' }
        | { readonly kind: 'open-tag' | 'close-tag'; readonly name: string }
      ));

const WORDS = /[\p{L}_][\p{L}\p{M}\p{N}_ ]*/uy;
const LONGEST_COLUMN_NAME = 80;

/** What stands between a placeholder's delimiters. The opener, which began at `start`, has been taken. */
export function readPlaceholder(cursor: Cursor, start: number): Piece {
  const { open, close } = cursor;
  if (!cursor.text.includes(close, cursor.offset)) failUnclosed(cursor, start);
  cursor.skipSpace();
  if (cursor.isAtCloser)
    cursor.fail(
      cursor.source.span(start, cursor.offset + close.length),
      'This placeholder is empty.',
      `Write ${open}name${close}, or ${open}${open} for ${open} as text.`,
    );
  const inside = readBlockTag(cursor) ?? readValue(cursor);
  if (!cursor.accept(close)) failUnclosed(cursor, start);
  // Adding members after a spread is some twenty times as slow.
  return Object.assign(inside, cursor.spanFrom(start));
}

function failUnclosed(cursor: Cursor, start: number): never {
  const { open, close } = cursor;
  return cursor.fail(
    cursor.source.span(start, start + open.length),
    `This ${open} is not closed.`,
    `Add the ${close}, or write ${open}${open} for ${open} as text.`,
  );
}

type Inside = Piece extends infer Each ? (Each extends unknown ? Omit<Each, keyof Span> : never) : never;

function readBlockTag(cursor: Cursor): Inside | undefined {
  const { open, close, offset: start } = cursor;
  if (!'/#iefIEF'.includes(cursor.text[start]!)) return undefined;
  if (cursor.accept('//')) {
    for (let depth = 0; !cursor.isAtEnd && (depth > 0 || !cursor.isAtCloser);) {
      if (cursor.accept(close)) depth--;
      else if (open !== close && cursor.accept(open)) depth++;
      else cursor.offset++;
    }
    return { kind: 'comment' };
  }
  const ending = cursor.take(/(?:\/\s*(?:if|for)|else)\s*/iy);
  if (ending && cursor.isAtCloser)
    return { kind: ending[0] !== '/' ? 'else' : /if/i.test(ending) ? 'end-if' : 'end-for' };
  cursor.offset = start;
  const word = cursor.take(/(?:if|else\s*if|for)(?=[\s(!])\s*/iy);
  if (word && !cursor.isAtCloser && !cursor.sees(':') && !cursor.sees(',')) {
    if (/^f/i.test(word)) return readLoop(cursor);
    return { kind: /^i/i.test(word) ? 'if' : 'else-if', when: readExpression(cursor, false) };
  }
  cursor.offset = start;
  if (
    cursor.take(/[#/](?:if|each|unless|for)\b|(?:end ?(?:if|for)|elif |foreach |each \w+ in )/iy) &&
    (cursor.isAtCloser || /[#/ ]/.test(textOf(cursor.spanFrom(start))))
  ) {
    const hint = `Blocks are written ${open}if x${close}…${open}else if y${close}…${open}/if${close} and ${open}for item in items${close}…${open}/for${close}`;
    cursor.fail(cursor.spanFrom(start), 'This is not a block tag.', hint);
  }
  cursor.offset = start;
  return undefined;
}

function readLoop(cursor: Cursor): Inside {
  const hint = `Write ${cursor.open}for item in items${cursor.close}`;
  const variable = cursor.withParser((parser) => {
    if (!parser.is('name')) parser.unexpected('a name for each item', hint);
    const name = parser.takeText();
    parser.expect('in', hint);
    return name;
  });
  return { kind: 'for', variable, list: readExpression(cursor, false) };
}

function readExpression(cursor: Cursor, maySpecFollow: boolean): Expression {
  const start = cursor.offset;
  return cursor.withParser((parser) => {
    const expression = parseExpression(parser);
    if (parser.is('end') || (maySpecFollow && (parser.is(',') || parser.is(':')))) return expression;
    const { open, close } = cursor;
    const hint = parser.is('|')
      ? `A formatter follows a colon: ${open}name:upper${close}`
      : (hintForLeftover(parser) ?? (maySpecFollow ? hintForColumnName(cursor, start) : undefined));
    return parser.unexpected(
      `the closing ${close}`,
      `${hint ? `${hint}\n` : ''}For ${open} as text, write ${open}${open}`,
    );
  });
}

/** For `{Cost $}` and the like, as a spreadsheet's headers are. */
function hintForColumnName({ text, open, close }: Cursor, start: number): string | undefined {
  const name = text
    .slice(start, start + LONGEST_COLUMN_NAME)
    .split(close)[0]!
    .split(/[:,]/)[0]!
    .trim();
  return /^\p{L}[^`'"\n]*$/u.test(name) ? `For a fact of this name, write ${open}\`${name}\`${close}` : undefined;
}

function readValue(cursor: Cursor): Inside {
  const sigil = cursor.take(cursor.isMessage ? /[@$](?=[\p{L}\p{N}_])/uy : /@/y);
  if (sigil && !cursor.isMessage) return readCommand(cursor);
  const head = readWords(cursor) ?? withArgument(readExpression(cursor, true));
  const width = readWidth(cursor);
  // Serilog's :l asks for text without quotes, which is how all text is written here.
  if (cursor.isMessage && head.kind === 'name') cursor.take(/:l(?=\})/y);
  const spec = cursor.accept(':') ? readSpec(cursor) : undefined;
  return { kind: 'placeholder', head, width, spec, asJson: sigil === '@' };
}

function readWords(cursor: Cursor): Expression | undefined {
  const { source, offset: start, open, close } = cursor;
  const name = cursor.take(WORDS)?.trimEnd();
  if (
    name !== undefined &&
    (cursor.isAtCloser || cursor.sees(',') || cursor.sees(':')) &&
    !/^(?:true|false|null)$/i.test(name)
  ) {
    const end = start + name.length;
    if (!name.includes(' ') || !name.split(' ').some(isKeyword)) return { kind: 'name', name, source, start, end };
    const hint = `For one fact, write ${open}\`${clip(name)}\`${close}. For an expression, use && || ! or put it in parentheses.`;
    cursor.fail(source.span(start, end), 'These words could be the name of a fact or an expression.', hint);
  }
  cursor.offset = start;
  return undefined;
}

/** Reads a whole number at the start of a head, alone or before a path, as a position. */
function withArgument(head: Expression): Expression {
  if (head.kind === 'path' && head.base.kind === 'literal') return { ...head, base: withArgument(head.base) };
  const { source, start, end } = head;
  return head.kind === 'literal' && /^\d+$/.test(textOf(head))
    ? { kind: 'argument', index: Number(head.value), source, start, end }
    : head;
}

function readWidth(cursor: Cursor): number | undefined {
  const { offset: start, open, close } = cursor;
  if (!cursor.accept(',')) return undefined;
  const width = cursor.take(/\s*-?\d+\s*/y);
  if (width !== undefined && (cursor.isAtCloser || cursor.sees(':'))) return Number(width);
  return cursor.fail(
    cursor.spanFrom(start),
    'A comma in a placeholder is followed by a width.',
    `Write ${open}name,10${close} to pad on the left, or ${open}name,-10${close} on the right.`,
  );
}

/** `{@Name}` or `{@Name: a | b}`. */
function readCommand(cursor: Cursor): Inside {
  const { source, offset: start, open, close } = cursor;
  const name = cursor.take(/[\p{L}_][\p{L}\p{M}\p{N}_.]*/uy);
  const end = cursor.offset;
  cursor.skipSpace();
  const width = readWidth(cursor);
  if (name === undefined || !(cursor.isAtCloser || cursor.sees(':'))) {
    cursor.fail(
      source.span(start - 1, end),
      "After @ comes a command's name, and then its arguments after a colon.",
      `Write ${open}@Date:yyyy-MM-dd${close} or ${open}Date('yyyy-MM-dd')${close}`,
    );
  }
  const items = cursor.accept(':') ? readItemList(cursor) : [];
  const args = items.map(({ parts, ...at }): Argument => {
    const [first] = parts;
    if (parts.length > 1 || (first && first.kind !== 'text'))
      return { value: { kind: 'template', template: { parts, ...at }, ...at } };
    return { value: { kind: 'literal', value: first?.text ?? '', ...at } };
  });
  return { kind: 'placeholder', head: { kind: 'call', name, args, source, start, end }, width };
}
