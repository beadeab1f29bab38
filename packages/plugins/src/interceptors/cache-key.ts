import type { Call } from '@rulewright/core';

const LONGEST_KEY = 16_000;
const DEEPEST = 20;

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function identityOf(value: object): number {
  if (!identities.has(value)) identities.set(value, ++lastIdentity);
  return identities.get(value)!;
}

const PLAIN_DATA = new Set<unknown>([null, Object.prototype, Array.prototype, Map.prototype, Set.prototype]);

function membersOf(value: object): [kind: string, members: Iterable<unknown>] {
  if (Array.isArray(value)) return ['list', value];
  if (value instanceof Map) return ['map', value];
  if (value instanceof Set) return ['set', value];
  if (ArrayBuffer.isView(value)) return ['bytes', new Uint8Array(value.buffer, value.byteOffset, value.byteLength)];
  return ['object', Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))];
}

/**
 * A text that two calls share only if they have the same command, arguments, scope and regional settings. Undefined
 * if the arguments hold a lambda, or are too large or too deep (as a cycle is) to be worth keeping.
 */
export function keyOf({ command, args, context }: Call): string | undefined {
  let key = '';
  const append = (text: string): boolean => (key += text).length <= LONGEST_KEY;
  const write = (value: unknown, depth: number): boolean => {
    if (typeof value === 'function' || typeof value === 'symbol' || depth > DEEPEST) return false;
    if (typeof value === 'string') return append(`${value.length}"${value}`);
    if (typeof value !== 'object' || value === null) return append(`${typeof value} ${value as number};`);
    if (value instanceof Date) return append(`date ${value.getTime()};`);
    const [kind, members] = membersOf(value);
    // An instance of a class may have private state, so it stands for no other.
    append(PLAIN_DATA.has(Object.getPrototypeOf(value)) ? `${kind}(` : `${kind} ${identityOf(value)}(`);
    for (const member of members) if (!write(member, depth + 1)) return false;
    return append(')');
  };
  const { scope, timeZone, locale, currency } = context;
  return write([command, scope && identityOf(scope), timeZone, locale, currency, { ...args }], 0) ? key : undefined;
}
