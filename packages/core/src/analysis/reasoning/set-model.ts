import type { RuleSet } from '../../binder/bound.js';
import { countAtMost } from '../../diagnostics/source.js';
import { BoxTree } from './box-tree.js';
import { hasCell } from './cell-sets.js';
import type { Dimension } from './dimension.js';
import { boxOf, holdsAt, or, type Box, type Point, type Truth } from './formula.js';
import type { Objection } from './search.js';
import type { Space } from './space.js';

/** Which rules must not pass or fail. */
export interface Rivals {
  /** All that come before this position. */
  readonly before: number;
  readonly isExempt?: (position: number) => boolean;
  /** Told of each rule that objects. */
  readonly onObjection?: (position: number, isError: boolean) => void;
}

/** The checks of one set as formulas, indexed. */
export class SetModel {
  readonly boxes: readonly Box[];
  readonly tree: BoxTree;

  /** The space must be finished. */
  constructor(
    readonly set: RuleSet,
    readonly checks: readonly Truth[],
    readonly space: Space,
  ) {
    this.boxes = checks.map(({ yes }) => boxOf(yes, space.budget));
    this.tree = new BoxTree(this.boxes, space.budget);
  }

  /** Objects to a point at which a run would not get past the rivals. */
  getsPast({ before, isExempt, onObjection }: Rivals): Objection {
    const { checks, tree } = this;
    const { budget } = this.space;
    // The nearest rule goes first, since in a ladder of thresholds it covers all before it. Later turns go on from there.
    let resumeAt = before;
    const passingIn = (near: readonly number[], point: Point): number | undefined => {
      const count = countAtMost(near, before - 1);
      const start = countAtMost(near, resumeAt - 1);
      for (let turn = 1; turn <= count; turn++) {
        const position = near[(start - turn + count) % count]!;
        if (!isExempt?.(position) && holdsAt(checks[position]!.yes, point, budget)) return position;
      }
      return undefined;
    };
    const passing = (point: Point): number | undefined => {
      let nearest = -1;
      for (const near of tree.at(point)) nearest = Math.max(nearest, passingIn(near, point) ?? -1);
      return nearest < 0 ? undefined : (resumeAt = nearest);
    };
    return (point) => {
      const passed = passing(point);
      const position = passed ?? this.firstFailing(point, before);
      if (position === undefined) return undefined;
      onObjection?.(position, passed === undefined);
      return checks[position]!.no;
    };
  }

  /** Objects to a point at which a check ends in an error. */
  withoutErrors(before = this.checks.length): Objection {
    return (point) => {
      const check = this.checks[this.firstFailing(point, before) ?? -1];
      return check && or(check.yes, check.no);
    };
  }

  private firstFailing(point: Point, before: number): number | undefined {
    const { budget, dimensions } = this.space;
    budget.spend(dimensions.length);
    const isTroubled = (dimension: Dimension): boolean => hasCell(dimension.troubled, point(dimension));
    if (!this.space.hasFixedError && !dimensions.some(isTroubled)) return undefined;
    for (let position = 0; position < before; position++) {
      const { yes, no } = this.checks[position]!;
      if (!holdsAt(no, point, budget) && !holdsAt(yes, point, budget)) return position;
    }
    return undefined;
  }
}
