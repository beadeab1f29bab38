import { counted, quote } from '../../diagnostics/wording.js';
import { declaredSeparator, filledWidth, readRows, type Row } from './csv.js';
import { tidyHeader } from './headers.js';
import type { Cell } from './table-source.js';

const SEPARATORS = [',', ';', '\t'];
const MOST_ROWS_ABOVE_HEADER = 20;
const RESULT_HEADER = /^then(?:[ :]+|$)/i;

export type ComplainAt = (cell: Cell, message: string, hint: string) => void;

export interface Layout {
  readonly separator: string;
  readonly header: Row;
}

/** The NAME of a header `then NAME`, which may be empty. Undefined for a condition's header. */
export function resultName(header: string): string | undefined {
  const match = RESULT_HEADER.exec(header);
  return match ? header.slice(match[0].length) : undefined;
}

/** The header is the fullest of the first rows that has a `then` column, so a title may stand above it. */
export function findLayout(text: string): Layout | undefined {
  const declared = declaredSeparator(text);
  let best: Layout | undefined;
  let mostFilled = 0;
  for (const separator of declared === undefined ? SEPARATORS : [declared]) {
    let rowsAbove = 0;
    for (const row of readRows(text, separator)) {
      const headers = row.cells.map(tidyHeader).filter((header) => header !== '');
      if (headers.length > mostFilled && headers.some((header) => RESULT_HEADER.test(header))) {
        best = { separator, header: row };
        mostFilled = headers.length;
      }
      if (++rowsAbove > MOST_ROWS_ABOVE_HEADER) break;
    }
  }
  return best;
}

/** The rows under the header whose cells line up with it. The others are complained of. */
export function ruleRows(text: string, { separator, header }: Layout, complain: ComplainAt): Row[] {
  const rows = [...readRows(text, separator)].filter((row) => row.number > header.number);
  const named = filledWidth(header.cells);
  // Some programs end every row with a separator. In one row alone, it is a sign that a cell has slipped.
  const widest = Math.max(
    header.cells.length,
    rows.reduce((least, row) => Math.min(least, row.cells.length), Infinity),
  );
  if (header.unclosed !== undefined) complainOfQuote(header, header.unclosed, complain);
  return rows.filter((row) => {
    const { cells, unclosed } = row;
    const stray = cells.findIndex((cell, column) => cell.trim() !== '' && !header.cells[column]?.trim());
    if (unclosed !== undefined) complainOfQuote(row, unclosed, complain);
    else if (cells.length < named || cells.length > widest || stray >= header.cells.length) {
      complain(
        { row, column: Math.min(cells.length - 1, header.cells.length) },
        `This row has ${counted(cells.length, 'cell')}, but the header has ${header.cells.length}.`,
        `Give each column a cell, and put a cell that holds ${separator === '\t' ? 'a tab' : quote(separator)} in double quotes.`,
      );
    } else if (stray >= 0) {
      complain({ row, column: stray }, 'The column of this cell has no header.', 'Name the column, or empty it.');
    } else return true;
    return false;
  });
}

function complainOfQuote(row: Row, column: number, complain: ComplainAt): void {
  complain(
    { row, column },
    'This cell starts with a double quote, but does not end with one.',
    'Close the quote. Inside quotes, write a double quote twice.',
  );
}
