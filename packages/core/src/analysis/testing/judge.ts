import type { ExpressionDefinition, Node } from '../../binder/bound.js';
import type { RecordedCall, RulewrightError } from '../../diagnostics/error.js';
import { showCall } from '../explain/show.js';
import { asOurs } from '../../runtime/failure.js';
import type { Run } from '../../runtime/run.js';
import { after, mapInTurn, type Awaitable } from '../../values/awaitable.js';
import { passes } from '../../values/passing.js';
import { Rehearsal, type Ending } from '../explain/rehearsal.js';
import type { BoundExpectation } from './bind.js';
import { callsMismatch, startsWith, valueMismatch, type Mismatch } from './mismatch.js';
import { Trial } from './trial.js';

export interface Verdict {
  readonly trial: Trial;
  /** Undefined if the expectation is met. */
  readonly mismatch: Mismatch | undefined;
}

type Listed = RecordedCall | Mismatch;

/** Runs one `expect` line. `start` makes a fresh run with the test's facts. */
export function judge({ subject, calls }: BoundExpectation, start: () => Run): Awaitable<Verdict> {
  const run = start();
  const trial = new Trial(run, subject.body);
  return after(trial.perform(subject), (ending) => {
    const aside = calls && start();
    return after(calls && mapInTurn(calls, (call) => listedCall(call, aside!)), (listed) => {
      try {
        return { trial, mismatch: mismatchOf(subject.body, listed, trial, ending, start()) };
      } catch (thrown) {
        return { trial, mismatch: errorMismatch(asOurs(thrown)) };
      }
    });
  });
}

export function errorMismatch({ diagnostics: [error] }: RulewrightError): Mismatch {
  return { kind: 'error', message: error!.message, error: error! };
}

/** A call after the word `calls`, with its arguments named, converted and filled in as those of a real one are. */
function listedCall(call: ExpressionDefinition, run: Run): Awaitable<Listed> {
  const rehearsal = new Rehearsal(run);
  return after(rehearsal.perform(call), ({ error }) => {
    const [made, ...more] = rehearsal.actions;
    if (error && !endsInFail(rehearsal, error)) return errorMismatch(error);
    if (made && more.length === 0 && rehearsal.isComplete) return made;
    return {
      kind: 'incomplete',
      message: "Each item after 'calls' must be one action, with no action in its arguments.",
    };
  });
}

function endsInFail({ actions, isComplete }: Rehearsal, error: RulewrightError): boolean {
  return isComplete && error.code === 'command' && error.call === undefined && actions.at(-1)?.command === 'Fail';
}

function mismatchOf(
  subject: Node,
  listed: readonly Listed[] | undefined,
  trial: Trial,
  { value, error }: Ending,
  run: Run,
): Mismatch | undefined {
  const broken = listed?.find((call) => 'kind' in call);
  if (broken) return broken;
  const expected = listed as readonly RecordedCall[] | undefined;
  // In `expect shipping() calls …`, the set is only there to be run.
  const needsValue = !expected || !isOnlyRun(subject);
  const isFailExpected = !needsValue && expected.at(-1)?.command === 'Fail';
  if (error && !(isFailExpected && endsInFail(trial, error))) return errorMismatch(error);
  if (needsValue && !trial.hasValue) return incomplete(trial);
  if (needsValue && !passes(value)) return valueMismatch(trial, run);
  if (!expected) return undefined;
  const isCutShort = !trial.isComplete && expected.length > trial.actions.length;
  if (isCutShort && startsWith(expected, trial.actions, run)) return incomplete(trial);
  return callsMismatch(subject, expected, trial.actions, run);
}

function isOnlyRun(subject: Node): boolean {
  if (subject.kind === 'use') return subject.definition.kind === 'set';
  return subject.kind === 'call' && subject.site.overloads.some(({ isAction }) => isAction);
}

function incomplete({ actions }: Trial): Mismatch {
  const calls = actions
    .slice(0, 5)
    .map((call) => showCall(call, 60))
    .join(', ');
  return {
    kind: 'incomplete',
    message: `This needs the result of an action, and tests run none. Expect only the calls up to there: calls ${calls}`,
  };
}
