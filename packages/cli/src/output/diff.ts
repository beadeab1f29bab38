import type { DiffReport, RuleBook } from '@rulewright/core';
import { clip, counted, listed, quote, showCall, showValue, TableSource } from '@rulewright/core/internal';
import type { Decision, DiffChange, SetDiff } from '@rulewright/core/internal';
import { paint, print } from '../terminal.js';
import { toJson } from './values.js';

/** The text stays short enough to read. `--json` has them all. */
const MOST_SHOWN = 20;
const LONGEST_FACTS = 400;

export function printDiff(report: DiffReport, old: RuleBook, next: RuleBook): void {
  for (const set of report.sets) printSet(set, report.records, [old, next]);
  for (const name of report.removed)
    print(`${paint.bold(name)}: ${paint.red('removed')}, so whatever runs it will fail`);
  for (const name of report.added) print(`${paint.bold(name)}: added`);
  if (report.templates.length > 0)
    print(
      `Edited or removed, and compared only where a rule uses it: the template ${listed(report.templates.map(quote), 'and')}.`,
    );
  print(
    {
      different: paint.red('Decisions change.'),
      equivalent: paint.green('No decision changes: the rules are equivalent.'),
      unchanged: paint.green('No decision changes for these records.'),
      undecided: paint.yellow('Undecided: no change was found, but one is not ruled out.'),
    }[report.verdict],
  );
}

function printSet(
  { set, verdict, changed, changes, undecided }: SetDiff,
  records: number | undefined,
  books: readonly RuleBook[],
): void {
  const summary =
    records !== undefined
      ? `${changed!.toLocaleString('en-US')} of ${counted(records, 'record')} changed`
      : verdict === 'different'
        ? counted(changes.length, 'change')
        : verdict;
  print(`${paint.bold(set)}: ${summary}`);
  const [oldWord, newWord] = books.map(({ loaded }) => {
    const definition = loaded.bound.callable(set);
    return definition?.kind === 'set' && definition.rules[0]?.at.source instanceof TableSource ? 'row' : 'line';
  });
  for (const { oldRules, newRules, count, samples } of changes.slice(0, MOST_SHOWN)) {
    const heading = `${rulesText(oldRules, samples[0]!.old, oldWord!)} -> ${rulesText(newRules, samples[0]!.new, newWord!)}`;
    print(`\n  ${paint.cyan(heading)}${count === undefined ? '' : `: ${counted(count, 'record')}`}`);
    for (const sample of samples) {
      print(
        `    ${sample.record === undefined ? 'for' : `record ${sample.record}:`} ${clip(toJson(sample.facts), LONGEST_FACTS)}`,
      );
      print(
        `      ${paint.red('old:')} ${decisionText(sample.old)}\n      ${paint.green('new:')} ${decisionText(sample.new)}`,
      );
    }
  }
  if (changes.length > MOST_SHOWN)
    print(`\n  … and ${counted(changes.length - MOST_SHOWN, 'more pair')} of rules, which --json lists.`);
  if (undecided.length > 0) print(`\n${undecided.map((text) => `  ${paint.yellow('undecided:')} ${text}`).join('\n')}`);
  if (changes.length + undecided.length > 0) print();
}

function rulesText(rules: DiffChange['oldRules'], { error }: Decision, word: string): string {
  const names = rules.map(({ label, line }) =>
    label === undefined ? `${word} ${line}` : `@${clip(label)} (${word} ${line})`,
  );
  return listed(names, 'and') || (error ? 'an error' : 'no match');
}

function decisionText({ matched, value, events, calls, complete, error }: Decision): string {
  const effects = [
    ...calls.map((call) => `calls ${showCall(call)}`),
    ...events.map(
      ({ name, data }) =>
        `emits ${quote(name)}${data === null || data === undefined ? '' : ` with ${showValue(data)}`}`,
    ),
  ];
  if (error) return [...effects, `error: ${error.message}`].join(', ');
  if (!complete) return [...effects, "then needs that action's result"].join(', ');
  const result = !matched ? ['no match'] : value === null && calls.length > 0 ? [] : [showValue(value)];
  return [...result, ...effects].join(', ');
}
