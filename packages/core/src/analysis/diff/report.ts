import type { ErrorCode, RecordedCall } from '../../diagnostics/error.js';
import type { Outcome } from '../../program/outcome.js';
import type { RulePlace } from '../reasoning/rule-names.js';

/**
 * - `different`: a run has shown that a decision changes.
 * - `equivalent`: it is proved that none does. It is never given for records.
 * - `unchanged`: none changes for the records.
 * - `undecided`: no change was found, but one cannot be ruled out.
 */
export type DiffVerdict = 'different' | 'equivalent' | 'unchanged' | 'undecided';

/** What one version does with some facts, in a dry run. */
export interface Decision extends Pick<Outcome, 'matched' | 'value' | 'events'> {
  readonly calls: readonly RecordedCall[];
  /** False when a step needed the result of an action, and the run ended there. */
  readonly complete: boolean;
  readonly error?: { readonly code: ErrorCode; readonly message: string };
}

/** Facts on which the two versions decide differently. */
export interface DiffSample {
  /** Its number among the records, counted from 1. An invented example has none. */
  readonly record?: number;
  readonly facts: unknown;
  readonly old: Decision;
  readonly new: Decision;
}

/** The changes that go from the same old rules to the same new ones. */
export interface DiffChange {
  /** The rules that fired: none for no match, and under `all` perhaps several. */
  readonly oldRules: readonly RulePlace[];
  readonly newRules: readonly RulePlace[];
  /** With records, how many of them. */
  readonly count?: number;
  readonly samples: readonly DiffSample[];
}

/** How one set or table differs between the versions. */
export interface SetDiff {
  readonly set: string;
  readonly verdict: DiffVerdict;
  /** With records, how many change. */
  readonly changed?: number;
  readonly changes: readonly DiffChange[];
  /** What could not be decided, in words. */
  readonly undecided: readonly string[];
}

/** What `book.diff()` gives. */
export interface DiffReport {
  readonly verdict: DiffVerdict;
  /** With records, how many there were. */
  readonly records?: number;
  /** One for each set or table that both versions have. */
  readonly sets: readonly SetDiff[];
  /** The sets that only one version has. A removed one makes the verdict `different`. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** The templates that were edited or removed. They count only through the sets that use them. */
  readonly templates: readonly string[];
}
