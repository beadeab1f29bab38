import { countAtMost } from '../../diagnostics/source.js';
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

/** The cells that can reach a place in the tree: for each column, from `lows` up to but not including `highs`. */
export interface Box {
  readonly lows: readonly number[];
  readonly highs: readonly number[];
}

/** A division of some rules by one column. */
export interface Split {
  readonly column: number;
  /** The cells at which the second and each later part start. */
  readonly cuts: readonly number[];
  readonly parts: readonly Entry[][];
  /** The rules that do not care about the column here. They are kept once, and not in every part. */
  readonly rest: Entry[];
}

/** How many parts, on average, each range of a rule may be copied into. */
const MOST_COPIES = 3;

export function isSettled({ column, cells }: Constraint, { lows, highs }: Box): boolean {
  return coversCells(cells, lows[column]!, highs[column]!);
}

/** The split that leaves the fewest rules to look at, if any column tells the rules apart. */
export function bestSplit(entries: readonly Entry[], box: Box): Split | undefined {
  const byColumn = box.lows.map((): Cells[] => []);
  for (const { constraints } of entries)
    for (const constraint of constraints)
      if (!isSettled(constraint, box)) byColumn[constraint.column]!.push(constraint.cells);
  let best: { column: number; cuts: number[]; cost: number } | undefined;
  for (const [column, sets] of byColumn.entries()) {
    if (sets.length === 0) continue;
    const { cuts, copies } = chooseCuts(sets, box.lows[column]!, box.highs[column]!);
    const cost = entries.length - sets.length + copies / (cuts.length + 1);
    if (cuts.length > 0 && cost < (best?.cost ?? Infinity)) best = { column, cuts, cost };
  }
  return best && divide(entries, best.column, best.cuts, box);
}

/** Cuts at every edge of the sets, or at every second, fourth and so on, until few enough copies are needed. */
function chooseCuts(sets: readonly Cells[], low: number, high: number): { cuts: number[]; copies: number } {
  const edges = new Set<number>();
  let ranges = 0;
  for (const cells of sets) {
    for (const edge of cells) if (edge > low && edge < high) edges.add(edge);
    forEachRange(cells, low, high, () => ranges++);
  }
  let cuts = [...Int32Array.from(edges).sort()];
  for (;;) {
    let copies = 0;
    for (const cells of sets) forEachPart(cells, cuts, low, high, (first, last) => (copies += last - first + 1));
    if (copies <= MOST_COPIES * ranges || cuts.length < 2) return { cuts, copies };
    cuts = cuts.filter((_, index) => index % 2 === 1);
  }
}

function forEachRange(cells: Cells, low: number, high: number, visit: (first: number, last: number) => void): void {
  for (let index = countAtMost(cells, low) & ~1; index < cells.length && cells[index]! < high; index += 2)
    visit(Math.max(low, cells[index]!), Math.min(high, cells[index + 1] ?? high) - 1);
}

/** Visits the runs of parts that the cells touch, with no part twice. */
function forEachPart(
  cells: Cells,
  cuts: readonly number[],
  low: number,
  high: number,
  visit: (first: number, last: number) => void,
): void {
  let next = 0;
  forEachRange(cells, low, high, (first, last) => {
    const from = Math.max(next, countAtMost(cuts, first));
    next = countAtMost(cuts, last) + 1;
    visit(from, next - 1);
  });
}

function divide(entries: readonly Entry[], column: number, cuts: readonly number[], box: Box): Split {
  const parts = Array.from({ length: cuts.length + 1 }, (): Entry[] => []);
  const rest: Entry[] = [];
  for (const entry of entries) {
    const constraint = entry.constraints.find((each) => each.column === column);
    if (!constraint || isSettled(constraint, box)) rest.push(entry);
    else {
      forEachPart(constraint.cells, cuts, box.lows[column]!, box.highs[column]!, (first, last) => {
        for (let part = first; part <= last; part++) parts[part]!.push(entry);
      });
    }
  }
  return { column, cuts, parts, rest };
}
