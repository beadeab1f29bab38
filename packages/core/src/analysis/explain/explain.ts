import type { RuleSet } from '../../binder/bound.js';
import type { LoadedBook } from '../../program/book.js';
import { unusualFacts } from '../../program/program.js';
import { checkNames } from '../../runtime/options.js';
import { firedOf } from '../../runtime/policy.js';
import { Run } from '../../runtime/run.js';
import { RUN_OPTIONS } from '../../runtime/settings.js';
import { after, type Awaitable } from '../../values/awaitable.js';
import { Inquiry } from './answer.js';
import type { ExplainOptions, Explanation } from './explanation.js';
import { findRule } from './find-rule.js';
import { rehearsalSettings } from './rehearsal.js';

export function explain(
  book: LoadedBook,
  name: string,
  facts: unknown,
  options: ExplainOptions,
  isAsync: boolean,
): Awaitable<Explanation> {
  checkNames(options, ['rule', ...RUN_OPTIONS]);
  const { rule, ...runOptions } = options;
  const set = book.program(name, 'set').definition as RuleSet;
  const asked = rule === undefined ? undefined : findRule(book, set, rule);
  const isUsual = typeof facts === 'object' && facts !== null && !(facts instanceof Promise);
  const run = new Run(isUsual ? facts : unusualFacts(facts), rehearsalSettings(book, runOptions), isAsync);
  const inquiry = new Inquiry(run);
  return after(inquiry.perform(set), ({ value, error }) => {
    if (error) inquiry.isComplete = false;
    const fired = set.rules.filter((each) => inquiry.firedRules.has(each)).map(firedOf);
    const explanation: Explanation = {
      set: set.name,
      matched: fired.length > 0,
      value,
      fired,
      events: error?.code === 'limit' ? [] : (run.extras.events ?? []),
      calls: run.extras.calls ?? [],
      complete: inquiry.isComplete,
      ...(error && { error: error.diagnostics[0]! }),
      ...inquiry.reasoning(book),
    };
    return asked ? after(inquiry.answer(asked), (answer) => ({ ...explanation, answer })) : explanation;
  });
}
