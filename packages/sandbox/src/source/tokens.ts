/** A piece of JavaScript. A `property` is a word after a dot; `unknown` is a rest that only a parser could divide. */
export interface Token {
  readonly kind: 'word' | 'property' | 'text' | 'literal' | 'open' | 'close' | 'operator' | 'unknown';
  readonly text: string;
  readonly start: number;
  readonly startsLine: boolean;
  /** The index of the matching bracket. */
  partner?: number;
}

const ESCAPE = String.raw`\\u(?:[\da-fA-F]{4}|\{[\da-fA-F]+\})`;
const WORD_PATTERN = String.raw`(?:[\p{ID_Start}$_]|${ESCAPE})(?:[\p{ID_Continue}$\u200c\u200d]|${ESCAPE})*`;
const WORD = new RegExp(`#?${WORD_PATTERN}`, 'uy');
const BLANK = /(?:\s+|\/\/.*|\/\*[^]*?(?:\*\/|$))*/y;
const NUMBER = /0[xob]\w*|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[+-]?[\d_]+)?n?/iy;
const TEXT = /'(?:[^'\\]|\\[^])*'?|"(?:[^"\\]|\\[^])*"?/y;
const PATTERN = /\/(?:[^/\\[]|\\[^]|\[(?:[^\]\\]|\\[^])*\]?)*\/?\w*/y;
const TEMPLATE_PIECE = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)?/y;
const OPERATOR = /\.\.\.|\?\.(?!\d)|\?\?|=>|\+\+|--|[^]/y;
const HTML_COMMENT = /<!--|-->/y;
const LINE_BREAK = /[\n\r\u2028\u2029]/;

const BEFORE_OPERAND = new Set('case delete do else extends in instanceof new return throw typeof void'.split(' '));
const BEFORE_EITHER = new Set('} ++ -- await break continue debugger of yield'.split(' '));
const BEFORE_CONDITION = new Set(['for', 'if', 'while', 'with']);

/** Divides code, valid or not, in one pass. A template's `${` and `}` count as brackets. */
export function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  const unclosed: number[] = [];
  let position = 0;
  let startsLine = false;

  function peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = position;
    return pattern.exec(code)?.[0];
  }

  function take(kind: Token['kind'], text: string | undefined): boolean {
    if (text === undefined) return false;
    const token: Token = { kind, text, start: position, startsLine };
    if (kind === 'open') unclosed.push(tokens.length);
    const opener = kind === 'close' ? unclosed.pop() : undefined;
    if (opener !== undefined) [token.partner, tokens[opener]!.partner] = [opener, tokens.length];
    tokens.push(token);
    position += text.length;
    return true;
  }

  function takeTemplatePiece(): void {
    const piece = peek(TEMPLATE_PIECE)!;
    const opens = piece.endsWith('${');
    if (piece.startsWith('}')) take('close', '}');
    take('literal', piece.slice(piece.startsWith('}') ? 1 : 0, opens ? -2 : undefined));
    if (opens) take('open', '${');
  }

  for (;;) {
    const blank = peek(BLANK)!;
    startsLine = LINE_BREAK.test(blank);
    position += blank.length;
    const character = code[position];
    if (character === undefined) return tokens;
    const slash = character === '/' ? meaningOfSlash(tokens) : undefined;
    const isAfterDot = ['.', '?.'].includes(tokens.at(-1)?.text ?? '') && tokens.at(-1)?.kind === 'operator';

    if (slash === 'unknown' || peek(HTML_COMMENT)) take('unknown', code.slice(position));
    else if (slash === 'pattern') take('literal', peek(PATTERN));
    else if (character === '`' || (character === '}' && tokens[unclosed.at(-1) ?? -1]?.text === '${'))
      takeTemplatePiece();
    else if ('([{'.includes(character)) take('open', character);
    else if (')]}'.includes(character)) take('close', character);
    else if (take(isAfterDot || character === '#' ? 'property' : 'word', peek(WORD))) continue;
    else if (!take('text', peek(TEXT)) && !take('literal', peek(NUMBER))) take('operator', peek(OPERATOR));
  }
}

function meaningOfSlash(tokens: readonly Token[]): 'pattern' | 'division' | 'unknown' {
  const last = tokens.at(-1);
  if (!last) return 'pattern';
  if (last.kind === 'property' || last.kind === 'literal' || last.kind === 'text') return 'division';
  if (BEFORE_EITHER.has(last.text)) return 'unknown';
  if (last.kind === 'word') return BEFORE_OPERAND.has(last.text) ? 'pattern' : 'division';
  if (last.kind !== 'close') return 'pattern';
  const head = last.text === ')' ? tokens[(last.partner ?? 0) - 1] : undefined;
  if (head?.kind !== 'word') return 'division';
  return head.text === 'await' ? 'unknown' : BEFORE_CONDITION.has(head.text) ? 'pattern' : 'division';
}

/** Everything that looks like a name in some code, also inside its texts and comments. */
export function wordsIn(code: string): string[] {
  return code.match(new RegExp(WORD_PATTERN, 'gu')) ?? [];
}

/** A word with its `\u` escapes read. */
export function nameOf(word: string): string {
  return word.replace(new RegExp(ESCAPE, 'g'), (escape) =>
    String.fromCodePoint(Math.min(parseInt(escape.replace(/[\\u{}]/g, ''), 16), 0x10ffff)),
  );
}
