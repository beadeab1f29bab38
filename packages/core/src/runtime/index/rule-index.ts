import type { Rule, RuleSet } from '../../binder/bound.js';
import type { Run } from '../run.js';
import { commonCells, type Cells } from './cells.js';
import { UNCLEAR, type Column } from './column.js';
import type { Constraint, Entry } from './entry.js';
import { Grid } from './grid.js';
import { peek, type Peek } from './peek.js';
import { cellsOf, TermFinder, type Term } from './terms.js';
import { Tree } from './tree.js';

/** Below this, trying each rule is as quick. */
const FEWEST_RULES = 32;
/** One bit each, in a small integer. */
const MOST_COLUMNS = 30;
const MOST_TREES = 16;

/** The rules to try, in order. Undefined means all of them. */
export type Candidates = readonly Entry[] | undefined;

/** A rule's leading terms in their order, and whether they are all of its check. */
interface Outline {
  readonly terms: readonly Constraint[];
  readonly isExact: boolean;
}

/**
 * Tells which rules of a long set can pass, from the terms that their checks start with. It leaves out a rule only when
 * evaluating its check would give a failing result with no error and no call, so it never changes what a run does.
 */
export class RuleIndex {
  /** By the columns that are unclear, one bit each. A rule's terms count only up to its first on such a column. */
  private readonly trees = new Map<number, Tree>();
  private readonly constraints = new Map<string, Constraint>();
  private readonly outlines: readonly Outline[];
  private readonly cellCounts: readonly number[];
  private readonly grid: Grid | undefined;
  private usual: Tree | undefined;
  /** Whether trying the first rule computes a `let` or a computed fact for the index, and does no harm twice. */
  readonly isPrimedByFirst: boolean;

  private constructor(
    private readonly set: RuleSet,
    readonly columns: readonly Column[],
    found: readonly { terms: readonly Term[]; isWhole: boolean }[],
  ) {
    columns.forEach((column, position) => column.finish(position));
    this.cellCounts = columns.map(({ cellCount }) => cellCount);
    this.grid = set.policy === 'first' ? Grid.of(this.cellCounts, set.rules.length) : undefined;
    this.outlines = found.map(({ terms, isWhole }, position) => {
      const usable = leading(terms, ({ column }) => column.position >= 0);
      return {
        terms: usable.map((term) => this.constraint(term.column.position, cellsOf(term))),
        isExact: isWhole && usable.length === terms.length && passesAsTrue(set.rules[position]!),
      };
    });
    this.isPrimedByFirst = found[0]!.isWhole && found[0]!.terms.some(({ column }) => column.subject.kind !== 'read');
  }

  /** Undefined for a set that would not gain by one. */
  static of(set: RuleSet): RuleIndex | undefined {
    if (set.rules.length < FEWEST_RULES) return undefined;
    const finder = new TermFinder();
    const found = set.rules.map(({ check }) => finder.leadingTerms(check));
    const columns = [...finder.columns.values()]
      .flatMap((byKind) => Object.values(byKind))
      .filter(({ uses }) => uses > 0)
      .sort((a, b) => b.uses - a.uses)
      .slice(0, MOST_COLUMNS);
    const uses = columns.reduce((sum, column) => sum + column.uses, 0);
    return uses >= set.rules.length / 2 && uses >= 2 * columns.length ? new RuleIndex(set, columns, found) : undefined;
  }

  /** The rules to try, or the position of the one that is sure to fire. */
  candidates(quickPeek: Peek | undefined, run: Run): Candidates | number {
    const { steps } = run;
    let cells: number[];
    try {
      cells = quickPeek ? quickPeek(run) : this.columns.map((column) => column.cellOf(peek(column.subject, run), run));
    } catch {
      // A fact is faulty. Trying the rules in order reports it, if they get to it.
      return undefined;
    } finally {
      run.steps = steps;
    }
    let unclear = 0;
    for (let column = 0; column < cells.length; column++) if (cells[column] === UNCLEAR) unclear |= 1 << column;
    if (unclear !== 0) return this.findUnclear(unclear, cells);
    const tree = (this.usual ??= this.treeFor(0));
    return this.grid ? this.grid.find(cells, tree) : tree.find(cells);
  }

  private findUnclear(unclear: number, cells: readonly number[]): Candidates {
    if (!this.trees.has(unclear) && this.trees.size < MOST_TREES) this.trees.set(unclear, this.treeFor(unclear));
    return this.trees.get(unclear)?.find(cells);
  }

  private treeFor(unclear: number): Tree {
    const entries = this.outlines.map(({ terms, isExact }, position): Entry => {
      const usable = leading(terms, ({ column }) => (unclear & (1 << column)) === 0);
      return { position, constraints: this.merged(usable), isExact: isExact && usable.length === terms.length };
    });
    return new Tree(entries, this.cellCounts, this.set.policy === 'first');
  }

  /** One constraint a column. */
  private merged(terms: readonly Constraint[]): Constraint[] {
    const merged: Constraint[] = [];
    for (const term of terms) {
      const index = merged.findIndex(({ column }) => column === term.column);
      if (index < 0) merged.push(term);
      else merged[index] = this.constraint(term.column, commonCells(merged[index]!.cells, term.cells));
    }
    return merged.slice();
  }

  /** Rules that ask the same share one, which saves memory and keeps it in the processor's cache. */
  private constraint(column: number, cells: Cells): Constraint {
    const key = `${column}:${cells.join()}`;
    if (!this.constraints.has(key)) this.constraints.set(key, { column, cells });
    return this.constraints.get(key)!;
  }
}

function leading<Item>(items: readonly Item[], isUsable: (item: Item) => boolean): readonly Item[] {
  const end = items.findIndex((item) => !isUsable(item));
  return end < 0 ? items : items.slice(0, end);
}

/** Whether `true` can stand for the result of its passing check. */
function passesAsTrue({ check, steps }: Rule): boolean {
  return check.type.kind === 'boolean' || !steps[0]?.previous.isUsed;
}
