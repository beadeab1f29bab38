import { RulewrightError, type ErrorCode } from '@rulewright/core';
import { note, paintNote } from './terminal.js';

export const EXIT = { fine: 0, findings: 1, unusable: 2 } as const;

/** A mistake in the command line. Like anything else that an action throws, it is printed and the exit code is 2. */
export function usageError(message: string, hint?: string): RulewrightError {
  return new RulewrightError('arguments', message, { hint });
}

/** Prints an error to standard error. Anything but one of ours is a bug, and keeps its stack. */
export function printError(thrown: unknown, heading = 'error:'): void {
  const isBug = thrown instanceof Error && !(thrown instanceof RulewrightError);
  const text = thrown instanceof Error ? ((isBug ? thrown.stack : undefined) ?? thrown.message) : String(thrown);
  note(`${paintNote.red(heading)} ${text}`);
}

export function fail(message: string): void {
  printError(message);
  process.exitCode = EXIT.unusable;
}

/** An error as JSON output has it. */
export interface ErrorJson {
  readonly code: ErrorCode;
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly hint?: string;
  /** The host's call that failed, and the actions that had completed by then. */
  readonly call?: RulewrightError['call'];
  readonly calls?: RulewrightError['calls'];
}

export function errorJson({ diagnostics, problems, call, calls }: RulewrightError): ErrorJson {
  const { code, message, file, line, column, hint } = diagnostics[0]!;
  return {
    code,
    message,
    ...(file !== undefined && { file }),
    ...(problems[0]!.at && { line, column }),
    ...(hint !== undefined && { hint }),
    ...(call && { call }),
    ...(calls && calls.length > 0 && { calls }),
  };
}
