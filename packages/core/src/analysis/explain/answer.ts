import type { Node, Rule, RuleSet } from '../../binder/bound.js';
import type { TraceEntry } from '../../diagnostics/trace.js';
import { Run } from '../../runtime/run.js';
import { after, mapInTurn, type Awaitable } from '../../values/awaitable.js';
import type { RuleAnswer } from './explanation.js';
import type { PlacedRule } from './find-rule.js';
import { Rehearsal } from './rehearsal.js';

const MOST_CONDITIONS = 100;

/** A rehearsal that can be asked about one rule once it has ended. */
export class Inquiry extends Rehearsal {
  answer({ set, rule }: PlacedRule): Awaitable<RuleAnswer> {
    const tried = this.entries.get(rule);
    if (tried?.passed) return { reason: tried.fired ? 'fired' : 'ended', rule: tried };
    const others = set.rules.flatMap((other) => this.entries.get(other) ?? []);
    const instead = tried || set.policy !== 'first' ? undefined : others.find(({ fired }) => fired);
    const isCutShort = others.length > 0 || !this.isComplete;
    const reason = tried ? 'check' : instead ? 'earlier-rule' : isCutShort ? 'ended' : 'not-called';
    // A run of its own, so that what it tries stays out of the explanation.
    const aside = new Inquiry(new Run(this.run.facts, this.run.settings, this.run.isAsync));
    return after(tried ?? aside.tryAlone(rule, set), (entry) =>
      after(aside.withAllUnmet(entry, rule, set), (full) => ({ reason, rule: full, ...(instead && { instead }) })),
    );
  }

  private tryAlone(rule: Rule, set: RuleSet): Awaitable<TraceEntry> {
    return after(
      this.attempt(() => this.check(rule, set)),
      ({ error }) => {
        const entry = this.entries.get(rule);
        if (entry) return entry;
        throw error!;
      },
    );
  }

  /**
   * A check stops at its first unmet condition, but someone who wants the rule to fire needs them all. One that ends in
   * an error is left out, since an earlier one may be there to guard it.
   */
  private withAllUnmet(entry: TraceEntry, rule: Rule, set: RuleSet): Awaitable<TraceEntry> {
    if (entry.passed || entry.failed) return entry;
    const trials = mapInTurn(conditionsOf(rule.check), (check) => this.tryAlone({ ...rule, check }, set));
    return after(trials, (conditions) => {
      const unmet = [entry, ...conditions].flatMap(({ passed, failed, decidedBy }) =>
        passed || failed ? [] : decidedBy,
      );
      return { ...entry, decidedBy: [...new Map(unmet.map((term) => [term.text, term])).values()] };
    });
  }
}

/** The parts that must all pass, also within lets. */
function conditionsOf(check: Node): Node[] {
  const conditions: Node[] = [];
  const seen = new Set<Node>();
  const visit = (node: Node): void => {
    const body = node.kind === 'use' && node.definition.kind === 'let' ? node.definition.body : node;
    if (seen.has(body) || conditions.length >= MOST_CONDITIONS) return;
    seen.add(body);
    if (body.kind === 'logic' && body.operator === '&&') body.operands.forEach(visit);
    else conditions.push(node);
  };
  visit(check);
  return conditions;
}
