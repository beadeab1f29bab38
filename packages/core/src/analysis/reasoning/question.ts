import { compare, type ComparisonOperator } from '../../values/compare.js';
import { readDateText, toNumber } from '../../values/convert.js';
import type { Environment } from '../../values/environment.js';
import { passes } from '../../values/passing.js';

export type Literal = string | number | boolean | null;

/** What a check asks of one value. `==` and `!=` are asked as `in`. */
export type Question =
  | { readonly operator: 'passes' }
  | { readonly operator: 'in'; readonly literal: readonly Literal[] }
  | { readonly operator: Exclude<ComparisonOperator, '==' | '!=' | 'in' | 'not in'>; readonly literal: Literal };

export const PASSES: Question = { operator: 'passes' };
export const IS_NULL: Question = { operator: 'in', literal: [null] };

export function isLiteral(value: unknown): value is Literal {
  return value === null || typeof value !== 'object';
}

export function questionKey(question: Question): string {
  return question.operator === 'passes' ? '' : question.operator + JSON.stringify(question.literal);
}

export function isDateLike(value: unknown): boolean {
  return value instanceof Date || (typeof value === 'string' && readDateText(value) !== undefined);
}

export function haveOrder(a: unknown, b: unknown): boolean {
  return (toNumber(a) !== undefined && toNumber(b) !== undefined) || (isDateLike(a) && isDateLike(b));
}

/** What a run would answer. An undefined value, or answer, is an error. */
export function answer(question: Question, value: unknown, environment: Environment): boolean | undefined {
  if (value === undefined) return undefined;
  if (question.operator === 'passes') return passes(value);
  const { operator, literal } = question;
  const isAllowed = operator === 'in' || value === null || literal === null || haveOrder(value, literal);
  return isAllowed ? compare(operator, value, literal, environment) : undefined;
}
