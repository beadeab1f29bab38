import { RulewrightError } from '../diagnostics/error.js';
import { clip, listed, quote, reasonOf } from '../diagnostics/wording.js';
import { isList, isObject, isPlainObject } from './kind.js';

// What an author can see of the host's data. In this file `undefined` means absent, and null is a value.

export function isHiddenName(name: string): boolean {
  return name === 'constructor' || name === 'prototype' || name === '__proto__';
}

/** Takes a host's value into the language. Functions and symbols are absent; `what` names the value in an error. */
export function admit(value: unknown, what = 'A value'): unknown {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value;
    case 'number':
      if (Number.isFinite(value)) return value;
      throw unusable(what, `${value}, which is not a usable number`);
    case 'bigint':
      if (Number.isSafeInteger(Number(value))) return Number(value);
      throw unusable(what, 'a whole number too large to hold exactly');
    case 'undefined':
      return null;
    case 'object':
      if (value instanceof Date && Number.isNaN(value.getTime())) throw unusable(what, 'an invalid date');
      if (!(value instanceof Promise)) return value;
      throw new RulewrightError('async', `${clip(what)} is a promise.`, {
        hint: "The application must await it before the run, or supply it through a plugin's facts.",
      });
    default:
      return undefined;
  }
}

function unusable(what: string, reason: string): RulewrightError {
  return new RulewrightError('type', `${clip(what)} is ${reason}.`, {
    hint: 'Correct the data, or give null for no value.',
  });
}

/** An item of a host's list as the language sees it: null past the end, and for what cannot be read. */
export function itemAt(list: readonly unknown[], index: number): unknown {
  return index < list.length ? (admit(list[index], 'An item of the list') ?? null) : null;
}

/** A member by its exact name: an own property, a `Map` entry, or a getter of the host's class. */
export function readExact(holder: unknown, name: string): unknown {
  if (!isObject(holder) || isHiddenName(name)) return undefined;
  if (holder instanceof Map && holder.has(name)) return admit(holder.get(name), name);
  if (!Object.hasOwn(holder, name) && !gettersOf(holder).has(name)) return undefined;
  let value: unknown;
  try {
    value = (holder as Record<string, unknown>)[name];
  } catch (cause) {
    throw new RulewrightError('command', `Reading ${quote(name)} failed: ${reasonOf(cause)}`, { cause });
  }
  return admit(value, name);
}

/** A member by its exact name, else by the one name that differs only in case. */
export function readMember(holder: unknown, name: string): unknown {
  if (typeof holder === 'string' || isList(holder)) return name.toLowerCase() === 'length' ? holder.length : undefined;
  const exact = readExact(holder, name);
  if (exact !== undefined || !isObject(holder)) return exact;
  const lower = name.toLowerCase();
  const matches = namesOf(holder).filter(
    (other) => other.length === name.length && other.toLowerCase() === lower && other !== name,
  );
  const present = matches
    .map((other) => ({ name: other, value: readExact(holder, other) }))
    .filter(({ value }) => value !== undefined);
  if (present.length < 2) return present[0]?.value;
  const names = listed(present.map((match) => quote(match.name)));
  throw new RulewrightError('missing-fact', `${quote(name)} could mean ${names}.`, {
    hint: 'Write the name exactly as the data has it.',
  });
}

/** The names that may be readable on an object. One that holds a function still reads as absent. */
export function namesOf(holder: object): string[] {
  const names = Object.keys(holder);
  if (holder instanceof Map) for (const key of holder.keys()) if (typeof key === 'string') names.push(key);
  const getters = gettersOf(holder);
  const all = getters.size > 0 ? [...new Set([...names, ...getters])] : names;
  return all.some(isHiddenName) ? all.filter((name) => !isHiddenName(name)) : all;
}

/** Everything that an author can read of an object. */
export function entriesOf(holder: object): [name: string, value: unknown][] {
  const entries: [string, unknown][] = [];
  for (const name of namesOf(holder)) {
    const value = readExact(holder, name);
    if (value !== undefined) entries.push([name, value]);
  }
  return entries;
}

const NO_GETTERS: ReadonlySet<string> = new Set();
const gettersByPrototype = new WeakMap<object, ReadonlySet<string>>();

function gettersOf(holder: object): ReadonlySet<string> {
  if (isPlainObject(holder)) return NO_GETTERS;
  const first = Object.getPrototypeOf(holder) as object;
  let getters = gettersByPrototype.get(first);
  if (!getters) gettersByPrototype.set(first, (getters = findGetters(first)));
  return getters;
}

function findGetters(first: object): Set<string> {
  const getters = new Set<string>();
  let prototype: object | null = first;
  while (prototype !== null && prototype !== Object.prototype && prototype !== Map.prototype) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (descriptor.get !== undefined) getters.add(name);
    }
    prototype = Object.getPrototypeOf(prototype) as object | null;
  }
  return getters;
}
