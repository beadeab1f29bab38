// Whether a cell needs quotes depends on all of its parts, and loops decide which parts meet. So values are only
// marked as they are inserted, and `finishCsv` writes the cells once the whole text is there.
import { quote } from '../diagnostics/wording.js';
import { unsafe, type Escape, type Machine } from './machine.js';

const NEEDS_QUOTES = /[",;\t\r\n]/;
// Some spreadsheets trim a cell first, and some take the full-width signs too.
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
// Amounts read from a CSV file are text, and an apostrophe would spoil them. Digits alone cannot run anything.
const NEGATIVE_AMOUNT = /^ *-\d[\d.,]* *$/;
const SEPARATORS = [',', ';', '\t'];

// Unicode keeps these code points for a program's internal use.
const TEXT = '\uFDD0';
const NUMBER = '\uFDD1';
const END = '\uFDD2';
const MARK = /[\uFDD0-\uFDD2]/;
const MARKED_VALUE = /([\uFDD0\uFDD1])([^\uFDD0-\uFDD2]*)\uFDD2|[\uFDD0-\uFDD2]/g;

function defused(text: string, isNumber: boolean): string {
  return !isNumber && FORMULA.test(text) && !NEGATIVE_AMOUNT.test(text) ? `'${text}` : text;
}

function quoted(text: string, always = false): string {
  return always || NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One whole cell, for a file separated by commas, semicolons or tabs. A spreadsheet will not run it as a formula. */
export function csvCell(text: string, isNumber: boolean): string {
  return quoted(defused(text, isNumber));
}

function reservedCharacter(): Error {
  return unsafe(
    'CSV output cannot hold the non-characters U+FDD0 to U+FDD2.',
    'Remove them from the text or the data.',
  );
}

const marked: Escape = (text, value) => {
  if (MARK.test(text)) throw reservedCharacter();
  return (typeof value === 'number' ? NUMBER : TEXT) + text + END;
};

/** Where the quoted text that starts at `start` ends, or `start` if there is none. */
function quotesEnd(text: string, start: number): number {
  let end = start;
  while (text[end] === '"') {
    const closing = text.indexOf('"', end + 1);
    if (closing < 0) break;
    end = closing + 1;
  }
  return end;
}

/** One line, as pieces of text with a separator between each two. The last item is its line break. */
function readLine(text: string, start: number): string[] {
  const pieces: string[] = [];
  for (;;) {
    let end = quotesEnd(text, start);
    while (end < text.length && !',;\t\r\n'.includes(text[end]!)) end++;
    const after = text[end] ?? '';
    pieces.push(text.slice(start, end), after);
    if (!SEPARATORS.includes(after)) return pieces;
    start = end + 1;
  }
}

/** A value within a formula that the author wrote: any text between its quotes, and only a word or number elsewhere. */
function inFormula(value: string, inQuotes: boolean): string {
  if (inQuotes) return value.replaceAll('"', '""');
  if (/^-?[\w.]*$/.test(value)) return value;
  throw unsafe(
    `${quote(value)} would become part of a spreadsheet formula, because its cell starts with =.`,
    `Put it in quotes, as in ="{code}", or start the cell with ' to make it text.`,
  );
}

function writeCell(cell: string, nextValue: () => string): string {
  if (!MARK.test(cell)) return cell;
  if (cell.length === 1) return csvCell(nextValue(), cell === NUMBER);
  const end = quotesEnd(cell, 0);
  const own = end === 0 ? cell : cell.slice(1, end - 1).replaceAll('""', '"') + cell.slice(end);
  const isFormula = own.startsWith('=');
  let inQuotes = false;
  const text = own.replace(/["\uFDD0\uFDD1]/g, (character) => {
    if (character !== '"') return isFormula ? inFormula(nextValue(), inQuotes) : nextValue();
    inQuotes = !inQuotes;
    return character;
  });
  return quoted(defused(text, isFormula || own === NUMBER), end > 0);
}

/** Turns a rendered text with marked values into CSV. Cells that hold no value stay as the author wrote them. */
export function finishCsv(rendered: string): string {
  const values: string[] = [];
  const outline = rendered.replace(MARKED_VALUE, (_, mark: string | undefined, value: string) => {
    if (!mark) throw reservedCharacter();
    values.push(value);
    return mark;
  });
  let used = 0;
  const nextValue = (): string => values[used++]!;
  let output = outline.startsWith('\uFEFF') ? '\uFEFF' : '';
  let separator: string | undefined;
  for (let start = output.length; start < outline.length;) {
    const pieces = readLine(outline, start);
    // The line before decides, so that a header settles which of them separates the cells.
    if (pieces.length > 2 && !pieces.includes(separator!)) separator = pieces[1];
    let cell = '';
    for (const [index, piece] of pieces.entries()) {
      start += piece.length;
      if (piece === separator || index === pieces.length - 1) {
        output += writeCell(cell, nextValue) + piece;
        cell = '';
      } else cell += piece;
    }
  }
  return output;
}

interface State {
  /** `edge` is where a quote opens, or goes on as the second of a pair. */
  readonly at: 'edge' | 'unquoted' | 'quoted';
}

const EDGE: State = { at: 'edge' };
const UNQUOTED: State = { at: 'unquoted' };
const QUOTED: State = { at: 'quoted' };

export const csv: Machine<State> = {
  start: EDGE,
  step(state, character) {
    if (state === QUOTED) return character === '"' ? EDGE : QUOTED;
    if (character === '"') return state === EDGE ? QUOTED : UNQUOTED;
    return NEEDS_QUOTES.test(character) ? EDGE : UNQUOTED;
  },
  insert: (state) => ({ escape: marked, next: [state === QUOTED ? QUOTED : UNQUOTED] }),
  describe: (state) => (state === QUOTED ? 'inside a quoted cell' : 'outside quotes'),
  isPlainText: (state) => state !== QUOTED,
};
