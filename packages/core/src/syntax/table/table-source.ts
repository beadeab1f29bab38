import { countAtMost, Source, type Excerpt, type Position, type Span } from '../../diagnostics/source.js';
import type { Row } from './csv.js';

export interface Cell {
  readonly row: Row;
  /** Counted from 0. */
  readonly column: number;
}

/** A text whose places are the cells of a table: `cells[n]` is the origin of the text from `starts[n]` on. */
export class TableSource extends Source {
  private readonly headerSpans: Span[] = [];

  constructor(
    text: string,
    private readonly csv: Source,
    private readonly starts: readonly number[],
    private readonly cells: readonly Cell[],
    private readonly header?: Row,
  ) {
    super(text, csv.file);
  }

  override position(offset: number): Position {
    const { row, column } = this.cellAt(offset);
    return { line: row.number, column: column + 1 };
  }

  override describe(offset: number): string {
    const { line, column } = this.position(offset);
    return `${this.file === undefined ? '' : `${this.file}, `}row ${line}, column ${column} (${columnLetters(column)}${line})`;
  }

  override excerpt(start: number, end: number): Excerpt {
    const { row, column } = this.cellAt(start);
    const last = this.cellAt(Math.max(start, end - 1));
    const next = last.row === row ? row.starts[Math.max(column, last.column) + 1] : undefined;
    const from = row.starts[0]!;
    const to = next === undefined ? row.end : next - 1;
    return {
      text: this.csv.text.slice(from, row.end).replaceAll('\r', ' '),
      start: (row.starts[column] ?? row.end) - from,
      end: to - from,
    };
  }

  override originOfName(at: Span): Span {
    const { csv, header } = this;
    if (!header) return at;
    const { column } = this.cellAt(at.start);
    return (this.headerSpans[column] ??= new TableSource('', csv, [0], [{ row: header, column }]).span(0));
  }

  private cellAt(offset: number): Cell {
    return this.cells[Math.max(0, countAtMost(this.starts, offset) - 1)]!;
  }
}

/** A spreadsheet's name for a column: A to Z, then AA. */
function columnLetters(column: number): string {
  return column === 0
    ? ''
    : columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}
