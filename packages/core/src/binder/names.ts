import { isInHeader, type Span } from '../diagnostics/source.js';
import { limitError } from '../values/limits.js';
import { readExact } from '../values/read.js';
import { ANY, BOOLEAN } from '../values/types.js';
import type { Node, Running } from './bound.js';
import { invalidNode, noteAction, noteHostCode, variableNode, type Scope } from './scope.js';

/** A variable, a `let` or a computed fact of that name. Undefined means that it is a fact. */
export function bindKnownName(name: string, at: Span, scope: Scope): Node | undefined {
  const { facts } = scope.binding;
  const exact = lookUp(name, at, scope, true);
  if (exact || (facts.kind === 'object' && facts.fields.has(name))) return exact;
  const near = lookUp(name, at, scope, false);
  return near && facts.kind !== 'object' && !isInHeader(at) ? unlessFact(name, near, at, scope) : near;
}

/** `VAT` is `let vat` only while the data has no fact that is spelt exactly so. */
function unlessFact(name: string, otherwise: Node, at: Span, scope: Scope): Node {
  const apply = (run: Running): boolean => readExact(run.facts, name) !== undefined;
  const when: Node = { kind: 'apply', args: [], apply, maySuspend: false, at, type: BOOLEAN };
  const step = {
    key: name,
    at,
    isTolerant: true,
    field: undefined,
    isLast: true,
    isArgument: false,
    isCallable: false,
  };
  const result: Node = {
    kind: 'read',
    base: { kind: 'facts', at, type: scope.binding.facts },
    steps: [step],
    at,
    type: ANY,
  };
  return { kind: 'conditional', cases: [{ when, result }], otherwise, at, type: ANY };
}

export function lookUp(name: string, at: Span, scope: Scope, exactly: boolean): Node | undefined {
  const { definitions, registry } = scope.binding;
  const matches = (other: string): boolean =>
    other === name || (!exactly && other.toLowerCase() === name.toLowerCase());
  const variable = scope.variables.findLast((candidate) => matches(candidate.name));
  if (variable) return variableNode(variable, at);
  if (definitions?.hasLet(name, exactly)) return bindUse('let', name, at, scope);
  const fact =
    exactly || registry.facts.size === 0
      ? registry.facts.get(name)
      : [...registry.facts.values()].find((candidate) => matches(candidate.name));
  if (!fact) return undefined;
  noteHostCode(scope, fact.name, at, fact.isAsync);
  return { kind: 'computed', fact, at, type: ANY };
}

/** A use of one of the file's definitions. What that one does, this one does too. */
export function bindUse(kind: 'let' | 'callable', name: string, at: Span, scope: Scope): Node {
  const { traits, binding } = scope;
  const definition = binding.definitions!.use(kind, name, at);
  if (!definition) return invalidNode(at);
  const used = definition.traits;
  traits.uses.add(definition);
  traits.asynchronous ??= used.asynchronous;
  traits.suspensions += Math.min(1, used.suspensions);
  traits.depth = Math.max(traits.depth, used.depth + 1);
  traits.height = Math.max(traits.height, used.height);
  if (used.action !== undefined && definition.kind === 'set') noteAction(scope, used.action, at, definition.name);
  if (traits.depth > binding.environment.limits.depth) {
    binding.report.attempt(at, () => {
      throw limitError('depth', binding.environment.limits);
    });
  }
  return { kind: 'use', definition, at, type: definition.type };
}

/** The names that a misspelt one may have meant, beside the facts. */
export function knownNames({ variables, binding }: Scope): string[] {
  return [
    ...variables.map(({ name }) => name),
    ...(binding.definitions?.letNames ?? []),
    ...binding.registry.facts.keys(),
  ];
}
