import type { DryOutcome, Outcome, TracedOutcome } from '../program/outcome.js';
import { readsOf, type Program } from '../program/program.js';
import type { Schema } from '../registry/definitions.js';
import type { RunOptions } from '../runtime/settings.js';
import type { Policy } from '../syntax/file-tree.js';

/** The options of `engine.chain`. */
export interface ChainOptions<Facts = unknown> {
  /** Declares the facts, so that paths and types are checked when compiling, and the run's argument is typed. */
  readonly facts?: Schema<unknown, Facts> | undefined;
  /** Which passing rules fire. The default is `first`. */
  readonly policy?: Policy | undefined;
  /** Reads an unquoted argument as text, as in `Say(Good morning)`. */
  readonly bareWords?: boolean | undefined;
}

/** A compiled chain of rules. It never changes, and any number of runs may share it. */
export class Chain<Facts = unknown> {
  readonly #program: Program;

  /** @internal */
  constructor(program: Program) {
    this.#program = program;
    Object.freeze(this);
  }

  /** The paths of the facts that it may read, sorted. `$` stands for all of them. */
  get reads(): readonly string[] {
    return readsOf([this.#program.definition]);
  }

  /** A dry run, whose outcome has `calls` and `complete`. */
  run(facts: Facts | undefined, options: RunOptions & { dryRun: true }): DryOutcome;
  /** A traced run, whose outcome has `calls` and `trace`. */
  run(facts: Facts | undefined, options: RunOptions & { trace: true }): TracedOutcome;
  /** Throws `async` if it could reach something asynchronous. No match is an outcome, not an error. */
  run(facts?: Facts, options?: RunOptions): Outcome;
  run(facts?: Facts, options?: RunOptions): Outcome {
    return this.#program.outcome(facts, options);
  }

  /** A dry run, whose outcome has `calls` and `complete`. */
  runAsync(facts: Facts | undefined, options: RunOptions & { dryRun: true }): Promise<DryOutcome>;
  /** A traced run, whose outcome has `calls` and `trace`. */
  runAsync(facts: Facts | undefined, options: RunOptions & { trace: true }): Promise<TracedOutcome>;
  /** Runs it, waiting for each asynchronous command before the next. */
  runAsync(facts?: Facts, options?: RunOptions): Promise<Outcome>;
  runAsync(facts?: Facts, options?: RunOptions): Promise<Outcome> {
    return this.#program.outcomeAsync(facts, options);
  }
}
