import type { Span } from '../../diagnostics/source.js';
import type { Escape, EscapeMode, Position } from '../../escaping/position.js';
import type { FormatterOptions } from '../../registry/definitions.js';
import type { Part } from '../../syntax/template-tree.js';
import { TEXT } from '../../values/types.js';
import type { Node, Running } from '../bound.js';
import type { Scope } from '../scope.js';

export interface Tag {
  readonly format: (text: Node) => Node;
  /** It opened in a page's text, and so leaves alone the markup that it encloses. */
  readonly skipsMarkup: boolean;
}

/** Follows the place in the page, URL or command that a template has reached, while its parts are bound in order. */
export class Output {
  /** The tags around this place that apply to each piece of text. The innermost is first. */
  tags: readonly Tag[] = [];
  /** For each loop, the place that covers the start of all its turns. */
  readonly loopStarts = new Map<Part, Position>();

  constructor(
    readonly mode: EscapeMode,
    public position: Position,
    /** Binds nested parts. It is handed in, because specs and parts hold each other. */
    readonly bindParts: (parts: readonly Part[], at: Span, output: Output, scope: Scope) => Node,
  ) {}

  /** The tags that apply at this place. */
  tagsHere(isMarkup = !this.position.isPlainText): readonly Tag[] {
    return isMarkup ? this.tags.filter(({ skipsMarkup }) => !skipsMarkup) : this.tags;
  }

  passText(text: string, at: Span, scope: Scope): void {
    this.position = scope.binding.report.attempt(at, () => this.position.afterText(text)) ?? this.position;
  }

  /** How a value that is inserted here is escaped. */
  passValue(gives: FormatterOptions['gives'], at: Span, scope: Scope): Escape | undefined {
    const insertion = scope.binding.report.attempt(at, () => this.position.insert(gives));
    this.position = insertion?.next ?? this.position;
    return insertion?.escape;
  }

  /** Binds alternatives that all start here. They must end in the same kind of place. */
  branches(alternatives: readonly (readonly Part[])[], at: Span, scope: Scope): Node[] {
    const start = this.position;
    let end: Position | undefined;
    const nodes = alternatives.map((parts) => {
      this.position = start;
      const node = this.bindParts(parts, at, this, scope);
      end = end ? this.merged(end, at, scope) : this.position;
      return node;
    });
    this.position = end ?? start;
    return nodes;
  }

  /** The place where the way to here meets a way that ended at `other`. */
  merged(other: Position, at: Span, scope: Scope): Position {
    const merged = other.merge(this.position);
    if (merged) return merged;
    const message = `One way through this ends ${other.description} and another ${this.position.description}, so later values cannot be escaped.`;
    scope.binding.report.add(
      at,
      'unsafe',
      message,
      'Close each tag or quote in the same branch or loop that opens it.',
    );
    return other;
  }
}

export function applyNode(
  at: Span,
  args: readonly Node[],
  apply: (run: Running, values: readonly unknown[]) => unknown,
  maySuspend = false,
): Node {
  return { kind: 'apply', args, apply, maySuspend, at, type: TEXT };
}

export function constantText(value: string, at: Span): Node {
  return { kind: 'constant', value, at, type: TEXT };
}
