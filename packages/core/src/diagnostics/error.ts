import { codeFrame } from './code-frame.js';
import type { Span } from './source.js';
import type { TraceEntry } from './trace.js';
import { counted, printable } from './wording.js';

/** The kind of an error. A program may rely on these; messages are for people and may change. */
export type ErrorCode =
  | 'syntax'
  | 'unknown-name'
  | 'arguments'
  | 'missing-fact'
  | 'type'
  | 'format'
  | 'choice'
  | 'conflict'
  | 'unsafe'
  | 'effect'
  | 'cycle'
  | 'command'
  | 'async'
  | 'aborted'
  | 'plugin'
  | 'input'
  | 'script'
  | 'limit';

/** One problem and its place. `line` and `column` count from 1, and are both 1 when it has no place in a text. */
export interface Diagnostic<Code extends string = ErrorCode> {
  readonly code: Code;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  /** What to type instead. */
  readonly hint?: string;
}

/** A call of a host's command, with its arguments by parameter name. `engine.replay` runs it again. */
export interface RecordedCall {
  readonly command: string;
  readonly args: Readonly<Record<string, unknown>>;
}

/** @internal A diagnostic before its line and column are worked out. */
export interface Problem<Code extends string = ErrorCode> {
  readonly code: Code;
  readonly message: string;
  readonly hint?: string | undefined;
  readonly at?: Span | undefined;
}

const MOST_IN_MESSAGE = 20;

/**
 * Everything that Rulewright throws. A command or formatter may throw one to choose the code and the hint; the engine
 * adds the place in the author's text.
 */
export class RulewrightError extends Error {
  override name = 'RulewrightError';
  /** The code of the first diagnostic. */
  readonly code: ErrorCode;
  /** Every problem that was found, in the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
  /** The call that failed, ready to replay. */
  declare call?: RecordedCall;
  /** The actions that had completed when the run failed. */
  declare calls?: readonly RecordedCall[];
  /** With the `trace` option, the rules that had been tried. */
  declare trace?: readonly TraceEntry[];
  #problems: readonly Problem[];

  constructor(code: ErrorCode, message: string, options?: { readonly hint?: string; readonly cause?: unknown }) {
    const problem = { code, message, hint: options?.hint };
    super(describeProblem(problem), options && 'cause' in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.diagnostics = [toDiagnostic(problem, 'error')];
    this.#problems = [problem];
  }

  /** @internal */
  get problems(): readonly Problem[] {
    return this.#problems;
  }

  /** @internal */
  static of(problems: readonly Problem[], options?: { readonly cause?: unknown }): RulewrightError {
    const shown = problems.slice(0, MOST_IN_MESSAGE).map(describeProblem);
    if (problems.length > shown.length) shown.push(`… and ${counted(problems.length - shown.length, 'more error')}.`);
    const error = new RulewrightError(problems[0]!.code, shown.join('\n\n'), options);
    error.#problems = problems;
    return Object.assign(error, { diagnostics: problems.map((problem) => toDiagnostic(problem, 'error')) });
  }
}

/** @internal */
export function toDiagnostic<Code extends string>(
  problem: Problem<Code>,
  severity: Diagnostic['severity'],
): Diagnostic<Code> {
  const { code, at } = problem;
  const [message, hint] = [printable(problem.message), problem.hint && printable(problem.hint)];
  const file = at?.source.file;
  const { line, column } = at ? at.source.position(at.start) : { line: 1, column: 1 };
  return { code, severity, message, ...(file !== undefined && { file }), line, column, ...(hint && { hint }) };
}

/** @internal The place, the message, the source line with a caret, and the hint. */
export function describeProblem({ message, hint, at }: Problem<string>): string {
  const lines = at ? [`${at.source.describe(at.start)}: ${message}`, codeFrame(at)] : [message];
  if (hint) lines.push(`  ${hint.replaceAll('\n', '\n  ')}`);
  return printable(lines.join('\n'));
}

/** @internal */
export function errorAt(at: Span | undefined, code: ErrorCode, message: string, hint?: string): RulewrightError {
  return RulewrightError.of([{ code, message, hint, at }]);
}

/** @internal Gives an error of ours that has no place yet the place `at`. Anything else comes back as it is. */
export function located(thrown: unknown, at: Span | undefined): unknown {
  if (!at || !(thrown instanceof RulewrightError) || thrown.problems[0]!.at) return thrown;
  const problems = thrown.problems.map((problem) => ({ ...problem, at }));
  const error = RulewrightError.of(problems, 'cause' in thrown ? { cause: thrown.cause } : undefined);
  if (thrown.call) error.call = thrown.call;
  return error;
}
