/** A stretch of source text. Lines and columns are worked out only when someone asks. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Both counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The line that a message shows, and the part of it to underline. */
export interface Excerpt {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** A text that an author wrote. A decision table subclasses it, to point at rows and cells. */
export class Source {
  readonly text: string;
  private lineStarts: number[] | undefined;

  constructor(
    text: string,
    readonly file?: string,
  ) {
    this.text = text;
  }

  span(start: number, end: number = start): Span {
    return { source: this, start, end };
  }

  position(offset: number): Position {
    const index = this.lineIndex(offset);
    return { line: index + 1, column: Math.max(0, offset - this.lineStarts![index]!) + 1 };
  }

  /** The place in words, for the head of a message. */
  describe(offset: number): string {
    const { line, column } = this.position(offset);
    return this.file === undefined ? `line ${line}, column ${column}` : `${this.file}:${line}:${column}`;
  }

  excerpt(start: number, end: number): Excerpt {
    const index = this.lineIndex(start);
    const from = this.lineStarts![index]!;
    let to = this.lineStarts![index + 1] ?? this.text.length;
    while (to > from && (this.text[to - 1] === '\n' || this.text[to - 1] === '\r')) to--;
    return { text: this.text.slice(from, to), start: Math.max(0, start - from), end: Math.min(end, to) - from };
  }

  /** Where the author wrote the name at `at`. It is another place only in a table, whose rows repeat its headers. */
  originOfName(at: Span): Span {
    return at;
  }

  private lineIndex(offset: number): number {
    return Math.max(0, countAtMost((this.lineStarts ??= findLineStarts(this.text)), offset) - 1);
  }
}

function findLineStarts(text: string): number[] {
  const starts = [text.startsWith('\uFEFF') ? 1 : 0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 10 || (code === 13 && text.charCodeAt(index + 1) !== 10)) starts.push(index + 1);
  }
  return starts;
}

/** How many of the ascending numbers are at most `value`. */
export function countAtMost(ascending: readonly number[], value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether a name was written in a table's header, and not in a rule. */
export function isInHeader(at: Span): boolean {
  return at.source.originOfName(at) !== at;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function between(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}
