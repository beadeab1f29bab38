import type { Diagnostic } from '../../diagnostics/error.js';
import type { RunOptions } from '../../runtime/settings.js';
import type { Reasoning } from '../explain/explanation.js';

/** The options of `book.test`. A test's own `now` comes before the one here. */
export interface TestOptions extends Omit<RunOptions, 'dryRun' | 'trace'> {
  /** Adds `coverage` to the report. */
  readonly coverage?: boolean | undefined;
}

/** Where something is written. `line` and `column` count from 1. */
interface Place {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

/** What `book.test` gives. */
export interface TestReport {
  /** How many tests passed and failed. */
  readonly passed: number;
  readonly failed: number;
  readonly tests: readonly TestResult[];
  /** With the option `coverage`, every rule of every set and table. */
  readonly coverage?: readonly RuleCoverage[];
}

/** One `test` block. */
export interface TestResult extends Place {
  readonly name: string;
  readonly passed: boolean;
  readonly failures: readonly TestFailure[];
  /** Set when the calls were as expected, but a step then needed an action's result, so later ones are unknown. */
  readonly partial?: true;
}

/** An `expect` line that was not met, or an error that kept a test from running. */
export interface TestFailure extends Place {
  /** `value` and `calls` have `expected` and `actual`; `incomplete` needed the result of an action. */
  readonly kind: 'value' | 'calls' | 'incomplete' | 'error';
  readonly message: string;
  /** The line of the test, as it was written. */
  readonly text: string;
  /** How `actual` was to compare with `expected`, such as `==` or `>=`. */
  readonly operator?: string;
  readonly expected?: unknown;
  readonly actual?: unknown;
  readonly error?: Diagnostic;
  readonly explanation?: Reasoning;
}

/** A rule, and how many tests fire it. */
export interface RuleCoverage extends Place {
  readonly set: string;
  readonly label?: string;
  readonly text: string;
  readonly tests: number;
}
