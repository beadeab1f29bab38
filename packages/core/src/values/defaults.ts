import type { Environment } from './environment.js';
import { isList, isPlainObject, setOwn } from './kind.js';
import { admit, readMember } from './read.js';
import { withoutNull, type Field, type Type } from './types.js';

// A schema's defaults. A list or an object gets them when it is read whole, since its type may be lost further on.

const known = new WeakMap<Type, boolean>();

export function hasDefaults(type: Type): boolean {
  if (type.kind !== 'list' && type.kind !== 'object' && type.kind !== 'union') return false;
  let has = known.get(type);
  if (has === undefined) {
    const inner = withoutNull(type);
    has =
      inner.kind === 'list'
        ? hasDefaults(inner.item)
        : inner.kind === 'object' &&
          [...inner.fields.values()].some((field) => field.fallback || hasDefaults(field.type));
    known.set(type, has);
  }
  return has;
}

/** Null stands for a blank cell, so it takes the default too, unless the schema allows null. */
export function takesDefault(field: Field, holder: object, name: string): boolean {
  return field.fallback !== undefined && (!field.optional || Reflect.get(holder, name) === undefined);
}

/** The same value, unless a default is missing from it. Instances of a host's classes are never copied. */
export function withDefaults(value: unknown, declared: Type, environment: Environment): unknown {
  if (!hasDefaults(declared)) return value;
  const type = withoutNull(declared);
  if (type.kind === 'list' && isList(value)) {
    environment.spendSteps(value.length);
    const items = value.map((item) => withDefaults(item, type.item, environment));
    return items.every((item, index) => item === value[index]) ? value : items;
  }
  if (type.kind !== 'object' || !isPlainObject(value)) return value;
  let completed: Record<string, unknown> | undefined;
  for (const [name, field] of type.fields) {
    if (!field.fallback && !hasDefaults(field.type)) continue;
    const given = readMember(value, name) ?? null;
    const own = given === null && takesDefault(field, value, name) ? admit(field.fallback!()) : given;
    const whole = withDefaults(own, field.type, environment);
    if (whole !== given) setOwn((completed ??= { ...value }), name, whole);
  }
  return completed ?? value;
}
