import type { Fired } from '../binder/bound.js';
import type { RecordedCall } from '../diagnostics/error.js';
import type { TraceEntry } from '../diagnostics/trace.js';
import type { OutcomeEvent } from '../runtime/context.js';

/** What a run of a chain or a set gives. `fired` and `events` may be shared between outcomes, and are then frozen. */
export interface Outcome {
  /** Whether a rule fired. */
  readonly matched: boolean;
  /** The last step's result. With no match it is null; under `all` it is the list of the fired rules' values. */
  readonly value: unknown;
  /** The rules of this set that fired, without those of the sets that it called. */
  readonly fired: readonly Fired[];
  readonly events: readonly OutcomeEvent[];
  /** With `dryRun`, the host's actions that would have run. With `trace` alone, those that ran. */
  readonly calls?: readonly RecordedCall[];
  /** With `dryRun`: false when a step needed the result of a skipped action, and the run ended there. */
  readonly complete?: boolean;
  /** With `trace`, each rule that was tried, in order. */
  readonly trace?: readonly TraceEntry[];
}

/** The outcome of a run with `dryRun: true`. */
export type DryOutcome = Outcome & Required<Pick<Outcome, 'calls' | 'complete'>>;

/** The outcome of a run with `trace: true`. */
export type TracedOutcome = Outcome & Required<Pick<Outcome, 'calls' | 'trace'>>;
