import type { Rule, RuleSet } from '../../binder/bound.js';
import { reachableFrom } from '../../binder/definition.js';
import { RulewrightError } from '../../diagnostics/error.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { listed, quote } from '../../diagnostics/wording.js';
import type { LoadedBook } from '../../program/book.js';
import { badOption } from '../../runtime/options.js';

export interface PlacedRule {
  readonly set: RuleSet;
  readonly rule: Rule;
}

const lineAt = ({ at }: Rule, offset: number): number => at.source.position(offset).line;

/** The rule with that label, else on that line. It is looked for in `top`, then in what that calls, then anywhere. */
export function findRule(book: LoadedBook, top: RuleSet | undefined, wanted: string | number): PlacedRule {
  if (typeof wanted !== 'string' && !Number.isInteger(wanted)) throw badOption('rule', 'a label or a line', wanted);
  const name = String(wanted).replace(/^@/, '');
  const line = /^\d+$/.test(String(wanted)) ? Number(wanted) : undefined;
  const circles = [...(top ? [[top], [...reachableFrom([top])]] : []), book.bound.definitions].map((definitions) =>
    definitions.flatMap((set) => (set.kind === 'set' ? set.rules.map((rule) => ({ set, rule })) : [])),
  );
  const fits = [
    ({ label }: Rule) => typeof wanted === 'string' && label === name,
    ({ label }: Rule) => typeof wanted === 'string' && label?.toLowerCase() === name.toLowerCase(),
    (rule: Rule) => line !== undefined && lineAt(rule, rule.at.start) <= line && line <= lineAt(rule, rule.at.end - 1),
  ];
  for (const fit of fits) {
    for (const rules of circles) {
      const found = rules.filter(({ rule }) => fit(rule));
      if (found.length > 1) throw ambiguity(String(wanted), found);
      if (found[0]) return found[0];
    }
  }
  if (line !== undefined) throw new RulewrightError('unknown-name', `There is no rule on line ${line}.`);
  const labels = [...new Set(circles.flat().flatMap(({ rule }) => rule.label ?? []))];
  const choices = labels.length > 0 ? `There is ${listed(labels.map(quote), 'and')}.` : 'No rule here has a label.';
  const hint = didYouMean(name, labels) ?? `${choices} A rule's line number works too.`;
  throw new RulewrightError('unknown-name', `There is no rule labelled ${quote(name)}.`, { hint });
}

function ambiguity(wanted: string, found: readonly PlacedRule[]): RulewrightError {
  const places = found.map(({ set, rule }) => `line ${lineAt(rule, rule.at.start)} in ${quote(set.name)}`);
  return new RulewrightError('conflict', `The rule ${quote(wanted)} could mean ${listed(places)}.`, {
    hint: 'Name its set, give its line number, or give it a label of its own.',
  });
}
