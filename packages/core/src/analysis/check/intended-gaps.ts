import type { Node, Rule, RuleSet } from '../../binder/bound.js';
import { conditionsOf } from '../../binder/walk.js';
import { textOf } from '../../diagnostics/source.js';
import type { Settings } from '../../runtime/settings.js';
import { isObject } from '../../values/kind.js';
import { BOOLEAN } from '../../values/types.js';
import type { Budget } from '../reasoning/budget.js';
import type { Facts } from '../reasoning/examples.js';
import type { BoundTest } from '../testing/bind.js';
import { Trial } from './trial.js';

/**
 * A test that expects `set() == null` for facts that match nothing shows that the author knows of that gap. Each such
 * test gives a stand-in rule that passes wherever every rule fails at the same condition as in the test.
 */
export function intendedGaps(set: RuleSet, tests: readonly BoundTest[], settings: Settings, budget: Budget): Rule[] {
  return tests.flatMap(({ tree: at, given, expectations, error }) => {
    if (error || !given || !expectations.some(({ subject }) => expectsNull(subject.body, set))) return [];
    const facts = new Trial({}, settings, budget).evaluate(given.body);
    const failed = isObject(facts) && failedConditions(set, new Trial(facts as Facts, settings, budget));
    if (!failed) return [];
    const operands = failed.map((operand): Node => ({ kind: 'not', operand, at, type: BOOLEAN }));
    return { at, label: undefined, check: { kind: 'logic', operator: '&&', operands, at, type: BOOLEAN }, steps: [] };
  });
}

function expectsNull(subject: Node, set: RuleSet): boolean {
  if (subject.kind !== 'comparison' || subject.operator !== '==') return false;
  const sides = [subject.left, subject.right];
  return (
    sides.some((side) => side.kind === 'use' && side.definition === set) &&
    sides.some((side) => side.kind === 'constant' && side.value === null)
  );
}

/** The condition at which each rule fails, with none twice. Undefined unless all plainly fail. */
function failedConditions(set: RuleSet, trial: Trial): Node[] | undefined {
  const failed = new Map<string, Node>();
  for (const rule of set.rules) {
    if (trial.answer(rule) !== false) return undefined;
    const condition = conditionsOf(rule.check).find((check) => trial.answer({ ...rule, check }) === false);
    if (!condition) return undefined;
    failed.set(textOf(condition.at), condition);
  }
  return failed.size > 0 ? [...failed.values()] : undefined;
}
