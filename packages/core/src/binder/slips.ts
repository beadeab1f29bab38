import { textOf, type Span } from '../diagnostics/source.js';
import { clip } from '../diagnostics/wording.js';
import { CATCH_ALL_HINT } from '../syntax/hints.js';
import type { Expression, ExpressionKind } from '../syntax/template-tree.js';
import type { Node, Rule } from './bound.js';
import { refuse, type Scope } from './scope.js';

// Text that the grammar allows, but that reads as one thing and would quietly do another.

export const CATCH_ALL = /^(?:else|otherwise|default|_)$/i;

const written = (span: Span): string => clip(textOf(span), 40);

function isTextOrNumber(expression: Expression): boolean {
  return expression.kind === 'literal' && ['string', 'number'].includes(typeof expression.value);
}

function asList(subject: Expression, operator: string, values: readonly Expression[]): string {
  return `Write ${written(subject)} ${operator === '==' ? 'in' : 'not in'} [${values.slice(0, 5).map(written).join(', ')}]`;
}

/** `country == 'DE' or 'AT'`, where only passing matters. */
export function checkAlternatives({ operator, operands }: ExpressionKind<'logic'>, scope: Scope): void {
  const position = operands.findIndex(isTextOrNumber);
  const before = operands[position - 1];
  if (operator !== '||' || before?.kind !== 'comparison' || !isTextOrNumber(before.right)) return;
  if (before.operator !== '==' && before.operator !== '!=') return;
  const values = [before.right, ...operands.slice(position).filter(isTextOrNumber)];
  const alone = operands[position]!;
  const hint = asList(before.left, before.operator, values);
  refuse(scope, alone, 'syntax', `${written(alone)} stands alone here, and is not compared with anything.`, hint);
}

/** `country == ('DE' or 'AT')` and `!country in ['DE']`, where only passing matters. */
export function checkSides({ operator, left, right }: ExpressionKind<'comparison'>, scope: Scope): void {
  const inner = right.kind === 'group' ? right.operand : undefined;
  if (inner?.kind === 'logic' && inner.operands.every(isTextOrNumber) && (operator === '==' || operator === '!=')) {
    const hint = asList(left, operator, inner.operands);
    refuse(scope, right, 'syntax', 'This gives one of its values, so only that one would be compared.', hint);
  }
  const isNoBoolean = isTextOrNumber(right) || (right.kind === 'list' && right.items.some(isTextOrNumber));
  if (left.kind === 'not' && left.operand.kind !== 'literal' && isNoBoolean && !/^[<>]/.test(operator)) {
    const hint = `Write not ${written(left.operand)} ${operator} ${written(right)}`;
    refuse(scope, left, 'syntax', `! turns ${written(left.operand)} into true or false before it is compared.`, hint);
  }
}

/** `else : 0` as the last rule, which would test an absent fact and never fire. */
export function checkLastRule(check: Node, scope: Scope): void {
  const name = textOf(check.at);
  // Where facts are declared, the name is either one of them or already reported.
  if (check.kind !== 'read' || scope.binding.facts.kind === 'object' || !CATCH_ALL.test(name)) return;
  const hint = `${CATCH_ALL_HINT}. For a fact of that name, write \`${name}\``;
  refuse(scope, check.at, 'syntax', `'${name}' is not a keyword, so it would be read as a fact.`, hint);
}

/** The next rule's check, taken for a step after a colon with no result, or after `||` in place of `|`. */
export function checkSteps({ check, steps }: Rule, scope: Scope): void {
  for (let position = 0; position < steps.length - 1; position++) {
    const { value } = steps[position]!;
    const last = value.kind === 'logic' ? value.operands.at(-1)! : value;
    if (last.kind !== 'comparison' || steps[position + 1]!.previous.isUsed) continue;
    const { source, start } = value.at;
    const isOnNewLine = /[\r\n]/.test(source.text.slice((steps[position - 1]?.value ?? check).at.end, start));
    if (!isOnNewLine && !(value.kind === 'logic' && value.operator === '||')) continue;
    const hint = isOnNewLine
      ? 'If it starts a new rule, add a result after the colon that ends the line above.'
      : 'Rules are separated by one |. Two mean or.';
    refuse(scope, last.at, 'syntax', 'This looks like a check, but it is a step whose result is never used.', hint);
  }
}
