import type { ReadStep } from '../../binder/bound.js';
import { readMember } from '../../values/read.js';
import { readStep } from '../reading.js';
import type { Run } from '../run.js';
import type { Subject } from './column.js';

/** Gives the cell of each column of an index. */
export type Peek = (run: Run) => number[];

/** A subject's value, or undefined where getting it would be an error, or would be the first use of it in the run. */
export function peek(subject: Subject, run: Run): unknown {
  if (subject.kind === 'read')
    return subject.steps.reduce((holder, step) => peekStep(holder, step.key, step, run), run.facts);
  const kept =
    subject.kind === 'computed'
      ? run.extrasIfAny?.computed?.get(subject.fact)
      : subject.definition.kind === 'let'
        ? run.lets?.[subject.definition.slot]
        : undefined;
  return kept instanceof Promise ? undefined : kept;
}

/** Facts that only a few rules need are often absent, and making an error each time would be slow. */
export function peekStep(holder: unknown, key: unknown, step: ReadStep, run: Run): unknown {
  if (holder === undefined) return undefined;
  if (holder !== null && !step.isTolerant && readMember(holder, key as string) === undefined) return undefined;
  return readStep(holder, key, step, run);
}
