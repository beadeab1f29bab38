import type { Statement } from '../file-tree.js';
import { isLineComment, type Token } from './tokens.js';

/** Something that starts a line: a rule, a statement, a block's head or end, a line of a block, or comments. */
export interface Item {
  /** `head` is what has names and options, and `line` what has expressions. */
  readonly kind: 'rule' | 'line' | 'field' | 'head' | 'opening' | 'closing' | 'comment';
  readonly isInBlock: boolean;
  readonly tokens: Token[];
}

/** Sorts the tokens into items. The `|` and `,` that only separated two items are dropped. */
export function itemsOf(statements: readonly Statement[], tokens: readonly Token[]): Item[] {
  const splitter = new Splitter(tokens);
  for (const statement of statements) splitter.statement(statement);
  splitter.skipTo(Infinity, false);
  return splitter.items;
}

class Splitter {
  readonly items: Item[] = [];
  private next = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  statement(statement: Statement): void {
    const { kind, start, end } = statement;
    this.skipTo(start, false);
    if (kind !== 'rules' && kind !== 'test' && kind !== 'facts')
      return this.take(kind === 'rule' ? 'rule' : kind === 'let' ? 'line' : 'head', false, end);
    this.take('opening', false, this.find((token) => token.kind === '{').start + 1);
    if (kind === 'rules') {
      for (const rule of statement.rules) {
        this.skipTo(rule.start, true);
        this.take('rule', true, rule.end);
      }
    } else if (kind === 'facts') {
      statement.fields.forEach((field, index) => {
        this.skipTo(field.start, true);
        this.take('field', true, this.endOfField(statement.fields[index + 1]?.start ?? end - 1));
      });
    } else {
      const ends = new Map(statement.expectations.map((line) => [line.start, line.end]));
      for (let word = this.nextCode(); word.start < end - 1; word = this.nextCode()) {
        this.skipTo(word.start, true);
        const isGiven = word.text.toLowerCase() === 'given';
        const ending = ends.get(word.start) ?? (isGiven ? statement.given!.end : this.find(isText).start + 1);
        this.take('line', true, ending);
      }
    }
    this.skipTo(end - 1, true);
    this.take('closing', false, end);
  }

  /** Takes what lies between two items. A comment stays on the line that it was on. */
  skipTo(offset: number, isInBlock: boolean): void {
    for (let token; (token = this.tokens[this.next]) && token.start < offset; this.next++) {
      const last = this.items.at(-1);
      const following = this.tokens[this.next + 1];
      if (token.kind !== 'comment') {
        if (following) following.breaks = Math.max(following.breaks, token.breaks);
      } else if (last && token.breaks === 0) last.tokens.push(token);
      else this.items.push({ kind: 'comment', isInBlock, tokens: [token] });
    }
  }

  private take(kind: Item['kind'], isInBlock: boolean, end: number): void {
    const first = this.next;
    while (this.next < this.tokens.length && this.tokens[this.next]!.start < end) this.next++;
    const tokens = this.tokens.slice(first, this.next);
    if (kind === 'opening') {
      tokens.forEach((token, index) => {
        if (index > 0 && token.kind !== 'comment' && !isLineComment(tokens[index - 1]!)) token.breaks = 0;
      });
    }
    this.items.push({ kind, isInBlock, tokens });
  }

  private find(fits: (token: Token) => boolean): Token {
    let index = this.next;
    while (!fits(this.tokens[index]!)) index++;
    return this.tokens[index]!;
  }

  private nextCode(): Token {
    return this.find(({ kind }) => kind !== 'comment' && kind !== '|');
  }

  /** Just past the start of the last token before `limit` that is neither a comment nor the comma after the field. */
  private endOfField(limit: number): number {
    let end = 0;
    for (let index = this.next; this.tokens[index]!.start < limit; index++) {
      const { kind, start } = this.tokens[index]!;
      if (kind !== 'comment' && kind !== ',') end = start + 1;
    }
    return end;
  }
}

function isText({ kind }: Token): boolean {
  return kind === 'text';
}
