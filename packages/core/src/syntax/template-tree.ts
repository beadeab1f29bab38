import type { Span } from '../diagnostics/source.js';
import type { OrderOperator } from '../values/compare.js';
import type { ArgumentOf, ExpressionOf, StepOf } from './tree.js';

// Templates as they were written. Templates and expressions hold each other, and this file ties that knot.

export type Expression = ExpressionOf<TemplateTree>;
export type Step = StepOf<TemplateTree>;
export type Argument = ArgumentOf<TemplateTree>;
export type ExpressionKind<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

export interface TemplateTree extends Span {
  readonly parts: readonly Part[];
}

export type Part = Text | Placeholder | IfBlock | ForBlock | TagBlock;

export interface Text extends Span {
  readonly kind: 'text';
  /** With doubled braces and escapes resolved. */
  readonly text: string;
}

/** `{head,width:spec}`. `{@Command:args}` has a call as its head, and `[EVAL]…[/EVAL]` a script. */
export interface Placeholder extends Span {
  readonly kind: 'placeholder';
  readonly head: Expression;
  /** Positive pads on the left. */
  readonly width?: number | undefined;
  readonly spec?: Spec | undefined;
  /** The `@` of a logging template's `{@Name}`. */
  readonly asJson?: boolean;
}

export interface IfBlock extends Span {
  readonly kind: 'if';
  readonly cases: readonly { readonly when: Expression; readonly parts: readonly Part[] }[];
  readonly otherwise: readonly Part[];
}

export interface ForBlock extends Span {
  readonly kind: 'for';
  readonly variable: string;
  readonly list: Expression;
  readonly parts: readonly Part[];
  readonly otherwise: readonly Part[];
}

/** `<upcase>…</upcase>`. */
export interface TagBlock extends Span {
  readonly kind: 'tag';
  readonly name: string;
  readonly parts: readonly Part[];
}

export type Spec = Span &
  (
    | {
        readonly kind: 'condition';
        readonly operator: '==' | '!=' | OrderOperator;
        readonly comparand: string;
        readonly whenTrue: readonly Part[];
        readonly whenFalse: readonly Part[];
      }
    | { readonly kind: 'calls'; readonly steps: readonly Step[] }
    | { readonly kind: 'formatter'; readonly name: string; readonly argument?: readonly Part[] }
    /** `chooser` names the formatter that picks the entry, as `plural` does. */
    | { readonly kind: 'map'; readonly entries: readonly MapEntry[]; readonly chooser?: string }
    | { readonly kind: 'choices'; readonly choices: readonly string[] }
    | { readonly kind: 'format'; readonly pattern: string }
  );

export interface MapEntry extends Span {
  /** Undefined for `*`. */
  readonly key: string | undefined;
  readonly parts: readonly Part[];
}
