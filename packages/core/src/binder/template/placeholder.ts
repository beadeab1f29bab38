import type { Span } from '../../diagnostics/source.js';
import type { Escape } from '../../escaping/position.js';
import { compileFormat } from '../../formats/format.js';
import type { FormatterOptions } from '../../registry/definitions.js';
import type { Placeholder, Spec } from '../../syntax/template-tree.js';
import { skipCharacters } from '../../values/characters.js';
import type { Environment } from '../../values/environment.js';
import { jsonText, plainText } from '../../values/text.js';
import { ANY, BOOLEAN, TEXT, withoutNull } from '../../values/types.js';
import type { Node, Show, Variable } from '../bound.js';
import { bindSteps } from '../path.js';
import { newVariable, refuse, variableNode, within, type Scope } from '../scope.js';
import { conditionHolds, keyFinder } from './choices.js';
import { bindFormatter } from './formatter.js';
import { bindHead } from './head.js';
import { applyNode, type Output } from './output.js';

export function bindPlaceholder(placeholder: Placeholder, output: Output, scope: Scope): Node {
  const { spec, width } = placeholder;
  const value = bindHead(placeholder.head, scope, acceptsAbsent(spec, scope));
  const insert = (node: Node, show?: Show, gives?: FormatterOptions['gives']): Node =>
    insertNode(
      node,
      width ? padding(width, show) : show,
      output.passValue(gives, placeholder, scope),
      output,
      placeholder,
    );
  if (!spec)
    return placeholder.asJson
      ? insert(value, jsonText)
      : insert(value, undefined, isEscapedAlready(value, output, scope) ? 'raw' : undefined);
  if (spec.kind === 'format') return insert(value, bindFormat(spec, value, scope));
  if (spec.kind === 'choices') {
    const find = keyFinder(
      spec.choices,
      'Correct the data, or add the value to the choices. To give another text for each value, write key=>text.',
    );
    return insert(value, (input, environment) => (find(input, environment), plainText(input, environment)));
  }
  const variable = newVariable('#', spec.kind === 'calls' ? withoutNull(value.type) : value.type);
  const inner = within(scope, variable);
  const holding = (body: Node, skipsNull = false): Node => ({
    kind: 'with',
    variable,
    value,
    body,
    skipsNull,
    at: placeholder,
    type: skipsNull ? ANY : body.type,
  });
  if (spec.kind === 'calls')
    return insert(holding(bindSteps(variableNode(variable, value.at), spec.steps, inner), true));
  if (spec.kind === 'formatter') {
    const formatter = scope.binding.registry.formatterNamed(spec.name)!;
    const argument = spec.argument && scope.binding.bindText({ ...spec, parts: spec.argument }, inner);
    return insert(
      holding(bindFormatter(formatter, variableNode(variable, value.at), argument, spec, scope)),
      undefined,
      formatter.definition.gives,
    );
  }
  const branching = (): Node => holding(bindBranches(spec, variable, output, inner));
  return width ? paddedBranches(width, branching, placeholder, output, scope) : branching();
}

function acceptsAbsent(spec: Spec | undefined, scope: Scope): boolean {
  if (spec?.kind === 'formatter')
    return scope.binding.registry.formatterNamed(spec.name)!.definition.acceptsAbsent ?? false;
  return spec?.kind === 'condition' && spec.comparand === '';
}

/** Whether it is another template with the same escaping, in a place where that one's text means the same. */
function isEscapedAlready(value: Node, output: Output, scope: Scope): boolean {
  if (value.kind !== 'use' || value.definition.kind !== 'template') return false;
  const { name, escape, isWhole } = value.definition;
  if (escape === 'none' || escape !== output.mode || !output.position.isPlainText) return false;
  if (!isWhole)
    refuse(
      scope,
      value.at,
      'unsafe',
      `The template ${name} leaves a tag or a quote open, so what follows it cannot be escaped.`,
      `Close it inside ${name}.`,
    );
  return true;
}

function bindFormat(spec: Spec & { kind: 'format' }, value: Node, scope: Scope): Show {
  const format = compileFormat(spec.pattern);
  const { kind } = withoutNull(value.type);
  if (kind === 'number' || kind === 'date') scope.binding.report.attempt(spec, () => format.verify(kind));
  return (input, environment) => format.apply(input, environment);
}

function bindBranches(
  spec: Spec & { kind: 'condition' | 'map' },
  variable: Variable,
  output: Output,
  scope: Scope,
): Node {
  const value = variableNode(variable, spec);
  if (spec.kind === 'condition') {
    const when = { ...applyNode(spec, [value], (run, [input]) => conditionHolds(spec, input, run)), type: BOOLEAN };
    const [result, otherwise] = output.branches([spec.whenTrue, spec.whenFalse], spec, scope) as [Node, Node];
    return { kind: 'conditional', cases: [{ when, result }], otherwise, at: spec, type: TEXT };
  }
  const keys = spec.entries.map(({ key }) => key);
  const find = keyFinder(keys, 'Add the value to the map, or add *=>text for all other values.');
  const texts = spec.entries.map(({ parts }) => parts);
  if (spec.chooser === undefined) {
    scope.binding.onMap?.(spec, keys, variable.type);
    return {
      kind: 'switch',
      selector: applyNode(spec, [value], (run, [input]) => find(input, run)),
      branches: output.branches(texts, spec, scope),
      at: spec,
      type: TEXT,
    };
  }
  // Null gives nothing, which is one more branch.
  const chosen = bindFormatter(
    scope.binding.registry.formatterNamed(spec.chooser)!,
    value,
    keys.filter((key) => key !== undefined),
    spec,
    scope,
  );
  const position = applyNode(spec, [value, chosen], (run, [input, key]) =>
    key === null && keys.includes(undefined) ? keys.indexOf(undefined) : find(key ?? input, run),
  );
  const isNull = applyNode(spec, [value], (_, [input]) => input === null);
  const selector: Node = {
    kind: 'conditional',
    cases: [{ when: isNull, result: { kind: 'constant', value: keys.length, at: spec, type: ANY } }],
    otherwise: position,
    at: spec,
    type: ANY,
  };
  return { kind: 'switch', selector, branches: output.branches([...texts, []], spec, scope), at: spec, type: TEXT };
}

/** Branches are the template's own text, so their padding is too. */
function paddedBranches(width: number, bind: () => Node, at: Span, output: Output, scope: Scope): Node {
  const passSpaces = (): Node[] => output.branches([[], [{ ...at, kind: 'text', text: ' ' }]], at, scope);
  if (width > 0) passSpaces();
  const text = bind();
  if (width < 0) passSpaces();
  return { kind: 'insert', value: text, show: padding(width, undefined), escape: undefined, at, type: TEXT };
}

function padding(width: number, show: Show = plainText): Show {
  const size = Math.abs(width);
  return (value: unknown, environment: Environment) => {
    const text = show(value, environment);
    const missing = size - skipCharacters(text, size).count;
    environment.spendCharacters(missing);
    return width > 0 ? ' '.repeat(missing) + text : text + ' '.repeat(missing);
  };
}

/** A value shown, passed through the tags around it, and escaped. */
export function insertNode(
  value: Node,
  show: Show | undefined,
  escape: Escape | undefined,
  output: Output,
  at = value.at,
): Node {
  const tags = output.tagsHere();
  if (tags.length === 0) return { kind: 'insert', value, show, escape, at, type: TEXT };
  const shown: Node = { kind: 'insert', value, show, escape: undefined, at, type: TEXT };
  return {
    kind: 'insert',
    value: tags.reduce<Node>((text, { format }) => format(text), shown),
    show: undefined,
    escape,
    at,
    type: TEXT,
  };
}
