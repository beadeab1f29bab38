import type { Span } from '../diagnostics/source.js';
import type { EscapeMode } from '../escaping/position.js';
import type { Field } from '../values/types.js';
import type { Expression, TemplateTree } from './template-tree.js';

// Chains and rule files as they were written.

/** Which passing rules fire: the first, all of them in order, or the only one. */
export const POLICIES = ['first', 'all', 'unique'] as const;

/** Which passing rules of a set fire: the first, all of them, or the only one. */
export type Policy = (typeof POLICIES)[number];

export interface RuleTree extends Span {
  readonly kind: 'rule';
  readonly label: string | undefined;
  /** `*` is the literal `true`. */
  readonly check: Expression;
  readonly steps: readonly Expression[];
}

export interface Named {
  readonly name: string;
  readonly nameAt: Span;
}

export interface FieldTree extends Span {
  readonly name: string;
  readonly field: Field;
}

export interface TestTree extends Span {
  readonly kind: 'test';
  readonly name: string;
  readonly given: Expression | undefined;
  /** ISO 8601 text. */
  readonly now: string | undefined;
  readonly expectations: readonly Expectation[];
}

/** `expect EXPRESSION`, or `expect EXPRESSION calls A(…), B(…)`; `calls nothing` is the empty list. */
export interface Expectation extends Span {
  readonly expression: Expression;
  readonly calls: readonly Expression[] | undefined;
}

export type Statement =
  | RuleTree
  | TestTree
  | (Span &
      (
        | { readonly kind: 'version' }
        | { readonly kind: 'include'; readonly path: string }
        | { readonly kind: 'facts'; readonly fields: readonly FieldTree[] }
        | (Named & { readonly kind: 'let'; readonly value: Expression })
        | (Named & { readonly kind: 'rules'; readonly policy: Policy; readonly rules: readonly RuleTree[] })
        | (Named & { readonly kind: 'table'; readonly policy: Policy; readonly path: string })
        | (Named & { readonly kind: 'template'; readonly escape: EscapeMode; readonly template: TemplateTree })
      ));

export type StatementKind<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };
