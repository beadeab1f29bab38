import { quote } from '../../diagnostics/wording.js';
import { GAVE_UP } from '../reasoning/budget.js';
import { TRUE } from '../reasoning/formula.js';
import { solve } from '../reasoning/search.js';
import { exampleText, type Findings } from './findings.js';
import { UNCONFIRMED, type Witness } from './witness.js';

/** Warns if some facts match no rule. A hole between the rules makes a better example than a value beyond them all. */
export function findGap(witness: Witness, findings: Findings): void {
  const { model } = witness;
  const { set } = model;
  const { budget } = model.space;
  const example = budget.large(() =>
    witness.find(
      (region) => solve(TRUE, region, budget, model.getsPast({ before: set.rules.length })),
      (trial) => set.rules.every((rule) => trial.answer(rule) === false),
      ({ inner }) => inner,
    ),
  );
  const name = quote(set.name);
  if (example === GAVE_UP) findings.leaveOpen(set, set.at, 'limit', `Gave up on whether ${name} has a gap.`);
  else if (example === UNCONFIRMED)
    findings.leaveOpen(
      set,
      set.at,
      'unknown',
      `Whether ${name} has a gap depends on a command, a script or a calculation.`,
    );
  else if (example) {
    const mend = set.policy === 'first' ? 'end with one whose check is *' : 'widen one.';
    const hint = `Add a rule for them, or ${mend}\nIf they should match nothing, give them in a test that has: expect ${set.name}() == null`;
    findings.warn({
      code: 'gap',
      at: set.at,
      set,
      example,
      message: `No rule of ${name} matches ${exampleText(example)}`,
      hint,
    });
  }
}
