const LONGEST_INTERNED = 256;

/** A text that has been a property name is the runtime's one copy of it, which compares by address. */
export function interned(value: unknown): unknown {
  return typeof value === 'string' && value.length <= LONGEST_INTERNED ? Object.keys({ [value]: 0 })[0] : value;
}
