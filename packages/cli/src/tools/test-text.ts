import type { RecordedCall } from '@rulewright/core';
import { clip, showCall, showExpected, showValue, type TestFailure, type TestResult } from '@rulewright/core/internal';
import { paint } from '../terminal.js';
import { indented, writtenLines, type Places } from './places.js';
import { joinParagraphs, ReasoningText } from './reasoning-text.js';

const LONGEST_NAME = 200;
const LONGEST_VALUE = 2000;
/** Values longer than this are hard to compare by eye, so the message that points at the difference is added. */
const GLANCE = 40;

export function testLines({ name, passed, failures, partial }: TestResult, places: Places): string[] {
  const remark = partial ? paint.dim(" (up to the step that needs an action's result)") : '';
  const heading = `${passed ? paint.green('✓') : paint.red('✗')} ${clip(name, LONGEST_NAME)}${remark}`;
  return passed ? [heading] : [heading, ...indented(failuresLines(failures, places), 4), ''];
}

export function failuresLines(failures: readonly TestFailure[], places: Places): string[] {
  const reasoning = new ReasoningText(places, false);
  return joinParagraphs(
    failures.flatMap((failure) => {
      const [first, ...more] = writtenLines(failure.text);
      const reasons = failure.explanation && reasoning.paragraphs(failure.explanation);
      const line = `${paint.dim(`${places.short(failure)}:`)} ${first}`;
      return [[line, ...more, ...mismatchLines(failure, places)], ...(reasons ?? [])];
    }),
  );
}

function mismatchLines(failure: TestFailure, places: Places): string[] {
  const { kind, message, operator = '==', expected, actual, error } = failure;
  if (error) {
    const [placed, ...hint] = places.error(error);
    const isHere = error.file === failure.file && error.line === failure.line;
    return [`${paint.red('Error:')} ${isHere ? message : placed}`, ...indented(hint, 'Error: '.length)];
  }
  if (kind === 'incomplete') return [paint.red(message)];
  const [wanted, got] =
    kind === 'calls'
      ? [callLines(expected), callLines(actual)]
      : [[showExpected(operator, expected, LONGEST_VALUE)], [showValue(actual, LONGEST_VALUE)]];
  const isLongText = [expected, actual].some((value) => typeof value === 'string' && value.length > GLANCE);
  return [
    ...field('Expected: ', wanted, paint.green),
    ...field('Actual:   ', got, paint.red),
    ...(isLongText ? [message] : []),
  ];
}

function callLines(calls: unknown): string[] {
  const lines = (calls as readonly RecordedCall[]).map((call) => showCall(call, LONGEST_VALUE));
  return lines.length > 0 ? lines : ['no calls'];
}

function field(heading: string, lines: readonly string[], style: (text: string) => string): string[] {
  return lines.map((line, index) => (index === 0 ? heading : ' '.repeat(heading.length)) + style(line));
}
