import { counted } from '../../diagnostics/wording.js';
import type { RunOptions } from '../../runtime/settings.js';
import type { SetDiff } from './report.js';
import { Changes, differ, type Version } from './versions.js';

/** Runs both versions of a set on one record after another, and keeps only counts and samples. */
export class RecordComparison {
  private readonly changes: Changes;
  private faults = 0;
  private firstFault = '';
  private unfinished = 0;

  /** `isSameRule` tells whether an old and a new rule have the same steps. */
  constructor(
    private readonly old: Version,
    private readonly next: Version,
    private readonly isSameRule: (old: number, next: number) => boolean,
  ) {
    this.changes = new Changes(old.set, next.set);
  }

  async see(record: number, oldFacts: unknown, facts: unknown, options: RunOptions): Promise<void> {
    const old = await this.old.run(oldFacts, options);
    const next = await this.next.run(facts, options);
    if (differ(old, next)) this.changes.add(facts, old, next, record);
    else if (next.isFault) {
      if (this.faults++ === 0) this.firstFault = `Record ${record}: ${next.decision.error!.message}`;
    } else if (!next.decision.complete) {
      // Under `all`, the rules that had yet to fire are not known.
      const isKnown = (position: number, turn: number): boolean => this.isSameRule(position, next.fired[turn] ?? -1);
      if (this.old.set.policy === 'all' || !old.fired.every(isKnown)) this.unfinished++;
    }
  }

  /** With `isUnedited`, what a dry run cannot see is the same in both. */
  result(records: number, isUnedited: boolean): SetDiff {
    const undecided = [
      ...(records === 0 ? ['There are no records.'] : []),
      ...(this.faults > 0
        ? [`Both versions end in an error for ${counted(this.faults, 'record')}. ${this.firstFault}`]
        : []),
      ...(this.unfinished > 0 && !isUnedited
        ? [
            `For ${counted(this.unfinished, 'record')}, edited steps need the result of an action, and no action is run.`,
          ]
        : []),
    ];
    const changed = this.changes.total;
    const verdict = changed > 0 ? 'different' : undecided.length > 0 ? 'undecided' : 'unchanged';
    return { set: this.next.set.name, verdict, changed, changes: this.changes.counted(), undecided };
  }
}
