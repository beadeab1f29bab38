// What must hold for any input at all.
import { inspect } from 'node:util';
import { RulewrightError } from 'rulewright';
import { HostFailure } from './facts.mjs';

const LONGEST_DIAGNOSTIC = 2000;

export class Fault extends Error {
  constructor(kind, details) {
    super(`${kind}\n${details}`);
    this.kind = kind;
  }
}

/** Tells -0 from 0 and a date from its text, and copes with cycles. */
export const show = (value) =>
  inspect(value, { depth: 8, breakLength: Infinity, maxArrayLength: 50, maxStringLength: 2000 });

/** Gives `{ value }` or `{ error }`. `sources` has the text of each file, and under `undefined` a text with no name. */
export async function attempt(work, sources) {
  try {
    const value = work();
    return { value: value instanceof Promise ? await value : value };
  } catch (error) {
    checkError(error, sources);
    return { error };
  }
}

function checkError(error, sources) {
  if (!(error instanceof RulewrightError)) throw new Fault('another kind of exception', error?.stack);
  // The engine wraps whatever it did not expect, so its own slips show as causes.
  const { cause } = error;
  if (cause instanceof Error && !(cause instanceof HostFailure || cause instanceof RulewrightError))
    throw new Fault(`an exception inside the engine: ${cause.message.slice(0, 60)}`, cause.stack);
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202e]/.test(error.message))
    throw new Fault('a control character in a message', JSON.stringify(error.message));
  for (const diagnostic of error.diagnostics) checkDiagnostic(diagnostic, sources);
}

export function checkDiagnostic({ message, hint = '', file, line, column }, sources) {
  if (message.length + hint.length > LONGEST_DIAGNOSTIC) throw new Fault('a long message', `${message}\n${hint}`);
  const text = sources[file];
  if (text === undefined) {
    if (file !== undefined || line !== 1 || column !== 1) throw new Fault('a place in no file', `${file}: ${message}`);
    return;
  }
  const lines = text.split(/\r\n|\r|\n/);
  // In a table, the place is a row and a cell, and a short row's missing cell has a place too.
  const width = file?.endsWith('.csv') ? text.length : lines[line - 1]?.length;
  if (!(line >= 1 && line <= lines.length && column >= 1 && column <= width + 1))
    throw new Fault('a place outside the source', `${line}:${column} ${message}`);
}

/** Two results agree in value, or in the error's code and place, and in the host's calls. */
export function checkSame(kind, first, second) {
  const [a, b] = [first, second].map(({ value, error, calls }) => {
    const { line, column } = error?.diagnostics[0] ?? {};
    return `${error ? `${error.code} at ${line}:${column}` : show(value)} after [${calls ?? ''}]`;
  });
  if (a !== b) throw new Fault(kind, [a, first.error?.message, b, second.error?.message].filter(Boolean).join('\n'));
}
