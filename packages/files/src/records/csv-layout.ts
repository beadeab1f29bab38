import { declaredSeparator, filledWidth, isBlankRow } from '@rulewright/core/internal';
import type { Fault } from '../errors.js';
import { RowReader, type Row } from './csv-rows.js';

/** The layout is judged from this much of the file. */
export const SAMPLE_CHARACTERS = 64 * 1024;
const SAMPLE_ROWS = 100;
const MOST_TITLE_ROWS = 20;

/** Where two fit equally well, the earlier wins: a comma is the likeliest to be part of a cell. */
const SEPARATORS = ['\t', ';', ',', '|'];
const NO_NAME = /^[-+]?[\d.,/: -]*$/;

export interface Layout {
  readonly separator: string;
  readonly header: Row | Fault;
  readonly hasTitle: boolean;
  /** The most cells that a record may have. More than the header's, where every record ends in a separator. */
  readonly widest: number;
}

/** The separator and the header that make the start of the file most like a table. Undefined for an empty file. */
export function findLayout(head: string, isWhole: boolean, preferred: string): Layout | undefined {
  const declared = declaredSeparator(head);
  const lines = isWhole ? `${head}\n` : head.slice(0, head.lastIndexOf('\n') + 1);
  const layoutWith = (separator: string): (Layout & { fit: number }) | undefined =>
    layoutOf(sampleRows(lines, separator, declared === undefined ? 1 : 2), separator);
  if (declared !== undefined) return layoutWith(declared);

  const layouts = SEPARATORS.map(layoutWith);
  if (layouts.includes(undefined)) return undefined;
  const best = layouts.reduce((best, layout) => (layout!.fit > best!.fit ? layout : best))!;
  if (best.fit > 0) return best;
  // One column. A spreadsheet that writes decimal commas does not quote them, since its separator is a semicolon.
  const numbers = lines.split('\n', SAMPLE_ROWS).slice(1);
  const hasDecimalCommas = numbers.some((line) => line.includes(',')) && numbers.every((line) => NO_NAME.test(line));
  return layouts[SEPARATORS.indexOf(hasDecimalCommas ? ';' : preferred)];
}

function sampleRows(lines: string, separator: string, firstLine: number): (Row | Fault)[] {
  const rows = [...new RowReader(separator).read(lines, true)].flat();
  return rows
    .filter((row) => row.line >= firstLine && !('cells' in row && isBlankRow(row.cells)))
    .slice(0, SAMPLE_ROWS);
}

function layoutOf(sample: readonly (Row | Fault)[], separator: string): (Layout & { fit: number }) | undefined {
  const at = headerIndex(sample);
  const header = sample[at];
  if (!header) return undefined;
  const width = cellsOf(header).length;
  const records = sample
    .slice(at + 1)
    .map(cellsOf)
    .filter((cells) => cells.length > 0);
  const padded = records.length > 0 && records.every((cells) => cells.length > width && filledWidth(cells) <= width);
  const widest = padded ? commonest(records.map((cells) => cells.length)) : width;
  const fitting = records.filter((cells) => cells.length >= filledWidth(cellsOf(header)) && cells.length <= widest);
  const isFlawless = at === 0 && fitting.length === sample.length - 1;
  const fit = width < 2 ? 0 : isFlawless ? Infinity : 1 + fitting.length;
  return { separator, header, hasTitle: at > 0, widest, fit };
}

/**
 * The first row, unless it and the next few are titles: rows that leave half of the table's width empty, or some of it
 * and are set off by an empty row, above a row that has names and records under it.
 */
function headerIndex(sample: readonly (Row | Fault)[]): number {
  const rows = sample.map(cellsOf);
  const filled = rows.map((cells) => cells.filter((cell) => cell !== ''));
  const usualLength = commonest(rows.map((cells) => cells.length).filter((length) => length > 1));
  const width = Math.max(0, ...rows.filter((cells) => cells.length === usualLength).map(filledWidth));
  const at = rows.findIndex((cells, index) => {
    const isSetOff = (sample[index + 1]?.line ?? 0) > sample[index]!.line + 1;
    const count = filled[index]!.length;
    // An exported index is a first column without a name.
    if (filledWidth(cells) >= width && count >= width - 1) return true;
    return count * 2 > width && (filledWidth(cells) >= width || !isSetOff);
  });
  if (at <= 0 || at > MOST_TITLE_ROWS || at === rows.length - 1) return 0;
  // A header with unnamed columns is half empty too, but then the row under it holds values.
  const isOneCellEach = filled.slice(0, at).every((cells) => cells.length <= 1);
  const isName = (cell: string): boolean => !NO_NAME.test(cell);
  return (isOneCellEach ? filled[at]!.some(isName) : filled[at]!.every(isName)) ? at : 0;
}

function cellsOf(row: Row | Fault): readonly string[] {
  return 'cells' in row ? row.cells : [];
}

/** Of equally common numbers, the largest. */
function commonest(numbers: readonly number[]): number {
  const count = (number: number): number => numbers.filter((other) => other === number).length;
  return [...new Set(numbers)].sort((a, b) => count(b) - count(a) || b - a)[0] ?? 0;
}
