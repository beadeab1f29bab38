import type { Item } from './items.js';
import type { Token } from './tokens.js';

/** One line of output, in the pieces that are aligned with those of its neighbours. */
export interface Line {
  readonly indent: number;
  readonly followsBlank: boolean;
  label?: string;
  code: string;
  /** From the rule's first colon on. */
  steps?: string;
  /** Whether it starts with a later colon of its rule. */
  readonly isStep: boolean;
  comment?: string;
}

interface Bracket {
  /** Of the line on which it was opened. */
  readonly indent: number;
  readonly isGroup: boolean;
  /** How many `?` inside it still wait for their colon. */
  questions: number;
}

/** What a token is there for, where its kind does not tell. */
type Role = 'step' | 'choice' | 'prefix' | 'suffix' | undefined;

const INDENT = 2;
const OPENERS = new Set(['(', '[', '{']);
const CLOSERS = new Set([')', ']', '}']);
const NO_SPACE_BEFORE = new Set([')', ']', ',', '.', '?.']);
const NO_SPACE_AFTER = new Set(['(', '[', '.', '?.', '...', '!']);

/** Spaces and indents one item. Its line breaks stay where the author put them. */
export function linesOf(item: Item, expressionStarts: ReadonlySet<number>): Line[] {
  return new LineWriter(item, expressionStarts).write();
}

class LineWriter {
  private readonly lines: Line[] = [];
  private readonly base: number;
  private readonly brackets: Bracket[];
  private hasSteps = false;
  /** The last token that was not a comment. */
  private code: Token | undefined;

  constructor(
    private readonly item: Item,
    private readonly expressionStarts: ReadonlySet<number>,
  ) {
    this.base = item.isInBlock ? INDENT : 0;
    this.brackets = [{ indent: this.base, isGroup: true, questions: 0 }];
  }

  write(): Line[] {
    const { tokens } = this.item;
    let previousRole: Role;
    tokens.forEach((token, index) => {
      const role = this.roleOf(token);
      const previous = tokens[index - 1];
      const startsLine = !previous || token.breaks > 0;
      if (startsLine) this.startLine(token, index, role);
      const space = startsLine || isTight(previous, previousRole, token, role) ? '' : ' ';
      this.add(token, role, space, tokens[index + 1]);
      this.track(token);
      previousRole = role;
    });
    return this.lines;
  }

  private roleOf({ kind, start }: Token): Role {
    const bracket = this.brackets.at(-1)!;
    const item = this.item.kind;
    const hasExpressions = item === 'rule' || item === 'line';
    switch (kind) {
      case '?':
        if (item === 'field') return 'suffix';
        bracket.questions++;
        return undefined;
      case ':':
        if (bracket.questions === 0) return item === 'rule' && this.brackets.length === 1 ? 'step' : 'suffix';
        bracket.questions--;
        return 'choice';
      case '-':
        return !hasExpressions || this.expressionStarts.has(start) ? 'prefix' : undefined;
      case '(':
      case '[':
        return (hasExpressions ? !this.expressionStarts.has(start) : item === 'field' && kind === '[')
          ? 'suffix'
          : undefined;
      default:
        return undefined;
    }
  }

  private startLine(token: Token, index: number, role: Role): void {
    const isEdge = index > 0 && (CLOSERS.has(token.kind) || OPENERS.has(this.item.tokens[index - 1]!.kind));
    this.lines.push({
      indent: this.indentOf(token),
      followsBlank: token.breaks > 1 && !isEdge,
      code: '',
      isStep: role === 'step' && this.hasSteps,
    });
  }

  private indentOf({ kind }: Token): number {
    const { code, brackets, item } = this;
    const { indent, isGroup } = brackets.at(-1)!;
    if (!code || code.kind === 'label' || item.kind === 'opening') return this.base;
    if (CLOSERS.has(kind)) return indent;
    const startsPart = code.kind === ',' || OPENERS.has(code.kind) || kind === 'comment' || kind === ',';
    return indent + (isGroup || startsPart || item.kind === 'field' ? INDENT : 2 * INDENT);
  }

  private add(token: Token, role: Role, space: string, next: Token | undefined): void {
    const line = this.lines.at(-1)!;
    const isLast = !next || next.breaks > 0;
    if (token.kind === 'label' && !isLast) line.label = token.text;
    else if (token.kind === 'comment' && isLast && space !== '') line.comment = token.text;
    else if (role === 'step' && !this.hasSteps && space !== '') line.steps = token.text;
    else if (line.steps !== undefined) line.steps += space + token.text;
    else line.code += (line.code === '' ? '' : space) + token.text;
    this.hasSteps ||= role === 'step';
  }

  private track(token: Token): void {
    const { kind, start } = token;
    if (kind !== 'comment') this.code = token;
    if (OPENERS.has(kind)) {
      const isGroup = kind === '(' && this.expressionStarts.has(start);
      this.brackets.push({ indent: this.lines.at(-1)!.indent, isGroup, questions: 0 });
    } else if (CLOSERS.has(kind) && this.brackets.length > 1) this.brackets.pop();
  }
}

function isTight(previous: Token, previousRole: Role, token: Token, role: Role): boolean {
  if (previous.kind === 'comment' || token.kind === 'comment') return false;
  // [EVAL] would start a script.
  if (previous.kind === '[' && token.text === 'EVAL') return false;
  if (previous.kind === '{') return token.kind === '}';
  return (
    previousRole === 'prefix' ||
    role === 'suffix' ||
    NO_SPACE_AFTER.has(previous.kind) ||
    NO_SPACE_BEFORE.has(token.kind)
  );
}
