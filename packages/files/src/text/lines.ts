import type { Fault } from '../errors.js';
import { undecodable } from './decoder.js';

/** The most characters in one line or record. */
export const LONGEST_RECORD = 16_000_000;

export interface Line {
  readonly line: number;
  readonly text: string;
}

export function tooLong(line: number, text: string): Fault {
  return {
    line,
    text,
    message: `This record is longer than the limit of ${LONGEST_RECORD.toLocaleString('en-US')} characters.`,
  };
}

/** Whole lines, each with its `\n`, in pieces of about a chunk. A line past the limit is cut short and given as `{ start }`. */
export async function* wholeLines(chunks: AsyncIterable<string>): AsyncGenerator<string | { start: string }, void> {
  let unfinished = '';
  let isSkipping = false;
  for await (let chunk of chunks) {
    const firstEnd = chunk.indexOf('\n');
    if (!isSkipping && unfinished.length + (firstEnd < 0 ? chunk.length : firstEnd) > LONGEST_RECORD) {
      yield { start: unfinished || chunk };
      unfinished = '';
      isSkipping = true;
    }
    if (isSkipping) {
      if (firstEnd < 0) continue;
      chunk = chunk.slice(firstEnd + 1);
      isSkipping = false;
    }
    const end = chunk.lastIndexOf('\n') + 1;
    if (end > 0) yield unfinished + chunk.slice(0, end);
    unfinished = end > 0 ? chunk.slice(end) : unfinished + chunk;
  }
  if (unfinished !== '') yield `${unfinished}\n`;
}

/** Every line without its end, empty ones too, in batches. */
export async function* linesOf(chunks: AsyncIterable<string>): AsyncGenerator<(Line | Fault)[], void> {
  let line = 0;
  for await (const piece of wholeLines(chunks)) {
    if (typeof piece !== 'string') yield [tooLong(++line, piece.start)];
    else
      yield piece
        .slice(0, -1)
        .split('\n')
        .map((text) => undecodable(++line, text) ?? { line, text });
  }
}
