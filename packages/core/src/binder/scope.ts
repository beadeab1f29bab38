import type { ErrorCode } from '../diagnostics/error.js';
import type { Report } from '../diagnostics/report.js';
import type { Span } from '../diagnostics/source.js';
import type { Registry } from '../registry/registry.js';
import type { Sandbox } from '../registry/sandbox.js';
import type { Expression, TemplateTree } from '../syntax/template-tree.js';
import type { Environment } from '../values/environment.js';
import { ANY, type Type } from '../values/types.js';
import type { Definition, Node, Traits, Variable } from './bound.js';

/** The lets, sets and templates of a rule file, each bound when it is first used. */
export interface Definitions {
  readonly letNames: readonly string[];
  readonly callableNames: readonly string[];
  hasLet(name: string, exactly: boolean): boolean;
  hasCallable(name: string): boolean;
  isBeingBound(letName: string): boolean;
  /** Undefined after it reported a cycle. */
  use(kind: 'let' | 'callable', name: string, at: Span): Definition | undefined;
}

/** What all definitions of one compile share. */
export interface Binding {
  readonly report: Report;
  readonly registry: Registry;
  readonly sandbox: Sandbox | undefined;
  readonly missingIsNull: boolean;
  /** For checking literals. */
  readonly environment: Environment;
  /** The declared type of the facts. */
  readonly facts: Type;
  readonly definitions?: Definitions | undefined;
  /** In a logging template, gives the argument for a name. `isHole` takes the next one even for a name seen before. */
  readonly holes?: ((name: string, at: Span, isHole: boolean) => Node) | undefined;
  /** Told of each map in a template, with its keys (undefined for `*`) and its value's type, for `check`. */
  readonly onMap?: (at: Span, keys: readonly (string | undefined)[], type: Type) => void;
  /** How deep the binder now is, through all the definitions that it is in the middle of. */
  readonly nesting: { levels: number };
  /** These two are handed in, because every part of the binder needs them and they need every part. */
  bind(expression: Expression, scope: Scope, isTested?: boolean): Node;
  bindText(template: TemplateTree, scope: Scope): Node;
}

/** What a piece of text can see and may do. */
export interface Scope {
  readonly binding: Binding;
  readonly traits: Traits;
  /** The innermost is last. */
  readonly variables: readonly Variable[];
  /** Where actions are not allowed, that place in words, such as `a check`. */
  readonly pureIn: string | undefined;
}

export function topScope(binding: Binding, pureIn: string | undefined): Scope {
  const traits = {
    reads: new Set<string>(),
    uses: new Set<Definition>(),
    action: undefined,
    asynchronous: undefined,
    suspensions: 0,
    depth: 0,
    height: 0,
    nodes: 0,
  };
  return { binding, traits, variables: [], pureIn };
}

export function newVariable(name: string, type: Type): Variable {
  return { name, type, isUsed: false };
}

export function within(scope: Scope, ...variables: Variable[]): Scope {
  return {
    binding: scope.binding,
    traits: scope.traits,
    variables: [...scope.variables, ...variables],
    pureIn: scope.pureIn,
  };
}

export function variableNode(variable: Variable, at: Span): Node {
  variable.isUsed = true;
  return { kind: 'variable', variable, at, type: variable.type };
}

/** Stands where an error has been reported. It has no type, so it causes no more of them. */
export function invalidNode(at: Span): Node {
  return { kind: 'facts', at, type: ANY };
}

export function refuse(scope: Scope, at: Span, code: ErrorCode, message: string, hint?: string): Node {
  scope.binding.report.add(at, code, message, hint);
  return invalidNode(at);
}

/** Notes a call of a host's code, which may give a promise whether or not it says so. */
export function noteHostCode({ traits }: Scope, name: string, at: Span, isAsync: boolean): void {
  traits.suspensions++;
  if (isAsync) traits.asynchronous ??= { name, at };
}

/** Notes that `action` may be called here, directly or `through` a set. */
export function noteAction(scope: Scope, action: string, at: Span, through?: string): void {
  scope.traits.action ??= action;
  if (scope.pureIn === undefined) return;
  const what = through === undefined ? `${action} is an action` : `${through} calls the action ${action}`;
  refuse(
    scope,
    at,
    'effect',
    `${what}, and ${scope.pureIn} may not change anything.`,
    `Call it in a step of a rule, after the colon: check : ${through ?? action}(…)`,
  );
}
