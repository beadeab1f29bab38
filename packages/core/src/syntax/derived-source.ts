import { countAtMost, Source, type Excerpt, type Position, type Span } from '../diagnostics/source.js';

/** A text made of pieces of another, such as a `"""` text without its indent. Its places are those in the original. */
export class DerivedSource extends Source {
  private readonly starts: number[] = [];

  /** `pieces` are in order, and there is at least one. */
  constructor(private readonly pieces: readonly Span[]) {
    const original = pieces[0]!.source;
    super(pieces.map(({ start, end }) => original.text.slice(start, end)).join(''), original.file);
    let length = 0;
    for (const { start, end } of pieces) {
      this.starts.push(length);
      length += end - start;
    }
  }

  override position(offset: number): Position {
    return this.pieces[0]!.source.position(this.originalOffset(offset));
  }

  override describe(offset: number): string {
    return this.pieces[0]!.source.describe(this.originalOffset(offset));
  }

  override excerpt(start: number, end: number): Excerpt {
    return this.pieces[0]!.source.excerpt(this.originalOffset(start), this.originalOffset(end));
  }

  private originalOffset(offset: number): number {
    const index = countAtMost(this.starts, offset) - 1;
    return this.pieces[index]!.start + offset - this.starts[index]!;
  }
}

/** The inside of a `'…'` text, with each doubled quote as one. */
export function unquoted({ source, start, end }: Span): Source {
  const pieces: Span[] = [];
  let from = start;
  for (let index = start; index < end; index++) {
    if (source.text[index] !== "'") continue;
    pieces.push(source.span(from, ++index));
    from = index + 1;
  }
  return new DerivedSource([...pieces, source.span(from, end)]);
}

/**
 * The inside of a `"""` text, without its first and last line break and the closing line's indent. Its line breaks are
 * line feeds however the file was saved.
 */
export function dedented({ source, start, end }: Span): Source {
  const lines: Span[] = [];
  let from = start;
  for (const { index, 0: lineBreak } of source.text.slice(start, end).matchAll(/\r?\n/g)) {
    lines.push(source.span(from, start + index));
    from = start + index + lineBreak.length;
  }
  lines.push(source.span(from, end));
  const isBlank = (line: Span): boolean => /^[ \t]*$/.test(source.text.slice(line.start, line.end));
  const closing = lines.length > 1 && isBlank(lines.at(-1)!) ? lines.pop()! : undefined;
  const indent = closing ? source.text.slice(closing.start, closing.end) : '';
  if (lines.length > (closing ? 0 : 1) && isBlank(lines[0]!)) lines.shift();
  const pieces = lines.flatMap((line, index) => {
    if (line.start === start) return [line];
    let skipped = 0;
    while (skipped < indent.length && source.text[line.start + skipped] === indent[skipped]) skipped++;
    const text = source.span(line.start + skipped, line.end);
    return index === 0 ? [text] : [source.span(line.start - 1, line.start), text];
  });
  return new DerivedSource(pieces.length > 0 ? pieces : [source.span(start)]);
}
