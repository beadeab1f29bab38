import { countAtMost } from '../../diagnostics/source.js';
import type { Box } from './by-cell.js';
import { coversCells, type Cells } from './cells.js';

/** What a rule asks of one column. */
export interface Constraint {
  readonly column: number;
  readonly cells: Cells;
}

/** A rule as the index sees it. */
export interface Entry {
  readonly position: number;
  readonly constraints: readonly Constraint[];
  /** Whether meeting the constraints is passing the check, so that the check need not be evaluated. */
  readonly isExact: boolean;
}

/** A column that still tells some rules apart within a box. */
export interface OpenColumn {
  readonly column: number;
  /** What those rules ask of it. */
  readonly sets: readonly Cells[];
  /** Every cell inside the box at which one of those sets starts or stops, ascending. */
  readonly edges: readonly number[];
}

export function isSettled({ column, cells }: Constraint, { lows, highs }: Box): boolean {
  return coversCells(cells, lows[column]!, highs[column]!);
}

/** What a rule asks of a column, unless all of the box meets it. */
export function openCells({ constraints }: Entry, column: number, box: Box): Cells | undefined {
  const constraint = constraints.find((each) => each.column === column);
  return constraint && !isSettled(constraint, box) ? constraint.cells : undefined;
}

export function openColumns(entries: readonly Entry[], box: Box): OpenColumn[] {
  const byColumn = box.lows.map((): Cells[] => []);
  for (const { constraints } of entries)
    for (const constraint of constraints)
      if (!isSettled(constraint, box)) byColumn[constraint.column]!.push(constraint.cells);
  return byColumn.flatMap((sets, column) => {
    const edges = new Set<number>();
    for (const cells of sets)
      for (const edge of cells) if (edge > box.lows[column]! && edge < box.highs[column]!) edges.add(edge);
    return sets.length > 0 ? { column, sets, edges: [...Int32Array.from(edges).sort()] } : [];
  });
}

/** Visits each range of the cells that lies in the box, by its first and last cell there. */
export function forEachRange(
  cells: Cells,
  column: number,
  box: Box,
  visit: (first: number, last: number) => void,
): void {
  const [low, high] = [box.lows[column]!, box.highs[column]!];
  for (let index = countAtMost(cells, low) & ~1; index < cells.length && cells[index]! < high; index += 2)
    visit(Math.max(low, cells[index]!), Math.min(high, cells[index + 1] ?? high) - 1);
}

/** Visits each part between the cuts that the cells touch, once. */
export function forEachPart(
  cells: Cells,
  column: number,
  cuts: readonly number[],
  box: Box,
  visit: (part: number) => void,
): void {
  let next = 0;
  forEachRange(cells, column, box, (first, last) => {
    const end = countAtMost(cuts, last);
    for (next = Math.max(next, countAtMost(cuts, first)); next <= end; next++) visit(next);
  });
}
