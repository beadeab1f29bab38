import type { Source, Span } from '../../diagnostics/source.js';
import { endOfMatch } from '../lexer.js';
import { abandon, Parser, type Parsing } from '../parser.js';
import type { Part } from '../template-tree.js';

/** What opens and what closes a placeholder. */
export type Delimiters = readonly [open: string, close: string];

export function areDelimiters(value: unknown): value is Delimiters {
  return (
    Array.isArray(value) &&
    value.length === 2 &&
    Array.from<unknown>(value).every((text) => typeof text === 'string' && /^\S+$/.test(text))
  );
}

export interface TemplateOptions {
  readonly delimiters?: Delimiters | undefined;
  /** A logging template: `{@Name}` and `{$Name}` are holes, and scripts and tags are plain text. */
  readonly isMessage?: boolean;
}

/** How a stretch of template text ends. */
export interface Stretch {
  /** Texts that end it, beside the placeholder's closer. Without them it is the whole template. */
  readonly stops?: readonly string[];
  /** Whether `\\`, `\?` and `\:` are escapes. */
  readonly hasEscapes?: boolean;
  /** Whether a lone `'` ends it, as in `$'…'`. */
  readonly inQuotes?: boolean;
}

/** A place in a template's text, and the settings that it is read with. */
export class Cursor {
  readonly text: string;
  readonly open: string;
  readonly close: string;
  readonly isMessage: boolean;
  /** The closer of the placeholder being read. It is empty for a spec that stands alone, which ends with the text. */
  closer: string;

  constructor(
    readonly parsing: Parsing,
    readonly source: Source,
    public offset: number,
    options: TemplateOptions,
    /** Reads template text up to a stop. It is handed in, because specs and text hold each other. */
    readonly readParts: (cursor: Cursor, stretch: Stretch) => Part[],
  ) {
    this.text = source.text;
    [this.open, this.close] = options.delimiters ?? ['{', '}'];
    this.closer = this.close;
    this.isMessage = options.isMessage ?? false;
  }

  get isAtEnd(): boolean {
    return this.offset >= this.text.length;
  }

  get isAtCloser(): boolean {
    return this.isAtEnd || (this.closer !== '' && this.sees(this.closer));
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.offset);
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.offset += text.length;
    return true;
  }

  /** Takes what the sticky `pattern` matches here. */
  take(pattern: RegExp): string | undefined {
    const end = endOfMatch(pattern, this.text, this.offset);
    return end < 0 ? undefined : this.text.slice(this.offset, (this.offset = end));
  }

  skipSpace(): void {
    this.offset = endOfMatch(/\s*/y, this.text, this.offset);
  }

  spanFrom(start: number): Span {
    return this.source.span(start, this.offset);
  }

  /** Parses expression syntax from here, and goes on after what `parse` took. */
  withParser<T>(parse: (parser: Parser) => T): T {
    const parser = new Parser(this.parsing, this.source);
    parser.closer = this.closer || undefined;
    parser.restartAt(this.offset);
    const result = parse(parser);
    this.offset = parser.start;
    return result;
  }

  fail(at: Span, message: string, hint?: string): never {
    return abandon(this.parsing, at, message, hint);
  }
}
