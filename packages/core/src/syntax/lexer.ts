import type { Source, Span } from '../diagnostics/source.js';
import {
  NAME,
  scanNumber,
  scanQuoted,
  scanScript,
  strayCharacter,
  type Scanned,
  type TokenProblem,
} from './literals.js';

// prettier-ignore
const SYMBOLS = [
  '...', '?.', '??', '&&', '||', '==', '!=', '<=', '>=', '=>',
  '(', ')', '[', ']', '{', '}', ',', ':', '|', '?', '.', '!', '<', '>', '=', '+', '-', '*', '/', '%', '#', '$',
] as const;
const KEYWORDS = ['and', 'or', 'not', 'in', 'true', 'false', 'null'] as const;

type Keyword = (typeof KEYWORDS)[number];

export type TokenKind = (typeof SYMBOLS)[number] | Keyword | Scanned['kind'] | 'name' | 'label' | "$'" | 'end';

const SYMBOLS_BY_FIRST: TokenKind[][] = [];
for (const symbol of SYMBOLS) (SYMBOLS_BY_FIRST[symbol.charCodeAt(0)] ??= []).push(symbol);

const LABEL = /@[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*/uy;
const SPACE = /[\s\u200b]/;

export function isKeyword(word: string): boolean {
  return (KEYWORDS as readonly string[]).includes(word.toLowerCase());
}

/** Where a match of the sticky `pattern` at `offset` ends, or -1. */
export function endOfMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Reads one token at a time, and is that token. A parser may restart it anywhere, as templates and bare words need. */
export class Lexer {
  kind: TokenKind = 'end';
  /** A name, a label, or a literal's value. */
  value: string | number = '';
  start = 0;
  end = 0;
  /** Whether a line break comes before it. */
  onNewLine = false;
  /** What is wrong with an `invalid` token. */
  problem: TokenProblem | undefined;
  /** Where the token before it ended. */
  previousEnd = 0;
  /** The comments passed so far, in order. */
  readonly comments: Span[] = [];
  /** Text that ends the input when no bracket is open, as a placeholder's `}` does. */
  closer: string | undefined;
  openBrackets = 0;
  readonly text: string;

  constructor(readonly source: Source) {
    this.text = source.text;
  }

  /** Makes the first token at or after `offset` the current one. */
  restartAt(offset: number): void {
    while (this.comments.length > 0 && this.comments.at(-1)!.start >= offset) this.comments.pop();
    this.end = offset;
    this.next();
  }

  next(): void {
    const { text } = this;
    this.previousEnd = this.end;
    const start = (this.start = this.skipSpace(this.end));
    if (start >= text.length) return this.set('end', start);
    if (this.closer !== undefined && this.openBrackets === 0 && text.startsWith(this.closer, start))
      return this.set('end', start);
    const code = text.charCodeAt(start);
    const character = text[start]!;
    if (code >= 48 && code <= 57) return this.take(scanNumber(text, start));
    if (character === "'" || character === '"' || character === '`') return this.take(scanQuoted(text, start));
    if (character === '$' && text[start + 1] === "'") return this.set("$'", start + 2);
    if (character === '[' && text.startsWith('[EVAL]', start)) return this.take(scanScript(text, start));
    if (character === '/' && text[start + 1] === '*') {
      return this.take({ kind: 'invalid', end: text.length, problem: ['This comment never ends.', 'End it with */'] });
    }
    for (const symbol of SYMBOLS_BY_FIRST[code] ?? [])
      if (text.startsWith(symbol, start)) return this.set(symbol, start + symbol.length);
    const end = endOfMatch(character === '@' ? LABEL : NAME, text, start);
    if (end < 0) return this.take(strayCharacter(text, start));
    if (character === '@') return this.set('label', end, text.slice(start + 1, end));
    const name = text.slice(start, end);
    this.set(name.length <= 5 && isKeyword(name) ? (name.toLowerCase() as Keyword) : 'name', end, name);
  }

  private set(kind: TokenKind, end: number, value: string | number = ''): void {
    this.kind = kind;
    this.end = end;
    this.value = value;
  }

  private take({ kind, end, value, problem }: Scanned): void {
    this.set(kind, end, value);
    this.problem = problem;
  }

  private skipSpace(from: number): number {
    const { text } = this;
    this.onNewLine = false;
    let index = from;
    while (index < text.length) {
      const code = text.charCodeAt(index);
      if (code === 10 || code === 13) this.onNewLine = true;
      else if (code === 47) {
        const end = this.endOfComment(index);
        if (end < 0) break;
        this.comments.push(this.source.span(index, end));
        index = end - 1;
      } else if (code !== 32 && code !== 9 && (code < 128 || !SPACE.test(text[index]!))) break;
      index++;
    }
    return index;
  }

  private endOfComment(start: number): number {
    const { text } = this;
    if (text[start + 1] === '/') return this.closer === undefined ? endOfMatch(/[^\r\n]*/y, text, start) : -1;
    const end = text[start + 1] === '*' ? text.indexOf('*/', start + 2) : -1;
    if (end < 0) return -1;
    if (/[\r\n]/.test(text.slice(start, end))) this.onNewLine = true;
    return end + 2;
  }
}
