import { choicesOf, type Type } from '../values/types.js';
import { propertyName, type Code } from './code.js';
import type { Likely } from './emitter.js';

// Conditions under which generated code may take a quick path. Each errs towards false, which only costs time.

const MOST_INLINE = 8;

/** A plain object with this own property. `in` comes first because it tells the optimiser the object's shape. */
export function hasPlainly(holder: string, name: string): string {
  const key = propertyName(name);
  const isObject = holder === 'facts' ? '' : `typeof ${holder} === 'object' && ${holder} !== null && `;
  return `(${isObject}${key} in ${holder} && getPrototypeOf(${holder}) === objectPrototype && !(${key} in objectPrototype))`;
}

/** A host's value that the language takes as it is. */
export function isUsable(value: string, likely: Likely): string {
  if (likely === 'number') return `(typeof ${value} === 'number' && ${value} - ${value} === 0)`;
  if (likely === 'list') return `isArray(${value})`;
  if (likely) return `(typeof ${value} === '${likely === 'text' ? 'string' : 'boolean'}')`;
  return `(${(['text', 'boolean', 'number'] as const).map((kind) => isUsable(value, kind)).join(' || ')})`;
}

export function isAmong(value: string, choices: readonly unknown[], code: Code): string {
  if (choices.length > MOST_INLINE) return `${code.constant(new Set(choices))}.has(${value})`;
  return `(${choices.map((choice) => `${value} === ${code.constant(choice)}`).join(' || ') || 'false'})`;
}

/** A value that is of the type with no conversion, or undefined where that takes more than a glance. */
export function isPlainly(value: string, type: Type, code: Code): string | undefined {
  const choices = choicesOf(type);
  if (choices) return isAmong(value, choices, code);
  if (type.kind === 'number' && type.whole) return `isSafeInteger(${value})`;
  if (type.kind === 'number' || type.kind === 'text' || type.kind === 'boolean') return isUsable(value, type.kind);
  if (type.kind === 'list' && type.item.kind === 'any') return isUsable(value, 'list');
  if (type.kind !== 'union') return undefined;
  const options = type.options.map((option) => isPlainly(value, option, code)).filter(Boolean);
  return options.length > 0 ? `(${options.join(' || ')})` : undefined;
}
