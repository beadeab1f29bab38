import { eitherCells, type Cells } from '../reasoning/cell-sets.js';
import type { Dimension } from '../reasoning/dimension.js';
import { and, failing, TRUE, type Formula } from '../reasoning/formula.js';
import { solve, USUAL, type Objection, type Region } from '../reasoning/search.js';
import type { SetModel } from '../reasoning/set-model.js';

/** One way in which a run of a set can end. */
export interface Ending {
  readonly formula: Formula;
  /** Makes the objections that keep a run from ending in another way first. */
  readonly objections: () => Objection[];
}

/** A rule fires. With no position, none does. */
export function firing(model: SetModel, position: number | undefined): Ending {
  const { policy, rules } = model.set;
  const before = position !== undefined && policy === 'first' ? position : rules.length;
  const formula = position === undefined ? TRUE : model.checks[position]!.yes;
  if (policy === 'all' && position !== undefined) return { formula, objections: () => [model.withoutErrors()] };
  return { formula, objections: () => [model.getsPast({ before, isExempt: (other) => other === position })] };
}

/** The ways in which the check of one rule can make the run an error: by failing, or by a conflict with an earlier one. */
export function faults(model: SetModel, position: number, region: Region): Ending[] {
  const { set, checks, boxes, tree, space } = model;
  const objections = (): Objection[] => (set.policy === 'first' ? [model.getsPast({ before: position })] : []);
  const rivals = set.policy === 'unique' ? tree.meeting(boxes[position]!, (other) => other < position) : [];
  return [
    failing(checks[position]!, space.budget),
    ...rivals.map((other) => and(checks[other]!.yes, checks[position]!.yes)),
  ]
    .filter((formula) => solve(formula, region, space.budget, ...objections()))
    .map((formula) => ({ formula, objections }));
}

/**
 * The facts for which it counts as a change that one version ends in an error and the other does not. Left out are
 * values of a kind that the rules do not expect, and the absence of a fact that the old version already needed: else
 * merely swapping the sides of an `&&` would be a change.
 */
export function soundFacts(isNew: (dimension: Dimension) => boolean): Region {
  const regions = new Map<Dimension, Cells>();
  return (dimension) => {
    let cells = regions.get(dimension);
    if (!cells) {
      cells = eitherCells(USUAL(dimension), isNew(dimension) ? dimension.allowedBlanks : dimension.toleratedBlanks);
      regions.set(dimension, cells);
    }
    return cells;
  };
}
