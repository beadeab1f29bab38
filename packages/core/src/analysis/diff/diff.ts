import type { Definition } from '../../binder/bound.js';
import { reachableFrom } from '../../binder/definition.js';
import type { LoadedBook } from '../../program/book.js';
import { readsOf } from '../../program/program.js';
import { asOurs } from '../../runtime/failure.js';
import { badOption, checkNames } from '../../runtime/options.js';
import { runSettings, type RunOptions } from '../../runtime/settings.js';
import { Budget } from '../reasoning/budget.js';
import type { Facts } from '../reasoning/examples.js';
import { Identities } from '../reasoning/identity.js';
import { Proof } from './proof.js';
import { RecordComparison } from './records.js';
import type { DiffReport, DiffVerdict, SetDiff } from './report.js';
import { Version } from './versions.js';

/** The options of `book.diff`. Those of a run apply to both versions, and default to the old one's engine's. */
export interface DiffOptions extends Omit<RunOptions, 'dryRun' | 'trace'> {
  /** The one set or table to compare. By default, all that both versions have. */
  readonly set?: string | undefined;
  /** Real facts to compare on. Without them, the versions are compared for all facts. */
  readonly records?: Iterable<unknown> | AsyncIterable<unknown> | undefined;
}

/** @internal Each record as the two versions see it. */
export type PairedRecords = AsyncIterable<{ readonly record: number; readonly old: unknown; readonly next: unknown }>;

const OPTIONS = ['set', 'records', 'now', 'timeZone', 'locale', 'currency', 'seed', 'signal', 'scope'];

/** @internal */
export async function diffReport(old: LoadedBook, next: LoadedBook, options: DiffOptions): Promise<DiffReport> {
  checkNames(options, OPTIONS);
  const { records, set, ...runOptions } = options;
  if (records === undefined) return new BookDiff(old, next, set, runOptions).forAllFacts();
  if (
    typeof records !== 'object' ||
    records === null ||
    !(Symbol.iterator in records || Symbol.asyncIterator in records)
  )
    throw badOption('records', 'a list or another iterable of facts', records);
  async function* numbered(): PairedRecords {
    let record = 0;
    for await (const facts of records!) yield { record: ++record, old: facts, next: facts };
  }
  return new BookDiff(old, next, set, runOptions).forRecords(numbered());
}

/** @internal Compares two versions of a rule file. */
export class BookDiff {
  private readonly identities: Identities;
  private readonly options: RunOptions;
  /** The sets to report on, in the new version's order. */
  private readonly names: readonly string[];

  constructor(
    private readonly old: LoadedBook,
    private readonly next: LoadedBook,
    private readonly only: string | undefined,
    options: RunOptions,
  ) {
    // Both versions get one clock reading and the same draws, so that only the edit can make a difference.
    const { now = new Date(), seed = 1, timeZone, locale, currency } = runSettings(old.compiler.settings, options);
    this.options = { ...options, now, seed, timeZone, locale, currency };
    this.identities = new Identities(true, respellings(old, next));
    this.names =
      only === undefined
        ? next.namesOf('set').filter((name) => old.bound.callable(name)?.kind === 'set')
        : [this.versions(only)[1].set.name];
  }

  async forRecords(records: PairedRecords): Promise<DiffReport> {
    const { identities, options } = this;
    const pairs = this.names.map((name) => this.versions(name));
    const comparisons = pairs.map(([old, next]) => {
      const isSameRule = (a: number, b: number): boolean =>
        b >= 0 && identities.ofSteps(old.set.rules[a]!) === identities.ofSteps(next.set.rules[b]!);
      return new RecordComparison(old, next, isSameRule);
    });
    let count = 0;
    for await (const { record, old, next } of records) {
      count++;
      const own = record === 1 ? options : { ...options, seed: `${options.seed}/${record}` };
      for (const comparison of comparisons) await comparison.see(record, old, next, own);
    }
    const sets = pairs.map(([old, next], at) => comparisons[at]!.result(count, this.isUnedited(old.set, next.set)));
    return this.report(sets, count);
  }

  async forAllFacts(): Promise<DiffReport> {
    const { identities, options } = this;
    const settings = runSettings(this.old.compiler.settings, options);
    const wanted = reachableFrom(this.names.map((name) => this.next.bound.callable(name)!));
    const all = [...this.old.bound.definitions, ...this.next.bound.definitions];
    const called = new Set(all.flatMap(({ traits }) => [...traits.uses]));
    const budget = new Budget(all.reduce((sum, { traits }) => sum + traits.nodes, 0));
    const results = new Map<Definition, SetDiff>();
    // Each set comes after those that it calls, and builds on what was found of them.
    for (const definition of this.next.bound.definitions) {
      const { name, kind } = definition;
      if (kind !== 'set' || !wanted.has(definition) || this.old.bound.callable(name)?.kind !== 'set') continue;
      const [old, next] = this.versions(name);
      const changes = [...reachableFrom([definition])].flatMap((used) => results.get(used)?.changes ?? []);
      const leads = changes.map(({ samples }) => samples[0]!.facts as Facts);
      const isCalled = called.has(old.set) || called.has(next.set);
      const result: SetDiff = this.isUnedited(old.set, next.set)
        ? { set: name, verdict: 'equivalent', changes: [], undecided: [] }
        : await new Proof(old.restrained(this.old.compiler.settings), next.restrained(this.next.compiler.settings), {
            identities,
            budget,
            settings,
            options,
            leads,
            isCalled,
          }).result();
      if (result.verdict === 'equivalent') identities.equate(old.set, next.set);
      results.set(definition, result);
    }
    return this.report(this.names.map((name) => results.get(this.next.bound.callable(name)!)!));
  }

  private versions(name: string): [Version, Version] {
    return [new Version(this.old.program(name, 'set')), new Version(this.next.program(name, 'set'))];
  }

  private isUnedited(old: Definition | undefined, next: Definition | undefined): boolean {
    try {
      return (
        old !== undefined &&
        next !== undefined &&
        this.identities.ofDefinition(old) === this.identities.ofDefinition(next)
      );
    } catch (thrown) {
      throw asOurs(thrown);
    }
  }

  private report(sets: readonly SetDiff[], records?: number): DiffReport {
    const { old, next } = this;
    const namesOf = (book: LoadedBook, kind: 'set' | 'template'): string[] =>
      this.only === undefined ? book.namesOf(kind) : [];
    const added = namesOf(next, 'set').filter((name) => old.bound.callable(name)?.kind !== 'set');
    const removed = namesOf(old, 'set').filter((name) => next.bound.callable(name)?.kind !== 'set');
    const templates = namesOf(old, 'template').filter(
      (name) => !this.isUnedited(old.bound.callable(name), next.bound.callable(name)),
    );
    const has = (verdict: DiffVerdict): boolean => sets.some((set) => set.verdict === verdict);
    const same = records === undefined ? 'equivalent' : 'unchanged';
    const verdict = has('different') || removed.length > 0 ? 'different' : has('undecided') ? 'undecided' : same;
    return { verdict, ...(records !== undefined && { records }), sets, added, removed, templates };
  }
}

/** The names of facts whose case alone was edited, since a run finds them either way. */
function respellings(old: LoadedBook, next: LoadedBook): Map<string, string> {
  const namesIn = ({ bound }: LoadedBook): Set<string> =>
    new Set(readsOf(bound.definitions).flatMap((path) => path.split(/[.[]/)));
  const [before, after] = [namesIn(old), namesIn(next)];
  const variants = new Map<string, string[]>();
  for (const name of new Set([...before, ...after]))
    variants.set(name.toLowerCase(), [...(variants.get(name.toLowerCase()) ?? []), name]);
  const pairs = [...variants.values()].filter(
    ([was, is, third]) => is !== undefined && !third && !after.has(was!) && !before.has(is),
  );
  return new Map(pairs.map(([was, is]) => [is!, was!]));
}
