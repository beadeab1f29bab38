import type { Span } from '../diagnostics/source.js';
import type { Escape, EscapeMode } from '../escaping/position.js';
import type { Command } from '../registry/command.js';
import type { Context } from '../registry/context.js';
import type { Candidate } from '../registry/overloads.js';
import type { ComputedFact } from '../registry/registry.js';
import type { Policy } from '../syntax/file-tree.js';
import type { ArithmeticOperator } from '../values/arithmetic.js';
import type { Awaitable } from '../values/awaitable.js';
import type { ComparisonOperator } from '../values/compare.js';
import type { Environment } from '../values/environment.js';
import { STEPS_TO_MAKE } from '../values/limits.js';
import type { Field, Type } from '../values/types.js';

// The bound tree: every name resolved, every spec compiled. Both back ends and the analyses work on it.

/** What a function in the tree may use of the run. */
export interface Running extends Environment {
  readonly facts: unknown;
  readonly context: Context;
  /** Calls a plugin's code, and takes its result or its failure into the language. `what` names it in messages. */
  callPlugin(what: string, work: () => unknown): Awaitable<unknown>;
}

/** A lambda's or a loop's variable, or `#`. Its identity is what counts. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
  isUsed: boolean;
}

/** One member or item of a path. */
export interface ReadStep {
  readonly key: string | number | Node;
  /** The path up to and including this step. */
  readonly at: Span;
  /** Whether it is null, and not an error, when absent. */
  readonly isTolerant: boolean;
  /** What the value is checked against. */
  readonly field: Field | undefined;
  readonly isLast: boolean;
  /** The `0` of `{0}`, which is an error past the list's end. */
  readonly isArgument: boolean;
  /** Whether a command or a set has this name, so that the author may have left out the parentheses. */
  readonly isCallable?: boolean;
}

export interface CallSite {
  readonly at: Span;
  /** The overloads that the call may reach. */
  readonly overloads: readonly Command[];
  /** Undefined when a spread argument leaves the count open until the run. */
  readonly candidates: readonly Candidate[] | undefined;
  readonly args: readonly { readonly name?: string | undefined; readonly spread?: boolean | undefined }[];
}

export type Node = { readonly at: Span; readonly type: Type } & (
  | { readonly kind: 'constant'; readonly value: unknown }
  | { readonly kind: 'facts' }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'computed'; readonly fact: ComputedFact }
  /** A `let`, or a call of a set, a table or a template. */
  | { readonly kind: 'use'; readonly definition: Definition }
  | { readonly kind: 'read'; readonly base: Node; readonly steps: readonly ReadStep[] }
  | { readonly kind: 'list'; readonly items: readonly Node[] }
  | { readonly kind: 'object'; readonly keys: readonly string[]; readonly values: readonly Node[] }
  | { readonly kind: 'not' | 'negate'; readonly operand: Node }
  | { readonly kind: 'logic'; readonly operator: '&&' | '||' | '??'; readonly operands: readonly Node[] }
  | { readonly kind: 'comparison'; readonly operator: ComparisonOperator; readonly left: Node; readonly right: Node }
  | {
      readonly kind: 'arithmetic';
      readonly operators: readonly ArithmeticOperator[];
      readonly operands: readonly Node[];
    }
  | {
      readonly kind: 'conditional';
      readonly cases: readonly { readonly when: Node; readonly result: Node }[];
      readonly otherwise: Node;
    }
  | { readonly kind: 'call'; readonly site: CallSite; readonly args: readonly Node[] }
  /** `cost` is the steps that each call spends. */
  | {
      readonly kind: 'lambda';
      readonly parameters: readonly Variable[];
      readonly body: Node;
      readonly cost: number;
      readonly maySuspend: boolean;
    }
  /** Evaluates `body` with a variable set. With `skipsNull`, a null value gives null instead. */
  | {
      readonly kind: 'with';
      readonly variable: Variable;
      readonly value: Node;
      readonly body: Node;
      readonly skipsNull: boolean;
    }
  /** A function that the binder made, such as a formatter's or a script's call. It throws errors with no place. */
  | {
      readonly kind: 'apply';
      readonly args: readonly Node[];
      readonly apply: (run: Running, values: readonly unknown[]) => unknown;
      readonly maySuspend: boolean;
    }
  /** The branch at the position that `selector` gives. */
  | { readonly kind: 'switch'; readonly selector: Node; readonly branches: readonly Node[] }
  /** Joins a template's own text and nodes that give text. */
  | { readonly kind: 'concat'; readonly parts: readonly (string | Node)[] }
  /** A value as text: shown (by default as plain text), then escaped. */
  | {
      readonly kind: 'insert';
      readonly value: Node;
      readonly show: Show | undefined;
      readonly escape: Escape | undefined;
    }
  | {
      readonly kind: 'loop';
      readonly list: Node;
      readonly item: Variable;
      readonly loop: Variable;
      readonly body: Node;
      readonly otherwise: Node;
      readonly cost: number;
    }
);

export type NodeKind<Kind extends Node['kind']> = Node & { readonly kind: Kind };

export type Show = (value: unknown, environment: Environment) => string;

/** A rule that fired: its `@label`, if it has one, and its line, or its row in a table. */
export interface Fired {
  readonly label?: string;
  readonly line: number;
}

export interface Rule {
  readonly at: Span;
  readonly label: string | undefined;
  readonly check: Node;
  /** Each step, with the variable that is `#` in it. */
  readonly steps: readonly { readonly previous: Variable; readonly value: Node }[];
}

/** What a definition does, itself or through what it uses. */
export interface Traits {
  /** The paths of the facts that its own text reads. */
  readonly reads: Set<string>;
  readonly uses: Set<Definition>;
  /** The name of an action that it may call. */
  action: string | undefined;
  /** A use of something that is declared asynchronous. */
  asynchronous: { readonly name: string; readonly at: Span } | undefined;
  /** Counts the places where it may meet a promise. */
  suspensions: number;
  /** The longest chain of definitions below it. */
  depth: number;
  /** The levels of its tree, with those of the definitions that it uses. While binding, those of the current node. */
  height: number;
  nodes: number;
}

interface Defined {
  readonly name: string;
  readonly at: Span;
  readonly type: Type;
  readonly traits: Traits;
}

export interface RuleSet extends Defined {
  readonly kind: 'set';
  readonly policy: Policy;
  readonly rules: readonly Rule[];
}

export interface Let extends Defined {
  readonly kind: 'let';
  readonly body: Node;
  /** Where a run keeps its value. */
  readonly slot: number;
}

export interface TemplateDefinition extends Defined {
  readonly kind: 'template';
  readonly body: Node;
  readonly escape: EscapeMode;
  /** Whether it leaves no tag, quote or the like open, so that it can be inserted in another. */
  readonly isWhole: boolean;
}

export interface ExpressionDefinition extends Defined {
  readonly kind: 'expression';
  readonly body: Node;
}

export type Definition = RuleSet | Let | TemplateDefinition | ExpressionDefinition;

/** The steps that evaluating this many nodes once is charged. */
export function costOf(nodes: number): number {
  return 1 + (nodes >> 5);
}

/** The steps that one use of a set or a template is charged. Under `all`, a set makes a list. */
export function costOfUse(definition: Definition): number {
  const makesList = definition.kind === 'set' && definition.policy === 'all';
  return costOf(definition.traits.nodes) + (makesList ? 2 * STEPS_TO_MAKE + (definition.rules.length >> 1) : 0);
}

/** The steps that joining a template's pieces is charged. The runtime keeps a link for each, however short it is. */
export function costOfJoining({ parts }: NodeKind<'concat'>): number {
  return 2 * parts.length;
}
