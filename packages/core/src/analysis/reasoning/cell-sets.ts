import { countAtMost } from '../../diagnostics/source.js';
import { commonCells, otherCells, type Cells } from '../../runtime/index/cells.js';

// What reasoning needs of sets of cells, beyond what the rule index does.

export {
  commonCells,
  coversCells,
  eitherCells,
  otherCells,
  singleCells,
  type Cells,
} from '../../runtime/index/cells.js';

export function hasCell(cells: Cells, cell: number): boolean {
  return countAtMost(cells, cell) % 2 === 1;
}

export function withoutCells(cells: Cells, removed: Cells): Cells {
  return commonCells(cells, otherCells(removed));
}

/** The lowest cell that is in both. */
export function firstCommon(a: Cells, b: Cells): number | undefined {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const start = Math.max(a[i]!, b[j]!);
    if ((a[i + 1] ?? Infinity) <= start) i += 2;
    else if ((b[j + 1] ?? Infinity) <= start) j += 2;
    else return start;
  }
  return undefined;
}

export function overlap(a: Cells, b: Cells): boolean {
  return firstCommon(a, b) !== undefined;
}

export function cellsWhere(count: number, isIn: (cell: number) => boolean): Cells {
  const edges: number[] = [];
  for (let cell = 0; cell <= count; cell++)
    if ((cell < count && isIn(cell)) !== (edges.length % 2 === 1)) edges.push(cell);
  return edges;
}
