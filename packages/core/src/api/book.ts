import { checkReport, type CheckOptions } from '../analysis/check/check.js';
import type { CheckReport } from '../analysis/check/findings.js';
import { diffReport, type DiffOptions } from '../analysis/diff/diff.js';
import type { DiffReport } from '../analysis/diff/report.js';
import { explain } from '../analysis/explain/explain.js';
import type { ExplainOptions, Explanation } from '../analysis/explain/explanation.js';
import type { TestOptions, TestReport } from '../analysis/testing/report.js';
import { runTests } from '../analysis/testing/run-tests.js';
import { RulewrightError } from '../diagnostics/error.js';
import type { LoadedBook } from '../program/book.js';
import type { DryOutcome, Outcome, TracedOutcome } from '../program/outcome.js';
import { readsOf } from '../program/program.js';
import type { Schema } from '../registry/definitions.js';
import type { RunOptions } from '../runtime/settings.js';

/** The options of `engine.load`. */
export interface LoadOptions<Facts = unknown> {
  /** The file's name, for messages. Includes and tables are looked for in its folder. */
  readonly file?: string | undefined;
  /** Declares facts, beside those that the file declares. */
  readonly facts?: Schema<unknown, Facts> | undefined;
  /**
   * Gives the text of an include or a table, or undefined if there is none. The path has `/` between its parts, and
   * starts from the same folder as `file`. An author chose it, so `read` must refuse what they may not see.
   */
  readonly read?: ((path: string) => string | undefined) | undefined;
  /** Reads an unquoted argument as text, as in `Say(Good morning)`. */
  readonly bareWords?: boolean | undefined;
}

/** A compiled rule file. It never changes, and any number of runs may share it. Names ignore case. */
export class RuleBook<Facts = unknown> {
  readonly #loaded: LoadedBook;

  /** @internal */
  constructor(loaded: LoadedBook) {
    this.#loaded = loaded;
    Object.freeze(this);
  }

  /** @internal */
  get loaded(): LoadedBook {
    return this.#loaded;
  }

  /** The names of its sets and tables. Rules outside any block are the set `main`. */
  get sets(): readonly string[] {
    return this.#loaded.namesOf('set');
  }

  /** The names of its templates. */
  get templates(): readonly string[] {
    return this.#loaded.namesOf('template');
  }

  /** The paths of the facts that it may read, sorted. `$` stands for all of them. */
  get reads(): readonly string[] {
    return readsOf(this.#loaded.bound.definitions);
  }

  /** A dry run, whose outcome has `calls` and `complete`. */
  run(name: string, facts: Facts | undefined, options: RunOptions & { dryRun: true }): DryOutcome;
  /** A traced run, whose outcome has `calls` and `trace`. */
  run(name: string, facts: Facts | undefined, options: RunOptions & { trace: true }): TracedOutcome;
  /** Runs a set or a table. It throws `async` if that could reach something asynchronous. */
  run(name: string, facts?: Facts, options?: RunOptions): Outcome;
  run(name: string, facts?: Facts, options?: RunOptions): Outcome {
    return this.#loaded.program(name, 'set').outcome(facts, options);
  }

  /** A dry run, whose outcome has `calls` and `complete`. */
  runAsync(name: string, facts: Facts | undefined, options: RunOptions & { dryRun: true }): Promise<DryOutcome>;
  /** A traced run, whose outcome has `calls` and `trace`. */
  runAsync(name: string, facts: Facts | undefined, options: RunOptions & { trace: true }): Promise<TracedOutcome>;
  /** Runs a set or a table, waiting for each asynchronous command before the next. */
  runAsync(name: string, facts?: Facts, options?: RunOptions): Promise<Outcome>;
  async runAsync(name: string, facts?: Facts, options?: RunOptions): Promise<Outcome> {
    return this.#loaded.program(name, 'set').outcomeAsync(facts, options);
  }

  /** Renders a template. It throws `async` if that could reach something asynchronous. */
  render(name: string, facts?: Facts, options?: RunOptions): string {
    return this.#loaded.program(name, 'template').value(facts, options) as string;
  }

  /** Renders a template, waiting for each asynchronous command before the next. */
  async renderAsync(name: string, facts?: Facts, options?: RunOptions): Promise<string> {
    return (await this.#loaded.program(name, 'template').valueAsync(facts, options)) as string;
  }

  /**
   * Tells why a set decides as it does for these facts. It runs no action, and an error in the rules is part of the
   * result. It throws `async` on meeting an asynchronous command or fact.
   */
  explain(name: string, facts?: Facts, options: ExplainOptions = {}): Explanation {
    return explain(this.#loaded, name, facts, options, false) as Explanation;
  }

  /** `explain`, waiting for each asynchronous command before the next. */
  async explainAsync(name: string, facts?: Facts, options: ExplainOptions = {}): Promise<Explanation> {
    return explain(this.#loaded, name, facts, options, true);
  }

  /** Runs the `test` blocks, and no action. It throws `async` on meeting an asynchronous command or fact. */
  test(options: TestOptions = {}): TestReport {
    return runTests(this.#loaded, options, false) as TestReport;
  }

  /** `test`, waiting for each asynchronous command before the next. */
  async testAsync(options: TestOptions = {}): Promise<TestReport> {
    return runTests(this.#loaded, options, true);
  }

  /** Finds errors in the tests, rules that can never fire, gaps, overlaps and the like. It calls none of the host's code. */
  check(options: CheckOptions = {}): CheckReport {
    return checkReport(this.#loaded, options);
  }

  /** Tells which decisions change when `next` replaces this book. It calls commands, as a dry run does, but no action. */
  async diff(next: RuleBook<Facts>, options: DiffOptions = {}): Promise<DiffReport> {
    if (!(next instanceof RuleBook))
      throw new RulewrightError('arguments', 'diff needs the new version as a rule book.', {
        hint: 'Pass engine.load(text).',
      });
    return diffReport(this.#loaded, next.#loaded, options);
  }
}
