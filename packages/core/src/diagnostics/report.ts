import { located, RulewrightError, type ErrorCode, type Problem } from './error.js';
import type { Span } from './source.js';

const MOST_WITH_SUGGESTIONS = 50;

/** Collects the errors of one compile, so that they are all reported at once. */
export class Report {
  private readonly problems: Problem[] = [];

  /** At `most` errors compiling stops: the text is not what it was taken for, and more would only cost time. */
  constructor(private readonly most = 1000) {}

  get count(): number {
    return this.problems.length;
  }

  /** Looking for the nearest name is slow, and nobody reads that far down a list of errors. */
  get wantsSuggestions(): boolean {
    return this.problems.length < MOST_WITH_SUGGESTIONS;
  }

  add(at: Span, code: ErrorCode, message: string, hint?: string): void {
    const origin = code === 'unknown-name' ? at.source.originOfName(at) : at;
    if (origin !== at && this.problems.some((problem) => problem.at === origin)) return;
    this.problems.push({ code, message, hint, at: origin });
    if (code === 'limit' || this.problems.length >= this.most) this.throwIfAny();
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
    const files = this.problems.map(({ at }) => at!.source.file);
    const inOrder = ({ at: a }: Problem, { at: b }: Problem): number => {
      const [first, second] = [a!.source.position(a!.start), b!.source.position(b!.start)];
      return (
        files.indexOf(a!.source.file) - files.indexOf(b!.source.file) ||
        first.line - second.line ||
        first.column - second.column
      );
    };
    throw RulewrightError.of(this.problems.sort(inOrder));
  }
}
