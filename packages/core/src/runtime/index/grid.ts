import type { Entry } from './entry.js';
import type { Tree } from './tree.js';

const MOST_SQUARES_A_RULE = 64;
const UNKNOWN = 0;
const EMPTY = -1;
const NO_ENTRIES: readonly Entry[] = [];

/**
 * Remembers which rule is the first to pass for each combination of cells. Most decision tables have few enough of
 * those, and one look at an array is twice as quick as a walk through the tree.
 */
export class Grid {
  /** `UNKNOWN`, `EMPTY`, or one more than a rule's position. */
  private readonly squares: Int32Array;

  private constructor(
    private readonly cellCounts: readonly number[],
    size: number,
  ) {
    this.squares = new Int32Array(size);
  }

  /** Undefined where it would be too large. */
  static of(cellCounts: readonly number[], rules: number): Grid | undefined {
    const size = cellCounts.reduce((product, count) => product * count, 1);
    return size <= MOST_SQUARES_A_RULE * rules ? new Grid(cellCounts, size) : undefined;
  }

  /** The position of the rule that is sure to pass first, or else what the tree finds. */
  find(cells: readonly number[], tree: Tree): number | readonly Entry[] {
    let square = 0;
    for (let column = 0; column < cells.length; column++) square = square * this.cellCounts[column]! + cells[column]!;
    const known = this.squares[square]!;
    if (known !== UNKNOWN) return known === EMPTY ? NO_ENTRIES : known - 1;
    const found = tree.find(cells);
    const first = found[0];
    if (!first || first.isExact) this.squares[square] = first ? first.position + 1 : EMPTY;
    return found;
  }
}
