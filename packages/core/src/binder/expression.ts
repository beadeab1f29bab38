import type { Expression, ExpressionKind } from '../syntax/template-tree.js';
import { kindOf } from '../values/kind.js';
import { ANY, ANY_OBJECT, BOOLEAN, NULL, NUMBER, TEXT, unionOf, withoutNull, type Type } from '../values/types.js';
import type { Node } from './bound.js';
import { bindCall } from './call.js';
import { lookUp } from './names.js';
import { enter, leave } from './nesting.js';
import { checkArithmetic, checkComparison, checkNumber } from './operator-types.js';
import { bindPath } from './path.js';
import { invalidNode, refuse, type Scope } from './scope.js';
import { bindScript } from './script.js';
import { checkAlternatives, checkSides } from './slips.js';

const LITERAL_TYPES: Partial<Record<string, Type>> = { null: NULL, boolean: BOOLEAN, number: NUMBER, text: TEXT };

/** `isTested` says that only whether the value passes matters, so that an absent fact is null there. */
export function bindExpression(expression: Expression, scope: Scope, isTested = false): Node {
  const beside = enter(scope, expression);
  const node = bindByKind(expression, scope, isTested);
  leave(beside, scope, expression);
  return node;
}

function bindByKind(expression: Expression, scope: Scope, isTested: boolean): Node {
  const at = expression;
  scope.traits.nodes++;
  switch (expression.kind) {
    case 'literal':
      return { kind: 'constant', value: expression.value, at, type: LITERAL_TYPES[kindOf(expression.value)]! };
    case 'name':
    case 'facts':
    case 'argument':
      return bindPath(expression, [], scope, isTested);
    case 'path':
      return bindPath(expression.base, expression.steps, scope, isTested);
    case 'previous':
      return (
        lookUp('#', at, scope, true) ??
        refuse(
          scope,
          at,
          'syntax',
          '# is the previous result, and there is none here.',
          "Use it after a rule's colon, or inside a placeholder's spec. A comment starts with //",
        )
      );
    case 'group':
      return bindExpression(expression.operand, scope, isTested);
    case 'list': {
      const items = expression.items.map((item) => bindExpression(item, scope));
      return { kind: 'list', items, at, type: { kind: 'list', item: ANY } };
    }
    case 'object': {
      const { entries } = expression;
      return {
        kind: 'object',
        keys: entries.map(({ key }) => key),
        values: entries.map(({ value }) => bindExpression(value, scope)),
        at,
        type: ANY_OBJECT,
      };
    }
    case 'not':
      return { kind: 'not', operand: bindExpression(expression.operand, scope, true), at, type: BOOLEAN };
    case 'negate': {
      const operand = bindExpression(expression.operand, scope);
      checkNumber('-', operand, scope);
      return { kind: 'negate', operand, at, type: NUMBER };
    }
    case 'logic':
      if (isTested) checkAlternatives(expression, scope);
      return bindLogic(expression, scope, isTested);
    case 'comparison':
      if (isTested) checkSides(expression, scope);
      return bindComparison(expression, scope);
    case 'arithmetic': {
      const { operators } = expression;
      const operands = expression.operands.map((operand) => bindExpression(operand, scope));
      return { kind: 'arithmetic', operators, operands, at, type: checkArithmetic(operators, operands, scope) };
    }
    case 'conditional': {
      const cases = expression.cases.map(({ when, result }) => ({
        when: bindExpression(when, scope, true),
        result: bindExpression(result, scope),
      }));
      const otherwise = bindExpression(expression.otherwise, scope);
      return {
        kind: 'conditional',
        cases,
        otherwise,
        at,
        type: unionOf([...cases.map(({ result }) => result.type), otherwise.type]),
      };
    }
    case 'call':
      return bindCall(expression.name, undefined, expression.args, at, scope);
    case 'script':
      return bindScript(expression.code, at, scope);
    case 'template':
      return { ...scope.binding.bindText(expression.template, { ...scope, pureIn: 'a template' }), at };
    case 'lambda':
    case 'invalid':
      return invalidNode(at);
  }
}

function bindLogic(logic: ExpressionKind<'logic'>, scope: Scope, isTested: boolean): Node {
  const { operator } = logic;
  const last = logic.operands.length - 1;
  const operands = logic.operands.map((operand, index) =>
    bindExpression(operand, scope, operator !== '??' || index < last || isTested),
  );
  const type = unionOf(
    operands.map((operand, index) => (operator !== '&&' && index < last ? withoutNull(operand.type) : operand.type)),
  );
  return { kind: 'logic', operator, operands, at: logic, type };
}

function bindComparison(comparison: ExpressionKind<'comparison'>, scope: Scope): Node {
  const { operator } = comparison;
  const isNull = (side: Expression): boolean => side.kind === 'literal' && side.value === null;
  const left = bindExpression(comparison.left, scope, isNull(comparison.right));
  let right = bindExpression(comparison.right, scope, isNull(comparison.left));
  checkComparison(operator, left, right, scope);
  // A list that is only searched never leaves the engine, so one of literals is made once.
  if (right.kind === 'list' && right.items.every((item) => item.kind === 'constant')) {
    right = { kind: 'constant', value: right.items.map((item) => item.value), at: right.at, type: right.type };
  }
  return { kind: 'comparison', operator, left, right, at: comparison, type: BOOLEAN };
}
