import { resolve } from 'node:path';
import { counted, type RuleCoverage } from '@rulewright/core/internal';
import { paint } from '../terminal.js';
import { pathText, written } from './places.js';

const MOST_LISTED_A_SET = 50;

/** The coverage of several files. A rule that they all include is one rule, which any of their tests may fire. */
export function merged(coverages: readonly (readonly RuleCoverage[])[]): RuleCoverage[] {
  const rules = new Map<string, RuleCoverage>();
  for (const rule of coverages.flat()) {
    const key = JSON.stringify([resolve(rule.file ?? ''), rule.set, rule.line, rule.column]);
    rules.set(key, { ...rule, tests: rule.tests + (rules.get(key)?.tests ?? 0) });
  }
  return [...rules.values()];
}

export function coverageLines(rules: readonly RuleCoverage[]): string[] {
  const unfired = rules.filter(({ tests }) => tests === 0);
  const share = `The tests fire ${(rules.length - unfired.length).toLocaleString('en-US')} of ${counted(rules.length, 'rule')}.`;
  if (unfired.length === 0) return [share];
  const bySet = new Map<string, RuleCoverage[]>();
  for (const rule of unfired) {
    const key = JSON.stringify([rule.file, rule.set]);
    if (!bySet.get(key)?.push(rule)) bySet.set(key, [rule]);
  }
  const lines = [...bySet.values()].flatMap((ofSet) => {
    const shown = ofSet.slice(0, MOST_LISTED_A_SET);
    const more = ofSet.length - shown.length;
    return [
      ...shown.map(({ file, line, text }) => `  ${paint.dim(`${pathText(file)}:${line}`)}  ${written(text)}`),
      ...(more > 0 ? [`  … and ${counted(more, 'more rule')} there, which --json lists.`] : []),
    ];
  });
  return [`${share} ${paint.yellow('No test fires:')}`, ...lines];
}
