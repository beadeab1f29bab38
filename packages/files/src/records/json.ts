import { isPlainObject, reasonOf } from '@rulewright/core/internal';
import { faultError, type Fault } from '../errors.js';
import { peek } from '../text/input.js';
import { linesOf, LONGEST_RECORD, type Line } from '../text/lines.js';
import type { Entry } from './entries.js';
import { valuesOf } from './json-values.js';

const TEXT_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** The records of a list, of one object a line, or of objects that follow each other. The content shows which. */
export async function* jsonEntries(file: string, text: AsyncIterableIterator<string>): AsyncGenerator<Entry[], void> {
  const { head, chunks } = await peek(text, (head) => head.length > LONGEST_RECORD || isByLine(head) !== undefined);
  let record = 0;
  for await (const values of isByLine(head) ? linesOf(chunks) : valuesOf(chunks)) {
    const batch: Entry[] = [];
    for (const value of values) {
      if (!('message' in value) && value.text.trim() === '') continue;
      const { line } = value;
      const read = 'message' in value ? value : parseRecord(value);
      if ('facts' in read) batch.push({ record: ++record, line, facts: read.facts });
      else batch.push({ record: ++record, line, error: faultError(file, read) });
    }
    if (batch.length > 0) yield batch;
  }
}

/** Whether each line is a record, which lets reading go on after any fault. Undefined until the text shows it. */
function isByLine(head: string): boolean | undefined {
  const text = head.trimStart();
  if (text.startsWith('[')) return false;
  const end = text.indexOf('\n');
  if (end < 0) return undefined;
  if ('facts' in parseRecord({ line: 1, text: text.slice(0, end) })) return true;
  const next = text.slice(end).trimStart();
  if (next === '') return undefined;
  // A broken first line, or the start of an object that is laid out over several.
  return next.startsWith('{') && !/[,:[]$/.test(text.slice(0, end).trimEnd());
}

function parseRecord({ line, text }: Line): { facts: Record<string, unknown> } | Fault {
  let value: unknown;
  try {
    value = parseJson(text);
  } catch (thrown) {
    return { line, text, message: `This record is not valid JSON: ${reasonOf(thrown)}` };
  }
  if (!isPlainObject(value)) {
    return { line, text, message: 'This record is not an object.', hint: 'Write a record like { "total": 12.5 }.' };
  }
  return { facts: value };
}

/** `JSON.parse`, but no digit of a long identifier is lost. */
export function parseJson(text: string): unknown {
  const value: unknown = JSON.parse(text);
  return /\d{16}/.test(text) ? JSON.parse(text.replace(TEXT_OR_NUMBER, quotedIfTooLong)) : value;
}

/** A whole number that a double cannot hold is an identifier, and stays text rather than become its neighbour. */
function quotedIfTooLong(token: string): string {
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}
