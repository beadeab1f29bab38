import type { Node } from '../../binder/bound.js';
import { childrenOf } from '../../binder/walk.js';
import type { RecordedCall } from '../../diagnostics/error.js';
import { textOf } from '../../diagnostics/source.js';
import { clip, listed } from '../../diagnostics/wording.js';
import type { Run } from '../../runtime/run.js';
import { weigh } from '../../runtime/weigh.js';
import { equals, type ComparisonOperator } from '../../values/compare.js';
import { showCall, showValue } from '../explain/show.js';
import type { TestFailure } from './report.js';
import type { Trial } from './trial.js';

export type Mismatch = Pick<TestFailure, 'kind' | 'message' | 'operator' | 'expected' | 'actual' | 'error'>;

const MIRRORED: Partial<Record<ComparisonOperator, ComparisonOperator>> = {
  '==': '==',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

const IN_WORDS: Record<ComparisonOperator, string> = {
  '==': '',
  '!=': 'anything but ',
  '<': 'less than ',
  '<=': 'at most ',
  '>': 'more than ',
  '>=': 'at least ',
  in: 'one of ',
  'not in': 'none of ',
};

const SHORT_TEXT = 40;

export function showExpected(operator: string, expected: unknown, room?: number): string {
  return IN_WORDS[operator as ComparisonOperator] + showValue(expected, room);
}

/** What is wrong with a line whose value does not pass. */
export function valueMismatch(trial: Trial, run: Run): Mismatch {
  const { node, operator, expected } = expectationIn(trial);
  const actual = trial.valueAt(node);
  weigh([expected, actual], run);
  const message =
    (operator === '==' && textDifference(node, actual, expected)) ||
    `${clip(textOf(node.at))} is ${showValue(actual)}, but the test expects ${showExpected(operator, expected)}.`;
  return { kind: 'value', message, operator, expected, actual };
}

function expectationIn(trial: Trial): { node: Node; operator: ComparisonOperator; expected: unknown } {
  const { unmet } = trial;
  if (unmet.kind !== 'comparison') return { node: unmet, operator: '==', expected: true };
  const { left, right, operator } = unmet;
  const mirrored = isLiteral(left) && !isLiteral(right) && MIRRORED[operator];
  return mirrored
    ? { node: right, operator: mirrored, expected: trial.valueAt(left) }
    : { node: left, operator, expected: trial.valueAt(right) };
}

function isLiteral(node: Node): boolean {
  return ['constant', 'list', 'object'].includes(node.kind) && childrenOf(node).every(isLiteral);
}

/** In a long text, the reader needs to be shown the place. */
function textDifference(node: Node, actual: unknown, expected: unknown): string | undefined {
  if (typeof actual !== 'string' || typeof expected !== 'string') return undefined;
  if (Math.max(actual.length, expected.length) <= SHORT_TEXT) return undefined;
  let index = 0;
  while (index < actual.length && actual[index] === expected[index]) index++;
  const lines = actual.slice(0, index).split('\n');
  const place = `${lines.length > 1 ? `line ${lines.length}, ` : ''}character ${lines.at(-1)!.length + 1}`;
  const rest = (text: string): string => (index < text.length ? showValue(text.slice(index), 20) : 'nothing more');
  return `From ${place}, ${clip(textOf(node.at))} has ${rest(actual)}, but the test expects ${rest(expected)}.`;
}

/** Undefined if the same actions are called, in the same order and with equal arguments. */
export function callsMismatch(
  subject: Node,
  expected: readonly RecordedCall[],
  actual: readonly RecordedCall[],
  run: Run,
): Mismatch | undefined {
  if (expected.length === actual.length && startsWith(expected, actual, run)) return undefined;
  weigh([expected, actual], run);
  const shown = (calls: readonly RecordedCall[]): string =>
    listed(
      calls.map((call) => showCall(call, 60)),
      'and',
      5,
    ) || 'nothing';
  const message = `${clip(textOf(subject.at))} calls ${shown(actual)}, but the test expects ${shown(expected)}.`;
  return { kind: 'calls', message, expected, actual };
}

export function startsWith(calls: readonly RecordedCall[], start: readonly RecordedCall[], run: Run): boolean {
  return start.every((call, index) => index < calls.length && isSameCall(calls[index]!, call, run));
}

/** An argument that is left out is the same as null. */
function isSameCall(a: RecordedCall, b: RecordedCall, run: Run): boolean {
  const names = Object.keys({ ...a.args, ...b.args });
  return a.command === b.command && names.every((name) => equals(a.args[name] ?? null, b.args[name] ?? null, run));
}
