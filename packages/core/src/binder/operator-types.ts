import { between, textOf } from '../diagnostics/source.js';
import { nearest } from '../diagnostics/suggest.js';
import { clip, quote } from '../diagnostics/wording.js';
import { calculate, DATE_ARITHMETIC_HINT, MIXED_PLUS_HINT, type ArithmeticOperator } from '../values/arithmetic.js';
import { ORDER_HINT, type ComparisonOperator } from '../values/compare.js';
import { conform } from '../values/conform.js';
import { describeValue } from '../values/kind.js';
import {
  ANY,
  choicesOf,
  DATE,
  describeType,
  mayBe,
  NUMBER,
  optionsOf,
  TEXT,
  withoutNull,
  type Type,
} from '../values/types.js';
import type { Node } from './bound.js';
import { refuse, type Scope } from './scope.js';

// Finds the uses of an operator that are wrong whatever the facts are.

/** Whether its type comes from declared facts. Such text is text, even if it may look like a number. */
function isDeclared(node: Node): boolean {
  if (node.kind === 'use' && node.definition.kind === 'let') return isDeclared(node.definition.body);
  return node.kind === 'read' && node.steps.at(-1)!.field !== undefined && node.type.kind !== 'any';
}

/** What is known of a node's value, or else how it is written. */
export function describe(node: Node): string {
  if (node.kind === 'constant') return describeValue(node.value);
  return node.type.kind === 'any' ? written(node) : describeType(withoutNull(node.type));
}

const written = (node: Node): string => clip(textOf(node.at), 40);

/** Whether the node may give a value of that type, or text that converts to one. */
function mayServeAs(node: Node, type: Type, scope: Scope): boolean {
  if (node.kind === 'constant') return conform(node.value, type, 'top', scope.binding.environment) !== undefined;
  return (
    optionsOf(type).some(
      ({ kind }) => kind === 'any' || (kind !== 'null' && kind !== 'union' && mayBe(node.type, kind)),
    ) ||
    (!isDeclared(node) && mayBe(node.type, 'text'))
  );
}

export function checkComparison(operator: ComparisonOperator, left: Node, right: Node, scope: Scope): void {
  if (left.type.kind === 'null' || right.type.kind === 'null') return;
  if (operator === '==' || operator === '!=') {
    if (isDeclared(left)) checkEquality(left, left.type, right, scope);
    else if (isDeclared(right)) checkEquality(right, right.type, left, scope);
  } else if (operator === 'in' || operator === 'not in') checkMembership(left, right, scope);
  else if (![NUMBER, DATE].some((type) => mayServeAs(left, type, scope) && mayServeAs(right, type, scope))) {
    const at = between(left.at, right.at);
    const sides = [left, right].filter(({ type }) => type.kind !== 'any').map(describe);
    const declaredText = [left, right].find((side) => isDeclared(side) && withoutNull(side.type).kind === 'text');
    const hint = declaredText
      ? `Only numbers and dates have an order. Declare ${written(declaredText)} as one, or write Number(${written(declaredText)})`
      : ORDER_HINT;
    refuse(scope, at, 'type', `${operator} cannot order ${sides.join(' and ')}.`, hint);
  }
}

function checkMembership(left: Node, right: Node, scope: Scope): void {
  if (!mayBe(right.type, 'list')) {
    refuse(
      scope,
      right.at,
      'type',
      `'in' needs a list on its right, but this is ${describe(right)}.`,
      "Write a list as ['a', 'b']. To search in a text, write text.Contains(part).",
    );
  } else if (right.kind === 'list' && isDeclared(left)) {
    for (const item of right.items) if (item.type.kind !== 'null') checkEquality(left, left.type, item, scope);
  } else if (isDeclared(right)) {
    const list = withoutNull(right.type);
    if (list.kind === 'list') checkEquality(right, list.item, left, scope);
  }
}

function checkEquality(declared: Node, type: Type, other: Node, scope: Scope): void {
  if (mayServeAs(other, type, scope)) return;
  const wanted = withoutNull(type);
  const near =
    other.kind === 'constant' && scope.binding.report.wantsSuggestions
      ? nearest(String(other.value), (choicesOf(wanted) ?? []).map(String))
      : undefined;
  const asText =
    other.kind === 'constant' && wanted.kind === 'text' && typeof other.value !== 'string'
      ? `Write it as text: '${written(other)}'`
      : undefined;
  const hint =
    near === undefined
      ? (asText ?? `Compare it with ${describeType(wanted)}, or change its declaration.`)
      : `Did you mean ${quote(near)}?`;
  refuse(
    scope,
    other.at,
    'type',
    `${written(declared)} ${type === declared.type ? 'is' : 'holds'} ${describeType(wanted)}, so it never equals ${describe(other)}.`,
    hint,
  );
}

export function checkNumber(operator: string, operand: Node, scope: Scope): void {
  if (mayServeAs(operand, NUMBER, scope)) return;
  const hint = mayBe(operand.type, 'date')
    ? DATE_ARITHMETIC_HINT
    : isDeclared(operand)
      ? `Declare it as a number, or write Number(${written(operand)})`
      : 'A number is written like 1234.5.';
  refuse(scope, operand.at, 'type', `${operator} needs a number, but this is ${describe(operand)}.`, hint);
}

/** Checks a run of operators of one level, and gives its type. */
export function checkArithmetic(
  operators: readonly ArithmeticOperator[],
  operands: readonly Node[],
  scope: Scope,
): Type {
  let left = operands[0]!;
  for (const [index, operator] of operators.entries()) {
    const right = operands[index + 1]!;
    const at = between(left.at, right.at);
    if (operator !== '+') for (const operand of [left, right]) checkNumber(operator, operand, scope);
    left = { kind: 'facts', at, type: operator === '+' ? checkPlus(left, right, scope) : NUMBER };
  }
  return left.type;
}

function checkPlus(left: Node, right: Node, scope: Scope): Type {
  const at = between(left.at, right.at);
  const types = [NUMBER, TEXT].filter(({ kind }) =>
    [left, right].every(({ type }) => mayBe(type, kind as 'number' | 'text')),
  );
  if (left.kind === 'constant' && right.kind === 'constant') {
    scope.binding.report.attempt(at, () => calculate('+', left.value, right.value, scope.binding.environment));
  } else if (types.length === 0) {
    const hint = [left, right].some(({ type }) => withoutNull(type).kind === 'date')
      ? DATE_ARITHMETIC_HINT
      : MIXED_PLUS_HINT;
    refuse(
      scope,
      at,
      'type',
      `+ adds two numbers or joins two texts, but here it has ${describe(left)} and ${describe(right)}.`,
      hint,
    );
  }
  return types.length === 1 ? types[0]! : ANY;
}
