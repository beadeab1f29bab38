import type { Source } from '../../diagnostics/source.js';
import { endOfMatch, Lexer, type TokenKind } from '../lexer.js';

export interface Token {
  readonly kind: TokenKind | 'comment';
  readonly start: number;
  readonly text: string;
  /** How many line breaks come before it. */
  breaks: number;
}

const SPACE = /[\s\u200b]/;
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;

/** The tokens and comments of a well-formed file, and the line break that it uses between them. */
export function tokensOf(
  source: Source,
  verbatim: ReadonlyMap<number, number>,
): { tokens: Token[]; lineBreak: string } {
  const { text } = source;
  const lexer = new Lexer(source);
  const tokens: Token[] = [];
  let lineBreak: string | undefined;
  let breaks = 0;
  for (let start = 0; start < text.length;) {
    const character = text[start]!;
    if (SPACE.test(character) && !verbatim.has(start)) {
      if (character === '\n' || character === '\r') lineBreak ??= text.startsWith('\r\n', start) ? '\r\n' : '\n';
      if (character === '\n' || (character === '\r' && text[start + 1] !== '\n')) breaks++;
      start++;
      continue;
    }
    let kind: Token['kind'] = verbatim.has(start) ? 'text' : 'comment';
    let end = verbatim.get(start) ?? endOfMatch(COMMENT, text, start);
    if (end < 0) {
      lexer.restartAt(start);
      ({ kind, end } = lexer);
    }
    const written = text.slice(start, end);
    tokens.push({ kind, start, text: kind === 'comment' ? written.trimEnd() : written, breaks });
    [start, breaks] = [end, 0];
  }
  return { tokens, lineBreak: lineBreak ?? '\n' };
}

export function isLineComment({ kind, text }: Token): boolean {
  return kind === 'comment' && text.startsWith('//');
}
