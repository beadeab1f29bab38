import type { RuleSet } from '../../binder/bound.js';
import { textOf } from '../../diagnostics/source.js';
import { clip, counted, listed } from '../../diagnostics/wording.js';
import { pathText } from '../../binder/read.js';
import type { RunOptions, Settings } from '../../runtime/settings.js';
import { isPlainObject } from '../../values/kind.js';
import { GAVE_UP, type Budget } from '../reasoning/budget.js';
import { Examples, type Facts } from '../reasoning/examples.js';
import type { Truth } from '../reasoning/formula.js';
import type { Identities } from '../reasoning/identity.js';
import { ruleNames } from '../reasoning/rule-names.js';
import { SetModel } from '../reasoning/set-model.js';
import { Space } from '../reasoning/space.js';
import { soundFacts } from './endings.js';
import type { SetDiff } from './report.js';
import { Suspects, type Side, type Suspect } from './suspects.js';
import { Changes, differ, type Trace, type Version } from './versions.js';

const MOST_CHANGES = 100;
const MOST_UNCONFIRMED = 10;
const MOST_LEADS = 20;
const TOO_HARD = 'Gave up on part of the comparison, because it takes too much work. Compare on records instead.';

export interface Terms {
  readonly identities: Identities;
  readonly budget: Budget;
  readonly settings: Settings;
  readonly options: RunOptions;
  /** Facts on which a set that this one calls is known to differ. */
  readonly leads: readonly Facts[];
  /** Whether another definition uses its result, and so could tell the order of its members. */
  readonly isCalled: boolean;
}

/** Compares two versions of a set for all facts: it shows examples that differ, or proves that there are none. */
export class Proof {
  private readonly changes: Changes;
  private readonly space: Space;
  private examples: Examples | undefined;

  constructor(
    private readonly old: Version,
    private readonly next: Version,
    private readonly terms: Terms,
  ) {
    this.changes = new Changes(old.set, next.set);
    this.space = new Space(terms.identities, terms.settings, terms.budget);
  }

  async result(): Promise<SetDiff> {
    const suspects = this.terms.budget.large(() => this.suspects());
    const undecided = suspects === GAVE_UP ? [TOO_HARD] : await this.examine(suspects);
    const redeclared = this.space.dimensions.filter(({ isRedeclared }) => isRedeclared);
    if (redeclared.length > 0 && this.changes.size === 0) {
      const paths = redeclared.map(({ path }) => clip(pathText(path!.map((key) => ({ key })))));
      undecided.push(
        `The versions declare ${listed(paths, 'and')} differently, so they may not accept the same facts.`,
      );
    }
    const verdict = this.changes.size > 0 ? 'different' : undecided.length > 0 ? 'undecided' : 'equivalent';
    return { set: this.next.set.name, verdict, changes: this.changes.examples(), undecided };
  }

  private suspects(): Suspects {
    const { space, old, next } = this;
    const { identities, isCalled } = this.terms;
    const oldChecks = space.add(old.set);
    const known = space.dimensions.length;
    const newChecks = space.add(next.set);
    space.finish();
    // Checks that draw at random are not the same for having the same text.
    let draws = 0;
    const side = (set: RuleSet, checks: readonly Truth[]): Side => ({
      model: new SetModel(set, checks, space),
      checks: set.rules.map(({ check }) => (identities.varies(check) ? --draws : identities.of(check))),
      steps: set.rules.map((rule) => identities.ofSteps(rule, !isCalled)),
    });
    const sound = soundFacts(({ id, path }) => id >= known && path !== undefined);
    return new Suspects(side(old.set, oldChecks), side(next.set, newChecks), sound);
  }

  private async examine(suspects: Suspects): Promise<string[]> {
    const undecided = new Set<string>();
    for (const suspect of suspects.all()) {
      if (this.changes.size >= MOST_CHANGES)
        return [...undecided, `Stopped after ${counted(MOST_CHANGES, 'change')}. There may be more.`];
      if (undecided.size >= MOST_UNCONFIRMED) return [...undecided, 'Stopped here. There may be more.'];
      if (suspect === GAVE_UP) {
        undecided.add(TOO_HARD);
        if (this.terms.budget.isSpent) break;
      } else if (!(await this.confirm(suspect))) undecided.add(this.doubt(suspect));
    }
    return [...undecided];
  }

  /** Runs both versions on facts for the point, until they differ in the way that was suspected. */
  private async confirm(suspect: Suspect): Promise<boolean> {
    const { budget, options } = this.terms;
    const candidates = this.candidates(suspect);
    const fires = ({ fired }: Trace, position: number | undefined): boolean => fired[0] === position;
    let fallback: [Facts, Trace, Trace] | undefined;
    for (;;) {
      const facts = budget.small(() => (budget.spend(500), candidates.next().value));
      if (!facts || facts === GAVE_UP) break;
      const old = await this.old.run(facts, options);
      const next = await this.next.run(facts, options);
      // These runs have lower limits than real ones, so passing one shows nothing.
      if ([old, next].some(({ decision }) => decision.error?.code === 'limit')) break;
      if (!differ(old, next)) continue;
      const isSuspected = suspect.kind !== 'alone' || (fires(old, suspect.old) && fires(next, suspect.next));
      // An error may only mean that a guessed value was a poor one, so better facts are looked for first.
      if (suspect.kind !== 'fault' && (old.isFault || next.isFault)) {
        if (isSuspected) fallback ??= [facts, old, next];
        continue;
      }
      this.changes.add(facts, old, next);
      if (isSuspected) return true;
    }
    if (fallback) this.changes.add(...fallback);
    return fallback !== undefined;
  }

  private *candidates({ point, steps }: Suspect): Generator<Facts, void> {
    this.examples ??= new Examples(this.space, [this.old.set, this.next.set]);
    let isFirst = true;
    for (const facts of this.examples.at(point, steps)) {
      yield facts;
      for (const lead of isFirst ? this.terms.leads.slice(0, MOST_LEADS) : []) yield overlaid(facts, lead);
      isFirst = false;
    }
  }

  private doubt({ old, next, kind, steps }: Suspect): string {
    const nameOf = (version: string, { set }: Version, position: number | undefined): string[] =>
      position === undefined ? [] : [`${version} ${ruleNames([set.rules[position]!])}`];
    const [before, after] = [nameOf('old', this.old, old), nameOf('new', this.next, next)];
    const unknowns = this.space.dimensions.filter(({ path }) => !path).map(({ node }) => node);
    const open = [
      ...new Set(
        [...unknowns, ...steps.filter((step) => step.kind !== 'constant')].map(({ at }) => clip(textOf(at), 40)),
      ),
    ];
    const rules = [...before, ...after].join(' and ');
    const claim =
      kind === 'fault'
        ? `only ${rules} ends in an error`
        : kind === 'among'
          ? `${rules || 'the policy'} changes the outcome`
          : `${before[0] ?? 'no match'} becomes ${after[0] ?? 'no match'} with another outcome`;
    const cause = open.length > 0 ? ` It depends on ${listed(open, 'and', 4)}.` : '';
    return `Could neither show nor rule out that ${claim}.${cause}`;
  }
}

function overlaid(facts: Facts, lead: Facts): Facts {
  const merged = Object.entries(lead).map(([name, value]): [string, unknown] => {
    const own = Object.hasOwn(facts, name) ? facts[name] : undefined;
    return [name, isPlainObject(own) && isPlainObject(value) ? overlaid(own, value) : value];
  });
  return { ...facts, ...Object.fromEntries(merged) };
}
