/** A value that a check looked at. */
export interface TracedValue {
  /** The path, name or call, as the author wrote it. */
  readonly text: string;
  readonly value: unknown;
  /** The fact was not there, and counted as null. */
  readonly absent?: true;
  /** For an absent fact, a name in the data that is much like it. */
  readonly near?: string;
}

/** A part of a check that decided its result. */
export interface TracedTerm {
  readonly text: string;
  readonly passed: boolean;
  readonly values: readonly TracedValue[];
}

/** A rule that was tried. Lines and columns count from 1, and the end is just past the rule's last character. */
export interface TraceEntry {
  /** The name of its set, which is `main` for a chain. */
  readonly set: string;
  readonly label?: string;
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly text: string;
  readonly passed: boolean;
  /** Whether its steps were started. Under `all` and `unique`, an error can stop a passing rule from firing. */
  readonly fired: boolean;
  /** What its last step gave. It is left out if the steps did not finish, or ended in an action that was skipped. */
  readonly value?: unknown;
  /** The check ended in the run's error. */
  readonly failed?: true;
  readonly decidedBy: readonly TracedTerm[];
  /** The rules of other sets that its check and steps tried. */
  readonly inner?: readonly TraceEntry[];
}
