import { scanScript, SCRIPT_CLOSER, SCRIPT_OPENER } from '../literals.js';
import { descend, recovering } from '../parser.js';
import type { Cursor, Stretch } from './cursor.js';
import { readPlaceholder, type Piece } from './placeholder.js';

const TAG = /<(\/?)([A-Za-z][A-Za-z0-9]*)>/y;

/** Splits template text into text, placeholders and the tags of blocks, in order. */
export function readPieces(cursor: Cursor, stretch: Stretch): Piece[] {
  const { source, text, open } = cursor;
  const { stops } = stretch;
  const special = `${open[0]}${cursor.close[0]}[<\\'${stops?.join('') ?? ''}`;
  const pieces: Piece[] = [];
  let literal = '';
  let literalStart = cursor.offset;
  const endLiteral = (end: number): void => {
    if (literal !== '') pieces.push({ kind: 'text', text: literal, source, start: literalStart, end });
    literal = '';
    literalStart = cursor.offset;
  };
  for (;;) {
    let start = cursor.offset;
    while (start < text.length && !special.includes(text[start]!)) start++;
    literal += text.slice(cursor.offset, start);
    cursor.offset = start;
    if (stops ? cursor.isAtCloser || stops.some((stop) => cursor.sees(stop)) : cursor.isAtEnd) break;
    if (stretch.inQuotes && cursor.sees("'") && !cursor.sees("''")) break;
    const piece =
      readScript(cursor) ??
      readEscape(cursor, stretch) ??
      readDelimited(cursor, stretch) ??
      readTag(cursor) ??
      text[cursor.offset++]!;
    if (typeof piece === 'string') literal += piece;
    else {
      endLiteral(start);
      pieces.push(piece);
    }
  }
  endLiteral(cursor.offset);
  return pieces;
}

function readScript(cursor: Cursor): Piece | string | undefined {
  if (cursor.isMessage || !cursor.sees(SCRIPT_OPENER)) return undefined;
  const { source, offset: start } = cursor;
  const { end, problem } = scanScript(cursor.text, start);
  cursor.offset = end;
  if (problem) {
    cursor.parsing.report.add(source.span(start, start + SCRIPT_OPENER.length), 'syntax', problem[0], problem[1]);
    return '';
  }
  const code = source.span(start + SCRIPT_OPENER.length, end - SCRIPT_CLOSER.length);
  return { kind: 'placeholder', head: { kind: 'script', code, source, start, end }, source, start, end };
}

/** The text that a doubled delimiter, a doubled quote or an escape stands for. */
function readEscape(cursor: Cursor, stretch: Stretch): string | undefined {
  const { open, close } = cursor;
  if (stretch.inQuotes && cursor.accept("''")) return "'";
  if (stretch.hasEscapes && cursor.sees('\\')) return cursor.take(/\\[\\?:]/y)?.[1];
  if (!hasBraces(cursor)) return cursor.accept(open + open) ? open : undefined;
  if (stretch.stops) return undefined;
  if (cursor.accept('{{')) return open;
  if (cursor.accept('}}')) return close;
  if (!cursor.accept(close)) return undefined;
  cursor.parsing.report.add(
    cursor.spanFrom(cursor.offset - 1),
    'syntax',
    'This } closes nothing.',
    'For a brace as text, write }}',
  );
  return '';
}

function hasBraces(cursor: Cursor): boolean {
  return cursor.open === '{' && cursor.close === '}';
}

function readDelimited(cursor: Cursor, stretch: Stretch): Piece | string | undefined {
  const { parsing, offset: start, closer } = cursor;
  if (!cursor.accept(cursor.open)) return undefined;
  const read = (): Piece => {
    descend(parsing, cursor.source, start);
    // Only in a spec does a doubled brace get this far. There it means the same as a single one.
    const isDoubled = hasBraces(cursor) && cursor.accept('{');
    cursor.closer = cursor.close;
    const piece = readPlaceholder(cursor, start);
    if (isDoubled && !cursor.accept('}'))
      cursor.fail(
        cursor.spanFrom(start),
        'This opens with {{ but closes with }.',
        "Write {name}, or {'{'} for a brace as text.",
      );
    cursor.closer = closer;
    parsing.depth--;
    return piece;
  };
  if (stretch.stops) return read();
  const piece = recovering(parsing, read);
  if (!piece) skipPlaceholder(cursor, start);
  return piece ?? '';
}

/** Moves past a broken placeholder: to the closer that balances its opener. */
function skipPlaceholder(cursor: Cursor, start: number): void {
  cursor.offset = start + cursor.open.length;
  for (let depth = 1; depth > 0 && !cursor.isAtEnd;) {
    if (cursor.accept(cursor.close)) depth--;
    else if (cursor.accept(cursor.open)) depth++;
    else cursor.offset++;
  }
}

function readTag(cursor: Cursor): Piece | undefined {
  if (cursor.isMessage || !cursor.sees('<')) return undefined;
  const start = (TAG.lastIndex = cursor.offset);
  const match = TAG.exec(cursor.text);
  const name = match?.[2]!.toLowerCase();
  if (name === undefined || !cursor.parsing.vocabulary.tagNames.includes(name)) return undefined;
  cursor.offset = TAG.lastIndex;
  return { kind: match![1] ? 'close-tag' : 'open-tag', name, ...cursor.spanFrom(start) };
}
