import type { Rule, RuleSet } from '../../binder/bound.js';
import { toDiagnostic, type Diagnostic, type ErrorCode, type Problem } from '../../diagnostics/error.js';
import type { Span } from '../../diagnostics/source.js';
import { clip } from '../../diagnostics/wording.js';
import type { Facts } from '../reasoning/examples.js';
import { placeOf, type RulePlace } from '../reasoning/rule-names.js';

/** The kind of a warning. */
export type WarningCode = 'never-fires' | 'gap' | 'overlap' | 'unused-let' | 'missing-choice' | 'not-in-data';

/** An error in a test, or a warning. */
export interface CheckDiagnostic extends Diagnostic<ErrorCode | WarningCode> {
  /** The set or table that it is about. */
  readonly set?: string;
  /** The rules that cover this one, or the one that it overlaps. */
  readonly rules?: readonly RulePlace[];
  /** Facts that show a gap or an overlap. A run has confirmed them. */
  readonly example?: Readonly<Record<string, unknown>>;
}

/** A question that `check` left open. */
export interface Undecided {
  /** `limit`: it took too much work. `unknown`: the answer depends on a command, a script or a calculation. */
  readonly reason: 'limit' | 'unknown';
  readonly message: string;
  readonly set: string;
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

/** What `book.check()` gives. */
export interface CheckReport {
  /** Errors, then warnings, each in the order of the text. */
  readonly diagnostics: readonly CheckDiagnostic[];
  readonly undecided: readonly Undecided[];
  /** Whether nothing is undecided. */
  readonly complete: boolean;
}

/** @internal A diagnostic that still has its span, so that the source line can be shown. */
export interface Finding extends Problem<ErrorCode | WarningCode> {
  readonly at: Span;
  readonly severity: Diagnostic['severity'];
  readonly set?: RuleSet;
  readonly rules?: readonly Rule[];
  readonly example?: Facts;
}

/** @internal */
export class Findings {
  readonly found: Finding[] = [];
  readonly undecided: Undecided[] = [];

  warn(finding: Omit<Finding, 'severity'>): void {
    this.found.push({ ...finding, severity: 'warning' });
  }

  leaveOpen(set: RuleSet, at: Span, reason: Undecided['reason'], message: string): void {
    const { file } = at.source;
    this.undecided.push({
      reason,
      message,
      set: set.name,
      ...(file !== undefined && { file }),
      ...at.source.position(at.start),
    });
  }
}

/** @internal */
export function diagnosticOf(finding: Finding): CheckDiagnostic {
  const { severity, set, rules, example } = finding;
  return {
    ...toDiagnostic(finding, severity),
    ...(set && { set: set.name }),
    ...(rules && { rules: rules.map(placeOf) }),
    ...(example && { example }),
  };
}

/** @internal As JSON, ready for `--facts`. */
export function exampleText(facts: Facts): string {
  return clip(JSON.stringify(facts), 600);
}
