import { ByCell, type Box } from './by-cell.js';
import { isSettled, openColumns, type Entry } from './entry.js';
import { Sieve } from './sieve.js';
import { bestSplit, type Split } from './split.js';

/** The tree stops dividing when it holds each rule this many times on average, which keeps its memory linear. */
const MOST_COPIES_IN_ALL = 24;
/** A sieve looks at this many rules at once. */
const FEWEST_TO_DIVIDE = 33;
/** A sieve of this many rules is small whatever they ask. */
const RULES_A_SLICE = 128;

/** A place in the tree. When a run first gets to it, it is given an answer, children or a sieve. */
class Branch {
  /** The rules that all the cells here meet, when there are no others. */
  answer: readonly Entry[] | undefined = undefined;
  children: ByCell<Branch> | undefined = undefined;
  sieve: Sieve | undefined = undefined;
  /** More rules to search, beside those of the children or the sieve. */
  rest: Branch | undefined = undefined;

  constructor(public seed: { readonly entries: readonly Entry[]; readonly box: Box } | undefined) {}
}

const EMPTY = Object.assign(new Branch(undefined), { answer: [] });

function branchOf(entries: readonly Entry[], box: Box): Branch {
  return entries.length > 0 ? new Branch({ entries, box }) : EMPTY;
}

/** Finds the rules whose constraints some cells meet. */
export class Tree {
  private readonly root: Branch;
  private room: number;

  /** With `stopsAtFirst`, rules after one that is sure to pass are of no interest. */
  constructor(
    entries: readonly Entry[],
    cellCounts: readonly number[],
    private readonly stopsAtFirst: boolean,
  ) {
    this.room = MOST_COPIES_IN_ALL * entries.length;
    this.root = branchOf(entries, { lows: cellCounts.map(() => 0), highs: cellCounts });
  }

  /** In the order of the rules. */
  find(cells: readonly number[]): readonly Entry[] {
    let branch = this.root;
    while (branch.children !== undefined && branch.rest === undefined) branch = branch.children.get(cells);
    return branch.answer ?? this.gather(branch, cells);
  }

  private gather(branch: Branch, cells: readonly number[]): Entry[] {
    const found: Entry[] = [];
    this.search(branch, cells, found);
    return isAscending(found) ? found : found.sort((a, b) => a.position - b.position);
  }

  private search(first: Branch, cells: readonly number[], found: Entry[]): void {
    for (let branch: Branch | undefined = first; branch; branch = branch.rest) {
      if (branch.seed) this.grow(branch, branch.seed.entries, branch.seed.box);
      if (branch.children) this.search(branch.children.get(cells), cells, found);
      else if (branch.sieve) branch.sieve.search(cells, found, this.stopsAtFirst);
      else for (const entry of branch.answer!) found.push(entry);
    }
  }

  private grow(branch: Branch, all: readonly Entry[], box: Box): void {
    const isSure = ({ isExact, constraints }: Entry): boolean =>
      isExact && constraints.every((constraint) => isSettled(constraint, box));
    const entries = all.slice(0, (this.stopsAtFirst && all.findIndex(isSure) + 1) || all.length);
    const columns = openColumns(entries, box);
    const mayDivide = this.room > 0 && (entries.length >= FEWEST_TO_DIVIDE || columns.length === 1);
    const split = mayDivide ? bestSplit(entries, columns, box) : undefined;
    const suitsSieve = Sieve.suits(entries, columns);
    if (columns.length === 0) branch.answer = entries;
    else if (split && !(split.rest.length > 0 && suitsSieve)) this.divide(branch, entries, split, box);
    else if (suitsSieve) branch.sieve = new Sieve(entries, columns, box);
    else Object.assign(branch, sliced(entries, box));
    branch.seed = undefined;
  }

  private divide(branch: Branch, entries: readonly Entry[], { column, cuts, parts, rest }: Split, box: Box): void {
    const { lows, highs } = box;
    const children = parts.map((part, index) =>
      branchOf(part, {
        lows: lows.with(column, cuts[index - 1] ?? lows[column]!),
        highs: highs.with(column, cuts[index] ?? highs[column]!),
      }),
    );
    this.room -= parts.reduce((sum, part) => sum + part.length, rest.length) - entries.length;
    branch.children = new ByCell(column, cuts, children, box);
    if (rest.length > 0) branch.rest = branchOf(rest, box);
  }
}

/** The last resort, for rules that are not divided and suit no one sieve: a chain of small sieves. */
function sliced(entries: readonly Entry[], box: Box): Branch {
  let rest: Branch | undefined;
  for (let end = entries.length; end > 0; end -= RULES_A_SLICE) {
    const slice = entries.slice(Math.max(0, end - RULES_A_SLICE), end);
    rest = Object.assign(new Branch(undefined), { sieve: new Sieve(slice, openColumns(slice, box), box), rest });
  }
  return rest!;
}

function isAscending(entries: readonly Entry[]): boolean {
  for (let index = 1; index < entries.length; index++)
    if (entries[index - 1]!.position > entries[index]!.position) return false;
  return true;
}
