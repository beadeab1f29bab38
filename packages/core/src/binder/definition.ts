import type { Span } from '../diagnostics/source.js';
import type { EscapeMode } from '../escaping/position.js';
import type { Policy, RuleTree } from '../syntax/file-tree.js';
import type { Expression, TemplateTree } from '../syntax/template-tree.js';
import { ANY, ANY_LIST, NULL, TEXT, unionOf, withoutNull, type Type } from '../values/types.js';
import type { Definition, ExpressionDefinition, Node, Rule, RuleSet, TemplateDefinition } from './bound.js';
import { bindExpression } from './expression.js';
import { newVariable, topScope, within, type Binding, type Scope } from './scope.js';
import { checkLastRule, checkSteps } from './slips.js';
import { bindTemplate } from './template/parts.js';

// Binds each kind of thing that can be run.

export function startBinding(given: Omit<Binding, 'nesting' | 'bind' | 'bindText'>): Binding {
  return {
    nesting: { levels: 0 },
    bind: bindExpression,
    bindText: (template, scope) => bindTemplate(template, 'none', scope).body,
    ...given,
  };
}

export function defineSet(
  name: string,
  at: Span,
  trees: readonly RuleTree[],
  policy: Policy,
  binding: Binding,
): RuleSet {
  const forChecks = topScope(binding, 'a check');
  const forSteps = { ...forChecks, pureIn: undefined };
  const rules = trees.map((tree) => bindRule(tree, forChecks, forSteps));
  for (const rule of rules) checkSteps(rule, forSteps);
  if (rules.length > 1) checkLastRule(rules.at(-1)!.check, forChecks);
  const values = rules.map(({ steps }) => steps.at(-1)!.value);
  const members = writtenMembers(values);
  const results = new Set<Type>([NULL, ...(members ? [objectWith(members)] : values.map(({ type }) => type))]);
  return {
    kind: 'set',
    name,
    at,
    policy,
    rules,
    traits: forChecks.traits,
    type: policy === 'all' ? ANY_LIST : unionOf([...results]),
  };
}

/** The members that a set's value can have, where each rule gives null or an object written out, as in a table. */
function writtenMembers(values: readonly Node[]): Set<string> | undefined {
  const names = new Set<string>();
  for (const value of values) {
    if (value.kind === 'object') for (const key of value.keys) names.add(key);
    else if (value.type.kind !== 'null') return undefined;
  }
  return names.size > 0 ? names : undefined;
}

function objectWith(members: Iterable<string>): Type {
  const field = { type: ANY, optional: false, unchecked: true };
  return { kind: 'object', fields: new Map([...members].map((name) => [name, field])) };
}

function bindRule(tree: RuleTree, forChecks: Scope, forSteps: Scope): Rule {
  const check = bindExpression(tree.check, forChecks, true);
  let type = withoutNull(check.type);
  const steps = tree.steps.map((step) => {
    const previous = newVariable('#', type);
    const value = bindExpression(step, within(forSteps, previous));
    type = value.type;
    return { previous, value };
  });
  return { at: tree, label: tree.label, check, steps };
}

/** `pureIn` names the place if it may call no action. */
export function defineExpression(expression: Expression, binding: Binding, pureIn?: string): ExpressionDefinition {
  const scope = topScope(binding, pureIn);
  const body = bindExpression(expression, scope);
  return { kind: 'expression', name: '', at: expression, body, traits: scope.traits, type: body.type };
}

export function defineTemplate(
  name: string,
  template: TemplateTree,
  escape: EscapeMode,
  binding: Binding,
): TemplateDefinition {
  const scope = topScope(binding, 'a template');
  return {
    kind: 'template',
    name,
    at: template,
    escape,
    ...bindTemplate(template, escape, scope),
    traits: scope.traits,
    type: TEXT,
  };
}

/** The definitions and all that they use, each once. */
export function reachableFrom(definitions: Iterable<Definition>): Set<Definition> {
  const reached = new Set(definitions);
  for (const definition of reached) for (const used of definition.traits.uses) reached.add(used);
  return reached;
}
