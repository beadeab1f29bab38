import type { Rule } from '../../binder/bound.js';
import { counted, quote } from '../../diagnostics/wording.js';
import { GAVE_UP } from '../reasoning/budget.js';
import type { Facts } from '../reasoning/examples.js';
import { and } from '../reasoning/formula.js';
import { ruleNames } from '../reasoning/rule-names.js';
import { solve } from '../reasoning/search.js';
import { exampleText, type Findings } from './findings.js';
import { UNCONFIRMED, type Witness } from './witness.js';

/** After this many partners whose overlap could not be confirmed, a rule is left open. */
const MOST_UNCONFIRMED = 3;
/** So many other rules are run on an example, which is a poor one if a guessed value makes them fail. */
const MOST_BYSTANDERS = 50;

/** Warns of each rule of a unique set that passes together with an earlier one. */
export function findOverlaps(witness: Witness, findings: Findings): void {
  const { set, space } = witness.model;
  const name = quote(set.name);
  const tooHard: Rule[] = [];
  const unknown: Rule[] = [];
  set.rules.forEach((rule, position) => {
    const overlap = space.budget.small(() => overlapOf(position, witness));
    if (overlap === GAVE_UP) tooHard.push(rule);
    else if (overlap === UNCONFIRMED) unknown.push(rule);
    else if (overlap) {
      const { rules, example } = overlap;
      const message = `This rule and ${ruleNames(rules, rule)} both pass for ${exampleText(example)}`;
      const hint = `${name} is unique, so that run is an error. Narrow one of the checks, or use the policy first or all.`;
      findings.warn({ code: 'overlap', at: rule.at, set, rules, example, message, hint });
    }
  });
  const whether = (rules: Rule[]): string => `${counted(rules.length, 'rule')} of ${name} can pass with an earlier one`;
  if (tooHard[0])
    findings.leaveOpen(set, tooHard[0].at, 'limit', `Gave up on whether ${whether(tooHard)}: ${ruleNames(tooHard)}.`);
  if (unknown[0]) {
    const message = `Whether ${whether(unknown)} depends on a command, a script or a calculation: ${ruleNames(unknown)}.`;
    findings.leaveOpen(set, unknown[0].at, 'unknown', message);
  }
}

function overlapOf(
  position: number,
  witness: Witness,
): { rules: Rule[]; example: Facts } | typeof UNCONFIRMED | undefined {
  const { model } = witness;
  const { set, checks, boxes, tree, space } = model;
  const earlier = set.rules.slice(0, Math.min(position, MOST_BYSTANDERS));
  let unconfirmed = 0;
  for (const other of tree.meeting(boxes[position]!, (each) => each < position)) {
    const pair = [set.rules[other]!, set.rules[position]!];
    const both = and(checks[other]!.yes, checks[position]!.yes);
    const example = witness.find(
      (region) => solve(both, region, space.budget, model.withoutErrors(position)),
      (trial) =>
        pair.every((rule) => trial.answer(rule) === true) && earlier.every((rule) => trial.answer(rule) !== 'error'),
    );
    if (example === UNCONFIRMED) {
      if (++unconfirmed === MOST_UNCONFIRMED) break;
    } else if (example) return { rules: [pair[0]!], example };
  }
  return unconfirmed > 0 ? UNCONFIRMED : undefined;
}
