import { located, RulewrightError, type ErrorCode, type Problem } from './error.js';
import type { Source, Span } from './source.js';

/** Past this many, compiling stops: the text is not what it was taken for, and more errors would only cost time. */
const MOST_PROBLEMS = 1000;

/** Collects the errors of one compile, so that they are all reported at once. */
export class Report {
  private readonly problems: Problem[] = [];
  private readonly sources: Source[] = [];

  get count(): number {
    return this.problems.length;
  }

  add(at: Span, code: ErrorCode, message: string, hint?: string): void {
    if (!this.sources.includes(at.source)) this.sources.push(at.source);
    this.problems.push({ code, message, hint, at });
    if (code === 'limit' || this.problems.length >= MOST_PROBLEMS) this.throwIfAny();
  }

  /** Runs `work`, and reports an error of ours that it throws at `at`. */
  attempt<T>(at: Span, work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      const error = located(thrown, at);
      if (!(error instanceof RulewrightError) || error.problems === this.problems) throw thrown;
      for (const problem of error.problems) this.add(problem.at ?? at, problem.code, problem.message, problem.hint);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.problems.length === 0) return;
    const order = (problem: Problem): number => this.sources.indexOf(problem.at!.source);
    throw RulewrightError.of(this.problems.sort((a, b) => order(a) - order(b) || a.at!.start - b.at!.start));
  }
}
