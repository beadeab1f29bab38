import { ByCell, type Box } from './by-cell.js';
import { forEachPart, openCells, type Entry, type OpenColumn } from './entry.js';

/** A sieve's time grows with its rules, and its memory with their square where each has its own literals. */
const MOST_RULES = 4096;
const MOST_WORDS_A_CONSTRAINT = 8;

const wordsFor = (rules: number): number => (rules + 31) >> 5;

/** Where each column's row starts, for the search under way. A search calls nothing that could start another. */
const starts = new Int32Array(32);

/** For rules that no one column divides well: a row of bits for each part of each column, with a bit for each rule. */
export class Sieve {
  private readonly rows: readonly ByCell<number>[];
  private readonly bits: Int32Array;

  constructor(
    private readonly entries: readonly Entry[],
    columns: readonly OpenColumn[],
    box: Box,
  ) {
    const words = wordsFor(entries.length);
    const bits = (this.bits = new Int32Array(Sieve.size(entries, columns)));
    let used = 0;
    this.rows = columns.map(({ column, edges }) => {
      const rowStarts = Array.from({ length: edges.length + 1 }, () => (used += words) - words);
      entries.forEach((entry, index) =>
        forEachPart(openCells(entry, column, box) ?? [0], column, edges, box, (part) => {
          bits[rowStarts[part]! + (index >> 5)]! |= 1 << index;
        }),
      );
      return new ByCell(column, edges, rowStarts, box);
    });
  }

  static size(entries: readonly Entry[], columns: readonly OpenColumn[]): number {
    return wordsFor(entries.length) * columns.reduce((rows, { edges }) => rows + edges.length + 1, 0);
  }

  static suits(entries: readonly Entry[], columns: readonly OpenColumn[]): boolean {
    const constraints = columns.reduce((sum, { sets }) => sum + sets.length, 0);
    return entries.length <= MOST_RULES && Sieve.size(entries, columns) <= MOST_WORDS_A_CONSTRAINT * constraints;
  }

  /** Adds the rules that the cells meet to `found`, in order. With `stopsAtFirst`, it ends at one that is sure to pass. */
  search(cells: readonly number[], found: Entry[], stopsAtFirst: boolean): void {
    const { entries, rows, bits } = this;
    for (let row = 0; row < rows.length; row++) starts[row] = rows[row]!.get(cells);
    for (let word = 0; word << 5 < entries.length; word++) {
      let left = (-1 >>> Math.max(0, ((word + 1) << 5) - entries.length)) | 0;
      for (let row = 0; row < rows.length; row++) left &= bits[starts[row]! + word]!;
      for (; left !== 0; left &= left - 1) {
        const entry = entries[(word << 5) + 31 - Math.clz32(left & -left)]!;
        found.push(entry);
        if (entry.isExact && stopsAtFirst) return;
      }
    }
  }
}
