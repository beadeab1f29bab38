import { countAtMost } from '../../diagnostics/source.js';
import { hasCell } from './cells.js';
import { bestSplit, isSettled, type Box, type Entry, type Split } from './split.js';

const MOST_IN_LEAF = 3;
/** The tree stops growing when it holds each rule this many times on average, which keeps its memory linear. */
const MOST_COPIES_IN_ALL = 24;
const NO_END = 2 ** 30;

/** A place in the tree. It is divided when a run first gets to it. */
class Branch {
  /** The rules to look through, or undefined once they are divided. */
  entries: readonly Entry[] | undefined;
  /** The first position among its rules. */
  readonly earliest: number;
  column = 0;
  /** With no cuts, there is a child for each cell from `low` on. */
  cuts: readonly number[] | undefined = undefined;
  low = 0;
  children: readonly (Branch | undefined)[] | undefined = undefined;
  rest: Branch | undefined = undefined;

  constructor(
    entries: readonly Entry[],
    /** Undefined once it has been considered for dividing. */
    public box: Box | undefined,
  ) {
    this.entries = entries;
    this.earliest = entries[0]!.position;
  }
}

/** Finds the rules whose constraints some cells meet. */
export class Tree {
  private readonly root: Branch | undefined;
  private room: number;

  /** With `stopsAtFirst`, rules after one that is sure to pass are of no interest. */
  constructor(
    entries: readonly Entry[],
    cellCounts: readonly number[],
    private readonly stopsAtFirst: boolean,
  ) {
    this.room = MOST_COPIES_IN_ALL * entries.length;
    this.root = this.branchOf(entries, { lows: cellCounts.map(() => 0), highs: cellCounts });
  }

  /** In the order of the rules. */
  find(cells: readonly number[]): Entry[] {
    const found: Entry[] = [];
    const end = this.search(this.root, cells, found, NO_END);
    if (found.length < 2) return found;
    if (!isAscending(found)) found.sort((a, b) => a.position - b.position);
    while (found.at(-1)!.position > end) found.pop();
    return found;
  }

  /** Adds to `found`, and gives the position after which no rule is of interest. */
  private search(branch: Branch | undefined, cells: readonly number[], found: Entry[], end: number): number {
    if (!branch || branch.earliest > end) return end;
    if (branch.box) this.grow(branch, branch.box);
    const { entries, cuts, rest } = branch;
    if (!entries) {
      const cell = cells[branch.column]!;
      end = this.search(branch.children![cuts ? countAtMost(cuts, cell) : cell - branch.low], cells, found, end);
      return rest ? this.search(rest, cells, found, end) : end;
    }
    for (let index = 0; index < entries.length && entries[index]!.position < end; index++) {
      const entry = entries[index]!;
      if (!meets(entry, cells)) continue;
      found.push(entry);
      if (entry.isExact && this.stopsAtFirst) return entry.position;
    }
    return end;
  }

  private branchOf(entries: readonly Entry[], box: Box): Branch | undefined {
    return entries.length > 0 ? new Branch(entries, box) : undefined;
  }

  private grow(branch: Branch, box: Box): void {
    branch.box = undefined;
    const isSure = ({ isExact, constraints }: Entry): boolean =>
      isExact && constraints.every((constraint) => isSettled(constraint, box));
    const sure = this.stopsAtFirst ? branch.entries!.findIndex(isSure) : -1;
    const entries = (branch.entries = sure < 0 ? branch.entries! : branch.entries!.slice(0, sure + 1));
    const split = entries.length > MOST_IN_LEAF && this.room > 0 && bestSplit(entries, box);
    if (!split) return;
    this.room -= split.parts.reduce((sum, part) => sum + part.length, split.rest.length) - entries.length;
    branch.entries = undefined;
    branch.column = split.column;
    branch.rest = this.branchOf(split.rest, box);
    this.addChildren(branch, split, box);
  }

  private addChildren(branch: Branch, { column, cuts, parts }: Split, { lows, highs }: Box): void {
    const [low, high] = [lows[column]!, highs[column]!];
    const children = parts.map((part, index) =>
      this.branchOf(part, {
        lows: lows.with(column, cuts[index - 1] ?? low),
        highs: highs.with(column, cuts[index] ?? high),
      }),
    );
    const isDense = high - low <= 4 * parts.length + 16;
    branch.low = low;
    branch.cuts = isDense ? undefined : cuts;
    branch.children = isDense
      ? Array.from({ length: high - low }, (_, offset) => children[countAtMost(cuts, low + offset)])
      : children;
  }
}

function meets({ constraints }: Entry, cells: readonly number[]): boolean {
  for (let index = 0; index < constraints.length; index++) {
    const constraint = constraints[index]!;
    if (!hasCell(constraint.cells, cells[constraint.column]!)) return false;
  }
  return true;
}

function isAscending(entries: readonly Entry[]): boolean {
  return entries.every((entry, index) => index === 0 || entries[index - 1]!.position < entry.position);
}
