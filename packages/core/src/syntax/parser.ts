import type { Report } from '../diagnostics/report.js';
import type { Source, Span } from '../diagnostics/source.js';
import { quote } from '../diagnostics/wording.js';
import { limitError, type Limits } from '../values/limits.js';
import { isKeyword, Lexer, type TokenKind } from './lexer.js';
import type { Expression } from './template-tree.js';

/** What a template's syntax depends on: which names are formatters and tags. */
export interface Vocabulary {
  formatterKind(name: string): 'text' | 'map' | undefined;
  /** In lower case. */
  readonly tagNames: readonly string[];
}

/** What all parsers of one compile share. */
export interface Parsing {
  readonly report: Report;
  readonly limits: Limits;
  readonly vocabulary: Vocabulary;
  readonly bareWords: boolean;
  depth: number;
  /** Parses the `$'…'` text that starts at `start`. It is handed in, because templates are built on expressions. */
  inlineTemplate(parsing: Parsing, source: Source, start: number): Expression;
}

/** Thrown after a syntax error is reported, to reach the place where parsing can go on. */
const ABANDONED = new Error('abandoned');

/** Runs `parse`, and gives undefined if it met a syntax error. */
export function recovering<T>(parsing: Parsing, parse: () => T): T | undefined {
  const { depth } = parsing;
  try {
    return parse();
  } catch (thrown) {
    if (thrown !== ABANDONED) throw thrown;
    parsing.depth = depth;
    return undefined;
  }
}

export function abandon(parsing: Parsing, at: Span, message: string, hint?: string): never {
  parsing.report.add(at, 'syntax', message, hint);
  throw ABANDONED;
}

/** Goes one level deeper. The caller comes back up with `parsing.depth--`. */
export function descend(parsing: Parsing, source: Source, offset: number): void {
  if (++parsing.depth <= parsing.limits.depth) return;
  parsing.report.attempt(source.span(offset, offset + 1), () => {
    throw limitError('depth', parsing.limits);
  });
}

/** The tokens of a text, with the ways in which the grammar takes them. */
export class Parser extends Lexer {
  /** Whether a line break outside brackets can end an expression, as in a rule. */
  endsAtLineBreak = false;

  constructor(
    readonly parsing: Parsing,
    source: Source,
  ) {
    super(source);
  }

  get token(): Span {
    return this.source.span(this.start, this.end);
  }

  /** Whether the token starts a new rule or statement, unless it is one that continues a line. */
  get startsLine(): boolean {
    return this.onNewLine && this.endsAtLineBreak && this.openBrackets === 0;
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** Whether the token is a name, a name in backticks or a keyword. */
  isAnyName(): boolean {
    return this.kind === 'name' || this.kind === 'quoted-name' || isKeyword(this.kind);
  }

  isWord(word: string): boolean {
    return this.kind === 'name' && (this.value as string).toLowerCase() === word;
  }

  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  /** The token's name or text. */
  takeText(): string {
    const text = String(this.value);
    this.next();
    return text;
  }

  expect(kind: TokenKind, hint?: string): void {
    if (!this.accept(kind)) this.unexpected(quote(kind), hint);
  }

  /** What `look` finds ahead. The token is the same afterwards. */
  peek<T>(look: () => T): T {
    const { previousEnd } = this;
    const found = look();
    this.restartAt(previousEnd);
    return found;
  }

  /** Takes an opening bracket, and gives its span for `close`. */
  open(): Span {
    const opener = this.token;
    this.openBrackets++;
    this.next();
    return opener;
  }

  close(kind: ')' | ']' | '}', opener: Span, hint?: string): void {
    if (this.kind !== kind) {
      const isPastIt =
        this.kind === 'end' || this.kind === '|' || this.kind === ':' || this.kind === '}' || this.onNewLine;
      if (!isPastIt) this.unexpected(quote(kind), hint);
      this.fail(
        opener,
        `This ${this.text[opener.start]} is not closed.`,
        `Add the ${kind}, or a comma if another item follows.`,
      );
    }
    this.openBrackets--;
    this.next();
  }

  fail(at: Span, message: string, hint?: string): never {
    return abandon(this.parsing, at, message, hint);
  }

  unexpected(wanted: string, hint?: string): never {
    if (this.kind === 'invalid') {
      const [message, ownHint, offset] = this.problem!;
      this.fail(offset === undefined ? this.token : this.source.span(offset, offset + 2), message, ownHint);
    }
    if (this.kind === 'end') this.fail(this.source.span(this.previousEnd), `Expected ${wanted} here.`, hint);
    const written = this.text.slice(this.start, this.end);
    return this.fail(
      this.token,
      `Expected ${wanted}, but found ${this.kind === 'text' ? `the text ${quote(String(this.value))}` : quote(written)}.`,
      hint,
    );
  }
}
