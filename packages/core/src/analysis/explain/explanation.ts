import type { Diagnostic, RecordedCall } from '../../diagnostics/error.js';
import type { TracedValue, TraceEntry } from '../../diagnostics/trace.js';
import type { Outcome } from '../../program/outcome.js';
import type { RunOptions } from '../../runtime/settings.js';

/** The options of `book.explain`. */
export interface ExplainOptions extends Omit<RunOptions, 'dryRun' | 'trace'> {
  /** Asks why one rule did or did not fire. It is a label, with or without its `@`, or a line or row of the set. */
  readonly rule?: string | number | undefined;
}

/** How a run came to its result. */
export interface Reasoning {
  /** Each rule that was tried, in order. */
  readonly trace: readonly TraceEntry[];
  /** The lets that were worked out, each after those that it uses. */
  readonly lets: readonly { readonly name: string; readonly value: unknown; readonly from: readonly TracedValue[] }[];
  /** The facts that were not there and counted as null, each with a name that is much like it, if there is one. */
  readonly absent: readonly { readonly path: string; readonly near?: string }[];
}

/** The outcome of a dry run, and the reasons for it. */
export interface Explanation extends Omit<Outcome, 'trace'>, Reasoning {
  readonly set: string;
  readonly calls: readonly RecordedCall[];
  /** False when the run ended early: at an `error`, or where a step needed the result of an action. */
  readonly complete: boolean;
  /** The error that ended the run. All else then tells how far it had come. */
  readonly error?: Diagnostic;
  /** The answer to the option `rule`. */
  readonly answer?: RuleAnswer;
}

/** Why one rule did or did not fire. */
export interface RuleAnswer {
  /**
   * `check`: its check did not pass, or ended in an error. `earlier-rule`: another fired before its turn. `not-called`:
   * nothing called its set. `ended`: the run ended before it could fire.
   */
  readonly reason: 'fired' | 'check' | 'earlier-rule' | 'not-called' | 'ended';
  /** The rule, tried on its own if the run did not come to it. Its `decidedBy` has every condition that is not met. */
  readonly rule: TraceEntry;
  /** With `earlier-rule`, the one that fired. */
  readonly instead?: TraceEntry;
}
