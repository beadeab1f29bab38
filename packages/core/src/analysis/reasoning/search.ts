import type { Budget } from './budget.js';
import { commonCells, type Cells } from './cell-sets.js';
import type { Dimension } from './dimension.js';
import { TRUE, type Formula, type Junction, type Point } from './formula.js';

/** The cells that a search may use. */
export type Region = (dimension: Dimension) => Cells;

/** Gives a formula that must also hold and does not at this point, or nothing if the point will do. */
export type Objection = (point: Point) => Formula | undefined;

export const ANYWHERE: Region = ({ all }) => all;
export const USUAL: Region = ({ usual }) => usual;

/** The disjunctions that are still to be decided. */
type Open = { readonly first: Junction; readonly rest: Open } | undefined;

interface Choice {
  readonly options: Formula[];
  readonly mask: bigint;
  readonly open: Open;
  readonly trailLength: number;
  /** The dimensions to blame for the options that failed. */
  blame: bigint;
}

/**
 * Finds a point of the region where `goal` holds and no objection is raised, or proves that there is none. Taking in
 * only the rules that object keeps a search in a large table small.
 */
export function solve(goal: Formula, region: Region, budget: Budget, ...objections: Objection[]): Point | undefined {
  return new Search(region, budget).run(goal, objections);
}

class Search {
  private readonly narrowed = new Map<Dimension, Cells>();
  private readonly picked = new Map<Dimension, number>();
  private readonly trail: (readonly [Dimension, Cells])[] = [];
  private readonly choices: Choice[] = [];
  private open: Open = undefined;

  constructor(
    private readonly region: Region,
    private readonly budget: Budget,
  ) {}

  run(goal: Formula, objections: readonly Objection[]): Point | undefined {
    const point: Point = (dimension) => {
      let cell = this.picked.get(dimension);
      if (cell === undefined) this.picked.set(dimension, (cell = dimension.pick(this.cellsOf(dimension))));
      return cell;
    };
    for (let next: Formula | undefined = goal; next;) {
      const blame = this.assume(next);
      if (blame !== undefined) next = this.nextOption(blame);
      else if (this.open) next = this.choose(this.open);
      else {
        next = undefined;
        for (const objection of objections) next ??= objection(point);
        if (!next) return point;
      }
    }
    return undefined;
  }

  private cellsOf(dimension: Dimension): Cells {
    return this.narrowed.get(dimension) ?? this.region(dimension);
  }

  private set(dimension: Dimension, cells: Cells): void {
    this.narrowed.set(dimension, cells);
    this.picked.delete(dimension);
  }

  /** Narrows the dimensions, and puts disjunctions off. On a contradiction it gives the dimension to blame. */
  private assume(formula: Formula): bigint | undefined {
    if (formula.kind === 'leaf') {
      const before = this.cellsOf(formula.dimension);
      const cells = this.common(before, formula.cells);
      if (cells.length === 0) return formula.mask;
      this.trail.push([formula.dimension, before]);
      this.set(formula.dimension, cells);
      return undefined;
    }
    this.budget.spend(1);
    if (formula.kind === 'or') return void (this.open = { first: formula, rest: this.open });
    for (const part of formula.parts) {
      const blame = this.assume(part);
      if (blame !== undefined) return blame;
    }
    return undefined;
  }

  private choose({ first: { parts, mask }, rest }: NonNullable<Open>): Formula | undefined {
    this.open = rest;
    const verdicts = parts.map((part) => this.verdict(part));
    if (verdicts.includes(true)) return TRUE;
    const options = parts.filter((_, index) => verdicts[index] !== false);
    this.choices.push({ options, mask, open: rest, trailLength: this.trail.length, blame: mask });
    return this.nextOption(mask);
  }

  /** Goes back to the latest choice that has a part in the blame. Another option of any other would fail the same way. */
  private nextOption(blame: bigint): Formula | undefined {
    for (let choice; (choice = this.choices.at(-1)); this.choices.pop()) {
      this.budget.spend(4);
      while (this.trail.length > choice.trailLength) this.set(...this.trail.pop()!);
      if ((blame & choice.mask) === 0n) continue;
      blame = choice.blame |= blame;
      this.open = choice.open;
      if (choice.options.length > 0) return choice.options.pop();
    }
    return undefined;
  }

  /** Whether it holds in all that is left, in none of it, or (undefined) neither is plain. */
  private verdict(formula: Formula): boolean | undefined {
    if (formula.kind === 'leaf') {
      const left = this.cellsOf(formula.dimension);
      const cells = this.common(left, formula.cells);
      if (cells.length === 0) return false;
      return (cells.length === left.length && cells.every((edge, index) => edge === left[index])) || undefined;
    }
    this.budget.spend(1);
    const decisive = formula.kind === 'or';
    let verdict: boolean | undefined = !decisive;
    for (const part of formula.parts) {
      const own = this.verdict(part);
      if (own === decisive) return own;
      if (own === undefined) verdict = undefined;
    }
    return verdict;
  }

  private common(a: Cells, b: Cells): Cells {
    this.budget.spend(3 + ((a.length + b.length) >> 2));
    return commonCells(a, b);
  }
}
