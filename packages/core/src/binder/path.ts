import type { Span } from '../diagnostics/source.js';
import type { Expression, Step } from '../syntax/template-tree.js';
import { ANY, NULL, unionOf, withoutNull } from '../values/types.js';
import type { Node } from './bound.js';
import { bindCall } from './call.js';
import { bindKnownName } from './names.js';
import { enter, leave } from './nesting.js';
import { bindRead, type Key } from './read.js';
import { newVariable, variableNode, type Scope } from './scope.js';

/** A name, `$` or any other operand, with the members, indexes and method calls that follow it. */
export function bindPath(base: Expression, steps: readonly Step[], scope: Scope, isTested: boolean): Node {
  const { binding } = scope;
  const path = { start: base.start, scope, isTested, isOptional: steps.some((step) => step.optional) };
  const dotted = base.kind === 'name' ? findDottedCommand(base.name, steps, scope) : undefined;
  if (dotted) {
    const call = bindCall(dotted.name, undefined, dotted.step.args, upTo(dotted.step, base.start), scope);
    return follow(call, [], steps.slice(steps.indexOf(dotted.step) + 1), path);
  }
  const facts: Node = { kind: 'facts', at: base, type: binding.facts };
  if (base.kind === 'facts' && steps[0]?.kind !== 'member' && steps[0]?.kind !== 'index') scope.traits.reads.add('$');
  if (base.kind === 'facts') return follow(facts, [], steps, path);
  if (base.kind === 'argument')
    return follow(facts, [{ key: base.index, at: base, keyAt: base, isArgument: true }], steps, path);
  if (base.kind !== 'name')
    return follow(
      binding.bind(base, scope, base.kind === 'group' && (path.isOptional || (isTested && !steps.some(isMethod)))),
      [],
      steps,
      path,
    );
  const known =
    binding.holes && !scope.variables.some(({ name }) => name === base.name)
      ? binding.holes(base.name, base, false)
      : bindKnownName(base.name, base, scope);
  return known
    ? follow(known, [], steps, path)
    : follow(facts, [{ key: base.name, at: base, keyAt: base }], steps, path);
}

/** Applies the calls of a spec such as `Trim().PadLeft(8)` to a value. */
export function bindSteps(value: Node, steps: readonly Step[], scope: Scope): Node {
  const beside = enter(scope, steps[0]!);
  const node = follow(value, [], steps, {
    start: steps[0]!.start,
    scope,
    isTested: false,
    isOptional: steps.some((step) => step.optional),
  });
  leave(beside, scope, steps[0]!);
  return node;
}

const isMethod = (step: Step): boolean => step.kind === 'method';
const upTo = ({ source, end }: Span, start: number): Span => ({ source, start, end });

/** In `A.B(…)`, the command that is registered as `A.B`. */
function findDottedCommand(
  first: string,
  steps: readonly Step[],
  scope: Scope,
): { name: string; step: Step & { kind: 'method' } } | undefined {
  let name = first;
  for (const step of steps) {
    if (step.kind === 'index' || step.optional) return undefined;
    name += `.${step.name}`;
    if (step.kind !== 'method') continue;
    const { registry, definitions } = scope.binding;
    // With no such method either, the dotted name makes the better message if other commands share its prefix.
    const isMisspelt = (): boolean =>
      registry.commandNames.some((other) => other.toLowerCase().startsWith(`${first.toLowerCase()}.`));
    return registry.commandsNamed(name) ||
      (!registry.commandsNamed(step.name) && !definitions?.hasCallable(step.name) && isMisspelt())
      ? { name, step }
      : undefined;
  }
  return undefined;
}

interface Path {
  readonly start: number;
  readonly scope: Scope;
  readonly isTested: boolean;
  /** Whether it has a `?.` anywhere. */
  readonly isOptional: boolean;
}

function follow(base: Node, keys: Key[], steps: readonly Step[], path: Path): Node {
  const { scope } = path;
  for (const [position, step] of steps.entries()) {
    const at = upTo(step, path.start);
    if (step.kind !== 'method') {
      keys.push({
        key: step.kind === 'member' ? step.name : keyOf(scope.binding.bind(step.index, scope)),
        at,
        keyAt: step,
      });
      continue;
    }
    // The call holds all that came before it.
    scope.traits.height++;
    const value = bindRead(base, keys, scope, path.isOptional);
    const finish = (receiver: Node): Node =>
      follow(bindCall(step.name, receiver, step.args, at, scope, step), [], steps.slice(position + 1), path);
    if (!steps.slice(0, position + 1).some(({ optional }) => optional)) return finish(value);
    const variable = newVariable('', value.type.kind === 'null' ? ANY : withoutNull(value.type));
    const body = finish(variableNode(variable, value.at));
    return { kind: 'with', variable, value, body, skipsNull: true, at: body.at, type: unionOf([body.type, NULL]) };
  }
  return bindRead(base, keys, scope, path.isTested || path.isOptional);
}

function keyOf(index: Node): Key['key'] {
  return index.kind === 'constant' && (typeof index.value === 'string' || typeof index.value === 'number')
    ? index.value
    : index;
}
