import { countAtMost } from '../../diagnostics/source.js';

/**
 * A set of a column's cells, as the ascending cells at which it starts and stops in turn: `[2, 5, 9]` holds 2, 3, 4 and
 * all from 9 on.
 */
export type Cells = readonly number[];

/** Whether it holds every cell from `low` up to, but not including, `high`. */
export function coversCells(cells: Cells, low: number, high: number): boolean {
  const passed = countAtMost(cells, low);
  return (passed & 1) === 1 && (passed === cells.length || cells[passed]! >= high);
}

export function singleCells(cells: readonly number[]): Cells {
  const edges: number[] = [];
  for (const cell of [...new Set(cells)].sort((a, b) => a - b)) {
    if (edges.at(-1) === cell) edges.pop();
    else edges.push(cell);
    edges.push(cell + 1);
  }
  return edges;
}

export function otherCells(cells: Cells): Cells {
  return cells[0] === 0 ? cells.slice(1) : [0, ...cells];
}

export function commonCells(a: Cells, b: Cells): Cells {
  const edges: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const edge = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    if (a[i] === edge) i++;
    if (b[j] === edge) j++;
    if ((i & j & 1) !== (edges.length & 1)) edges.push(edge);
  }
  return edges;
}

export function eitherCells(a: Cells, b: Cells): Cells {
  return otherCells(commonCells(otherCells(a), otherCells(b)));
}
