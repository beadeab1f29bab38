import type { Span } from '../diagnostics/source.js';
import type { ArithmeticOperator } from '../values/arithmetic.js';
import type { ComparisonOperator } from '../values/compare.js';

// Expressions as they were written. Every node is its own span. A run of one operator, a path and an else-if ladder are
// flat lists, so that their length never becomes depth.

export type Scalar = string | number | boolean | null;

/** `Template` is the tree of a `$'…'` text, which in turn holds expressions. */
export type ExpressionOf<Template> = Span &
  (
    | { readonly kind: 'literal'; readonly value: Scalar }
    | { readonly kind: 'name'; readonly name: string }
    /** `$` and `#`. */
    | { readonly kind: 'facts' | 'previous' }
    /** The `0` of `{0}` in a template. */
    | { readonly kind: 'argument'; readonly index: number }
    | { readonly kind: 'list'; readonly items: readonly ExpressionOf<Template>[] }
    | {
        readonly kind: 'object';
        readonly entries: readonly { readonly key: string; readonly value: ExpressionOf<Template> }[];
      }
    | { readonly kind: 'group' | 'not' | 'negate'; readonly operand: ExpressionOf<Template> }
    | { readonly kind: 'path'; readonly base: ExpressionOf<Template>; readonly steps: readonly StepOf<Template>[] }
    | { readonly kind: 'call'; readonly name: string; readonly args: readonly ArgumentOf<Template>[] }
    | { readonly kind: 'lambda'; readonly parameters: readonly string[]; readonly body: ExpressionOf<Template> }
    | {
        readonly kind: 'logic';
        readonly operator: '&&' | '||' | '??';
        readonly operands: readonly ExpressionOf<Template>[];
      }
    | {
        readonly kind: 'comparison';
        readonly operator: ComparisonOperator;
        readonly left: ExpressionOf<Template>;
        readonly right: ExpressionOf<Template>;
      }
    /** `operators[i]` stands between `operands[i]` and the next. */
    | {
        readonly kind: 'arithmetic';
        readonly operators: readonly ArithmeticOperator[];
        readonly operands: readonly ExpressionOf<Template>[];
      }
    | {
        readonly kind: 'conditional';
        readonly cases: readonly { readonly when: ExpressionOf<Template>; readonly result: ExpressionOf<Template> }[];
        readonly otherwise: ExpressionOf<Template>;
      }
    | { readonly kind: 'script'; readonly code: Span }
    | { readonly kind: 'template'; readonly template: Template }
    /** Stands where a syntax error has been reported. */
    | { readonly kind: 'invalid' }
  );

/** `optional` is `?.`. The span of a member or a method starts at its name. */
export type StepOf<Template> = Span & { readonly optional: boolean } & (
    | { readonly kind: 'member'; readonly name: string }
    | { readonly kind: 'index'; readonly index: ExpressionOf<Template> }
    | { readonly kind: 'method'; readonly name: string; readonly args: readonly ArgumentOf<Template>[] }
  );

export interface ArgumentOf<Template> {
  readonly name?: string;
  readonly spread?: boolean;
  readonly value: ExpressionOf<Template>;
}
