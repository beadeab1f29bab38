import type { Explanation } from '@rulewright/core';
import { clip, listed, showCall, showValue, type RuleAnswer } from '@rulewright/core/internal';
import { paint } from '../terminal.js';
import { indented, type Places } from './places.js';
import { absentNotes, joinParagraphs, ReasoningText } from './reasoning-text.js';

const LONGEST_VALUE = 2000;
const HEADING_WIDTH = 'Would call: '.length;

export function explanationText(explanation: Explanation, places: Places, isFull: boolean): string {
  const { answer, absent } = explanation;
  const reasoning = new ReasoningText(places, isFull);
  const reasons = answer
    ? [answerLines(answer, reasoning, places), absentNotes(absent)]
    : reasoning.paragraphs(explanation);
  return joinParagraphs([...reasons, outcomeLines(explanation, places)]).join('\n');
}

function answerLines(answer: RuleAnswer, reasoning: ReasoningText, places: Places): string[] {
  const { reason, rule, instead } = answer;
  const name = rule.label === undefined ? `The rule on ${places.short(rule)}` : `@${rule.label}`;
  const own = rule.failed ? 'would end in an error' : rule.passed ? 'would pass' : 'would not pass either';
  const sentence = {
    fired: () => 'fired.',
    check: () => `did not fire, because its check ${rule.failed ? 'ended in an error' : 'does not pass'}.`,
    'earlier-rule': () => `did not fire, because ${places.rule(instead!)} fired first. Its own check ${own}.`,
    'not-called': () => `did not fire, because nothing called ${clip(rule.set)}(). Its own check ${own}.`,
    ended: () => `did not fire, because the run ended early. Its own check ${own}.`,
  }[reason]();
  const entries = instead ? [{ ...instead, inner: [] }, rule] : [rule];
  const width = places.line(rule).length;
  return [paint.bold(`${name} ${sentence}`), ...indented(entries.flatMap((entry) => reasoning.rule(entry, width)))];
}

function outcomeLines(explanation: Explanation, places: Places): string[] {
  const { matched, value, trace, calls, events, complete, error } = explanation;
  const fired = trace.filter((entry) => entry.fired);
  const isFromAction = fired.length === 1 && !('value' in fired[0]!);
  const stop = "The next step needs an action's result, and explain runs no action.";
  return [
    ...field(
      'Fired:',
      matched
        ? [
            listed(
              fired.map((entry) => places.rule(entry)),
              'and',
            ),
          ]
        : error
          ? []
          : ['no rule'],
    ),
    ...field(
      'Value:',
      matched && complete ? [isFromAction ? "an action's result" : showValue(value, LONGEST_VALUE)] : [],
    ),
    ...field(
      'Would call:',
      calls.map((call) => showCall(call, LONGEST_VALUE)),
    ),
    ...field(
      'Events:',
      events.map(({ name, data }) => clip(name) + (data === null ? '' : ` ${showValue(data, LONGEST_VALUE)}`)),
    ),
    ...field('Stopped:', complete || error ? [] : [stop], paint.yellow),
    ...field('Error:', error ? places.error(error) : [], paint.red),
  ];
}

function field(heading: string, lines: readonly string[], style = paint.bold): string[] {
  return lines.map(
    (line, index) => (index === 0 ? style(heading.padEnd(HEADING_WIDTH)) : ' '.repeat(HEADING_WIDTH)) + line,
  );
}
