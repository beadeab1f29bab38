import { toBoolean, toDeclaredDate, toNumber } from './convert.js';
import type { Environment } from './environment.js';
import { isList, isObject, isPlainObject, kindOf, setOwn } from './kind.js';
import { entriesOf, itemAt, readExact } from './read.js';
import { choicesOf, optionsOf, type ObjectType, type Type } from './types.js';

/** How far into a value to look: at the value alone, also at a list's simple items, or at all of it. */
export type Reach = 'top' | 'items' | 'all';

const ITEMS_A_STEP = 16;

/**
 * The value as one of `type`, with numeric, date and boolean text converted, or undefined when it is not one. It is
 * the same value, not a copy, unless something in it was converted.
 */
export function conform(value: unknown, type: Type, reach: Reach, environment: Environment): unknown {
  switch (type.kind) {
    case 'any':
      return value;
    case 'text':
      return typeof value === 'string' ? amongChoices(value, type.choices) : undefined;
    case 'number': {
      const number = toNumber(value);
      return type.whole && !Number.isSafeInteger(number) ? undefined : amongChoices(number, type.choices);
    }
    case 'boolean':
      return amongChoices(toBoolean(value), type.choices);
    case 'date':
      return toDeclaredDate(value, environment.timeZone);
    case 'null':
    case 'lambda':
      return kindOf(value) === type.kind ? value : undefined;
    case 'list':
      return isList(value) ? conformItems(value, type.item, reach, environment) : undefined;
    case 'object':
      if (!isObject(value)) return undefined;
      return reach === 'all' ? conformFields(value, type, environment) : value;
    case 'union': {
      const fits = type.options.map((option) => conform(value, option, reach, environment));
      return fits.includes(value) ? value : fits.find((fit) => fit !== undefined);
    }
  }
}

function amongChoices<T>(value: T, choices: readonly T[] | undefined): T | undefined {
  return !choices || choices.includes(value) ? value : undefined;
}

function conformItems(list: readonly unknown[], type: Type, reach: Reach, environment: Environment): unknown {
  if (type.kind === 'any' || reach === 'top' || (reach === 'items' && type.kind === 'object')) return list;
  environment.spendSteps(Math.floor(list.length / ITEMS_A_STEP));
  let converted: unknown[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const item = conform(itemAt(list, index), type, reach, environment);
    if (item === undefined) return undefined;
    if (item !== list[index]) (converted ??= [...list])[index] = item;
  }
  return converted ?? list;
}

/** A field that does not fit is left for zod, which says which one it is. */
function conformFields(object: object, type: ObjectType, environment: Environment): object {
  let converted: Record<string, unknown> | undefined;
  const { fields, others } = type;
  const convertsOthers = others !== undefined && others.kind !== 'any' && isPlainObject(object);
  for (const name of convertsOthers ? Object.keys(object) : fields.keys()) {
    const value = readExact(object, name);
    const fit = value === undefined ? value : conform(value, fields.get(name)?.type ?? others!, 'all', environment);
    if (fit !== undefined && fit !== value) setOwn((converted ??= Object.fromEntries(entriesOf(object))), name, fit);
  }
  return converted ?? object;
}

/** Whether some value of type `from` is one of type `to`, as it is or converted. */
export function mayConform(from: Type, to: Type): boolean {
  return optionsOf(from).some((source) => optionsOf(to).some((target) => optionMayConform(source, target)));
}

function optionMayConform(from: Type, to: Type): boolean {
  if (from.kind === 'lambda' || to.kind === 'lambda') return from.kind === to.kind;
  if (from.kind === 'any' || to.kind === 'any') return true;
  if (from.kind === 'list' && to.kind === 'list') return mayConform(from.item, to.item);
  if (from.kind !== to.kind)
    return from.kind === 'text' && (to.kind === 'number' || to.kind === 'boolean' || to.kind === 'date');
  const wanted = choicesOf(to);
  return !wanted || (choicesOf(from)?.some((choice) => wanted.includes(choice)) ?? true);
}
