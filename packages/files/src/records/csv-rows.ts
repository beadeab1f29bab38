import { parse, type CsvError, type Options } from 'csv-parse/sync';
import type { Fault } from '../errors.js';
import { countLineEnds, undecodable } from '../text/decoder.js';
import { UNDECODABLE } from '../text/encodings.js';
import { LONGEST_RECORD, tooLong, wholeLines } from '../text/lines.js';

export interface Row {
  readonly line: number;
  readonly cells: string[];
}

/** How many characters csv-parse is given at a time: fewest after a bad row, so that many bad rows cost little. */
const [LEAST_WINDOW, USUAL_WINDOW] = [64, 64 * 1024];

/** The rows of a file, empty ones too, in batches. */
export async function* rowsOf(chunks: AsyncIterable<string>, separator: string): AsyncGenerator<(Row | Fault)[], void> {
  const reader = new RowReader(separator);
  for await (const piece of wholeLines(chunks)) {
    if (typeof piece === 'string') yield* reader.read(piece, false);
    else yield* reader.skipLine(piece.start);
  }
  yield* reader.read('', true);
}

/**
 * Cuts whole lines into rows. A row with a broken quote is a fault of its first line, and reading goes on at the next
 * line, so that one stray quote does not swallow the records after it.
 */
export class RowReader {
  /** The lines from a quote that has not closed yet. */
  private waiting = '';
  private line = 1;
  private window = LEAST_WINDOW;
  private readonly options: Options;

  constructor(private readonly separator: string) {
    this.options = {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
    };
  }

  *read(lines: string, isLast: boolean): Generator<(Row | Fault)[], void> {
    const wasWaiting = this.waiting !== '';
    const text = this.waiting + lines;
    this.waiting = text;
    if (wasWaiting && !isLast && text.length < this.window) return;

    let rows: (Row | Fault)[] = [];
    let [at, batchStart] = [0, 0];
    let quote = text.indexOf('"');
    while (at < text.length) {
      if (quote >= 0 && quote < at) quote = text.indexOf('"', at);
      const end = text.indexOf('\n', at);
      if (quote < 0 || quote > end) {
        // Most lines have no quote, and splitting them is several times as fast as parsing.
        rows.push({
          line: this.line++,
          cells: text
            .slice(at, end)
            .split(this.separator)
            .map((cell) => cell.trim()),
        });
        at = end + 1;
      } else {
        const next = this.readQuoted(text, at, isLast, rows);
        if (next === undefined) break;
        at = next;
      }
      if (at - batchStart < USUAL_WINDOW) continue;
      yield this.checked(rows, text.slice(batchStart, at));
      [rows, batchStart] = [[], at];
    }
    this.waiting = text.slice(at);
    if (rows.length > 0) yield this.checked(rows, text.slice(batchStart, at));
  }

  *skipLine(start: string): Generator<(Row | Fault)[], void> {
    yield* this.read('', true);
    yield [tooLong(this.line++, start)];
  }

  /** Reads on from a line with a quote. Gives where to go on, or undefined to wait for more lines. */
  private readQuoted(text: string, start: number, isLast: boolean, rows: (Row | Fault)[]): number | undefined {
    const end = text.indexOf('\n', start + this.window) + 1 || text.length;
    const { records, failure } = this.parse(text.slice(start, end));
    if (records.length === 0 && failure === 'CSV_QUOTE_NOT_CLOSED' && end - start <= LONGEST_RECORD) {
      this.window = 2 * (end - start);
      if (end < text.length) return start;
      if (!isLast) return undefined;
    }
    let at = start;
    for (const cells of records) {
      let next = text.indexOf('\n', at) + 1;
      const breaks = cells.reduce((sum, cell) => sum + countLineEnds(cell), 0);
      for (let count = 0; count < breaks; count++) next = text.indexOf('\n', next) + 1;
      if (breaks > 0 && !this.isWellQuoted(cells, text.slice(at, next))) return this.reject(text, at, rows);
      rows.push({ line: this.line, cells });
      this.line += breaks + 1;
      at = next;
    }
    if (records.length === 0) return this.reject(text, at, rows);
    this.window = failure ? LEAST_WINDOW : Math.min(2 * this.window, USUAL_WINDOW);
    return at;
  }

  /** The records before the first failure. */
  private parse(text: string, options = this.options): { records: string[][]; failure?: string } {
    try {
      return { records: parse(text, options) };
    } catch (thrown) {
      const { code, records } = thrown as CsvError & { records: number };
      return { records: records > 0 ? parse(text, { ...options, to: records }) : [], failure: code };
    }
  }

  /** `relax_quotes` lets `5" disk` through, but would also let a stray quote run on to one in a later record. */
  private isWellQuoted(cells: readonly string[], text: string): boolean {
    if (!cells.some((cell) => cell.startsWith('"') && cell.includes('\n'))) return true;
    return !this.parse(text, { ...this.options, relax_quotes: false }).failure;
  }

  private reject(text: string, start: number, rows: (Row | Fault)[]): number {
    const end = text.indexOf('\n', start);
    rows.push({
      line: this.line++,
      text: text.slice(start, end),
      message: 'A cell of this record starts with a double quote, but does not end with one.',
      hint: 'Close the quote. Inside quotes, write a double quote twice.',
    });
    this.window = LEAST_WINDOW;
    return end + 1;
  }

  private checked(rows: (Row | Fault)[], text: string): (Row | Fault)[] {
    if (!text.includes(UNDECODABLE)) return rows;
    return rows.map((row) => ('cells' in row && undecodable(row.line, row.cells.join(this.separator))) || row);
  }
}
