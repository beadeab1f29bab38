import { RulewrightError } from '../../diagnostics/error.js';
import { listed, quote } from '../../diagnostics/wording.js';
import type { Spec } from '../../syntax/template-tree.js';
import { compare } from '../../values/compare.js';
import type { Environment } from '../../values/environment.js';
import { describeValue } from '../../values/kind.js';
import { plainText } from '../../values/text.js';

// How conditions, maps and choices match a value.

/** Finds the position of the key that a value matches: exactly, else ignoring case, else that of `*` (undefined). */
export function keyFinder(
  keys: readonly (string | undefined)[],
  hint: string,
): (value: unknown, environment: Environment) => number {
  const exact = new Map(keys.map((key, index) => [key, index]));
  const loose = new Map(keys.map((key, index) => [key?.toLowerCase(), index] as const).reverse());
  return (value, environment) => {
    const text = plainText(value, environment);
    const index = exact.get(text) ?? loose.get(text.toLowerCase()) ?? exact.get(undefined);
    if (index !== undefined) return index;
    throw new RulewrightError(
      'choice',
      `The value must be ${listed(
        keys.map((key) => quote(key!)),
        'or',
        30,
      )}, but it is ${describeValue(value)}.`,
      { hint },
    );
  };
}

export function conditionHolds(
  { operator, comparand }: Spec & { kind: 'condition' },
  value: unknown,
  environment: Environment,
): boolean {
  if (comparand === '' && (operator === '==' || operator === '!=')) {
    const isEmpty = value === null || value === '' || (Array.isArray(value) && value.length === 0);
    return isEmpty === (operator === '==');
  }
  return typeof value === 'boolean'
    ? compare(operator, String(value), comparand.toLowerCase(), environment)
    : compare(operator, value, comparand, environment);
}
