import type { Fault } from '../errors.js';
import { undecodable } from '../text/decoder.js';
import { LONGEST_RECORD, tooLong, type Line } from '../text/lines.js';

const [LINE_FEED, SPACE, QUOTE, COMMA, BACKSLASH] = [10, 32, 34, 44, 92];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

/** The text of each item of a JSON list, or of each value outside one, in batches. */
export async function* valuesOf(chunks: AsyncIterable<string>): AsyncGenerator<(Line | Fault)[], void> {
  const cutter = new ValueCutter();
  for await (const chunk of chunks) yield cutter.cut(chunk);
  yield cutter.end();
}

/** Only finds where values end. JSON.parse judges each, so a bad one costs no other while its brackets balance. */
class ValueCutter {
  private line = 1;
  private inList = false;
  /** The line that the current value starts on, or 0 between values. */
  private startLine = 0;
  private earlier = '';
  private isTooLong = false;
  private depth = 0;
  private inText = false;
  private isEscaped = false;

  cut(chunk: string): (Line | Fault)[] {
    const values: (Line | Fault)[] = [];
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (code === LINE_FEED) this.line++;
      if (this.startLine === 0) {
        if (code <= SPACE || code === COMMA) continue;
        if (code === (this.inList ? CLOSE_LIST : OPEN_LIST)) {
          this.inList = !this.inList;
          continue;
        }
        this.startLine = this.line;
        start = at;
      }
      if (this.inText && code !== LINE_FEED) {
        this.inText = this.isEscaped || code !== QUOTE;
        this.isEscaped = !this.isEscaped && code === BACKSLASH;
        continue;
      }
      // JSON has no line break inside text, so a missing quote spoils one line at most.
      this.inText = code === QUOTE;
      this.isEscaped = false;
      if (code === OPEN_OBJECT || code === OPEN_LIST) this.depth++;
      else if (this.depth > 0) {
        if ((code === CLOSE_OBJECT || code === CLOSE_LIST) && --this.depth === 0) {
          values.push(this.take(chunk.slice(start, at + 1)));
        }
      } else if (code === COMMA || code === LINE_FEED || (code === CLOSE_LIST && this.inList)) {
        values.push(this.take(chunk.slice(start, at)));
        if (code === CLOSE_LIST) this.inList = false;
      }
    }
    if (this.startLine !== 0 && !this.isTooLong) {
      this.earlier += chunk.slice(start);
      this.isTooLong = this.earlier.length > LONGEST_RECORD;
    }
    return values;
  }

  end(): (Line | Fault)[] {
    if (this.depth > 0) {
      const message = 'This record is never closed, so nothing from here to the end of the file could be read.';
      return [{ line: this.startLine, text: this.earlier, message, hint: "Look for a missing '}', ']' or '\"'." }];
    }
    const values = this.startLine === 0 ? [] : [this.take('')];
    if (!this.inList) return values;
    const message = "The file ends before the list's closing ']', so records may be missing.";
    return [...values, { line: this.line, text: '', message }];
  }

  private take(rest: string): Line | Fault {
    const [line, text] = [this.startLine, this.earlier + rest];
    const value = text.length > LONGEST_RECORD ? tooLong(line, text) : (undecodable(line, text) ?? { line, text });
    this.startLine = 0;
    this.earlier = '';
    this.isTooLong = false;
    return value;
  }
}
