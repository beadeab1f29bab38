import { countAtMost } from '../../diagnostics/source.js';
import type { Box } from './by-cell.js';
import { forEachPart, forEachRange, openCells, type Entry, type OpenColumn } from './entry.js';

/** A division of some rules by one column. */
export interface Split {
  readonly column: number;
  /** The cells at which the second and each later part start. */
  readonly cuts: readonly number[];
  readonly parts: readonly Entry[][];
  /** The rules that do not care about the column, where they are too many to copy into every part. */
  readonly rest: Entry[];
}

/** How many parts, on average, each range of a rule may be copied into. */
const MOST_COPIES = 3;

/** The split that leaves the fewest rules to look at, if any column can be cut. */
export function bestSplit(entries: readonly Entry[], columns: readonly OpenColumn[], box: Box): Split | undefined {
  let best: { open: OpenColumn; cuts: readonly number[]; cost: number } | undefined;
  for (const open of columns) {
    const { cuts, copies } = chooseCuts(open, box);
    const cost = entries.length - open.sets.length + copies / (cuts.length + 1);
    if (cuts.length > 0 && cost < (best?.cost ?? Infinity)) best = { open, cuts, cost };
  }
  return best && divide(entries, best.open, best.cuts, box);
}

/** Cuts at every edge, or at every second, fourth and so on, until few enough copies are needed. */
function chooseCuts({ column, sets, edges }: OpenColumn, box: Box): { cuts: readonly number[]; copies: number } {
  for (let cuts = edges; ; cuts = cuts.filter((_, index) => index % 2 === 1)) {
    let [ranges, copies] = [0, 0];
    const count = (first: number, last: number): void => {
      ranges++;
      copies += countAtMost(cuts, last) - countAtMost(cuts, first) + 1;
    };
    for (const cells of sets) forEachRange(cells, column, box, count);
    if (copies <= MOST_COPIES * ranges || cuts.length < 2) return { cuts, copies };
  }
}

function divide(entries: readonly Entry[], { column, sets }: OpenColumn, cuts: readonly number[], box: Box): Split {
  const parts = Array.from({ length: cuts.length + 1 }, (): Entry[] => []);
  const rest: Entry[] = [];
  const indifferent = entries.length - sets.length;
  const copiesAll = indifferent * Math.max(parts.length, 2 * MOST_COPIES) <= MOST_COPIES * entries.length;
  for (const entry of entries) {
    const cells = openCells(entry, column, box);
    if (cells) forEachPart(cells, column, cuts, box, (part) => parts[part]!.push(entry));
    else for (const part of copiesAll ? parts : [rest]) part.push(entry);
  }
  return { column, cuts, parts, rest };
}
