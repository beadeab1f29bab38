import { listed, quote } from '../diagnostics/wording.js';
import type { Kind } from './kind.js';

/** What the checker knows of a value: from `facts { … }`, from a zod schema, or worked out from an expression. */
export type Type =
  | { readonly kind: 'any' | 'null' | 'date' | 'lambda' }
  | { readonly kind: 'text'; readonly choices?: readonly string[] }
  | { readonly kind: 'number'; readonly choices?: readonly number[]; readonly whole?: boolean }
  | { readonly kind: 'boolean'; readonly choices?: readonly boolean[] }
  | { readonly kind: 'list'; readonly item: Type }
  | ObjectType
  | { readonly kind: 'union'; readonly options: readonly Type[] };

export interface ObjectType {
  readonly kind: 'object';
  readonly fields: ReadonlyMap<string, Field>;
  /** The type of every other member. Without it, another name is an error. */
  readonly others?: Type;
}

export interface Field {
  readonly type: Type;
  /** May be absent or null. */
  readonly optional: boolean;
  /** Gives the value to use when it is absent, or null and not optional: a zod schema's default. */
  readonly fallback?: () => unknown;
  /** It only informs the checker, as a command's `returns` does, and is not verified when it is read. */
  readonly unchecked?: boolean;
}

export const ANY: Type = { kind: 'any' };
export const NULL: Type = { kind: 'null' };
export const TEXT: Type = { kind: 'text' };
export const NUMBER: Type = { kind: 'number' };
export const BOOLEAN: Type = { kind: 'boolean' };
export const DATE: Type = { kind: 'date' };
export const LAMBDA: Type = { kind: 'lambda' };
export const ANY_LIST: Type = { kind: 'list', item: ANY };
export const ANY_OBJECT: ObjectType = { kind: 'object', fields: new Map(), others: ANY };

const MOST_OPTIONS = 8;

export function optionsOf(type: Type): readonly Type[] {
  return type.kind === 'union' ? type.options : [type];
}

/** The type of a value that has one of these types. Simple types of one kind merge, with their choices. */
export function unionOf(types: readonly Type[]): Type {
  const byKind = new Map<Kind | Type, Type[]>();
  for (const type of types.flatMap(optionsOf)) {
    if (type.kind === 'any') return ANY;
    const key = type.kind === 'list' || type.kind === 'object' || type.kind === 'union' ? type : type.kind;
    const group = byKind.get(key);
    if (group) group.push(type);
    else byKind.set(key, [type]);
  }
  const options = [...byKind.values()].map(mergeSameKind);
  if (options.length === 0 || options.length > MOST_OPTIONS) return ANY;
  return options.length === 1 ? options[0]! : { kind: 'union', options };
}

function mergeSameKind(types: Type[]): Type {
  const first = types[0]!;
  if (types.every((type) => type === first)) return first;
  const choices = types.map(choicesOf);
  const merged = choices.every((list) => list !== undefined) && { choices: [...new Set(choices.flat())] };
  return { kind: first.kind, ...merged } as Type;
}

/** The members of a value that is of `some` or `all` of these types. */
export function mergedObjects(types: readonly ObjectType[], of: 'some' | 'all'): ObjectType {
  const isOpen = types.some(({ others }) => others);
  const fields = new Map<string, Field>();
  for (const name of new Set(types.flatMap((type) => [...type.fields.keys()]))) {
    const found = types.flatMap((type) => type.fields.get(name) ?? []);
    const isShared = found.length === types.length;
    const type = of === 'some' && isOpen && !isShared ? ANY : unionOf(found.map((field) => field.type));
    const optional =
      of === 'all' ? found.every((field) => field.optional) : !isShared || found.some((field) => field.optional);
    // Which option's default applies is not known before the run.
    const fallback = of === 'all' && found.find((field) => field.fallback)?.fallback;
    const unchecked = found.some((field) => field.unchecked);
    fields.set(name, { type, optional, ...(fallback && { fallback }), ...(unchecked && { unchecked }) });
  }
  return { kind: 'object', fields, ...(isOpen && { others: ANY }) };
}

export function choicesOf(type: Type): readonly (string | number | boolean)[] | undefined {
  return 'choices' in type ? type.choices : undefined;
}

export function withoutNull(type: Type): Type {
  return type.kind === 'union' ? unionOf(type.options.filter((option) => option.kind !== 'null')) : type;
}

export function mayBe(type: Type, kind: Kind): boolean {
  return optionsOf(type).some((option) => option.kind === 'any' || option.kind === kind);
}

/** The declared field of that name, else the one whose name differs only in case. */
export function findField(type: ObjectType, name: string): { name: string; field: Field } | undefined {
  const exact = type.fields.get(name);
  if (exact) return { name, field: exact };
  const match = spellingsOf(type).get(name.toLowerCase());
  return match === undefined ? undefined : { name: match, field: type.fields.get(match)! };
}

const spellings = new WeakMap<ObjectType, Map<string, string | undefined>>();

/** The fields' names by their lower case. Undefined stands where two names share it. */
function spellingsOf(type: ObjectType): ReadonlyMap<string, string | undefined> {
  let names = spellings.get(type);
  if (names) return names;
  spellings.set(type, (names = new Map<string, string | undefined>()));
  for (const name of type.fields.keys())
    names.set(name.toLowerCase(), names.has(name.toLowerCase()) ? undefined : name);
  return names;
}

/** The type as a rule file would declare it, down to a few levels. */
export function typeText(type: Type, depth = 0): string {
  const choices = choicesOf(type);
  if (choices) return choices.slice(0, 20).map(choiceText).join(' | ') + (choices.length > 20 ? ' | …' : '');
  switch (type.kind) {
    case 'list': {
      if (type.item.kind === 'any' || depth > 2) return 'list';
      const item = typeText(type.item, depth + 1);
      return type.item.kind === 'union' || (choicesOf(type.item)?.length ?? 0) > 1 ? `(${item})[]` : `${item}[]`;
    }
    case 'object': {
      if (type.fields.size === 0 || type.fields.size > 8 || depth > 1) return 'object';
      const fields = [...type.fields].map(
        ([name, field]) => `${name}${field.optional ? '?' : ''}: ${typeText(field.type, depth + 1)}`,
      );
      return `{ ${fields.join(', ')} }`;
    }
    case 'union':
      return type.options.map((option) => typeText(option, depth)).join(' | ');
    default:
      return type.kind;
  }
}

function choiceText(choice: string | number | boolean): string {
  return typeof choice === 'string' ? quote(choice) : String(choice);
}

const IN_WORDS = {
  any: 'anything',
  null: 'null',
  text: 'text',
  boolean: 'true or false',
  date: 'a date',
  object: 'an object',
  lambda: 'a lambda such as x => x.price',
};

/** The type in an admin's words, such as `a number`. */
export function describeType(type: Type): string {
  const choices = choicesOf(type);
  if (choices) return listed(choices.map(choiceText));
  if (type.kind === 'union') return listed([...new Set(type.options.map(describeType))]);
  if (type.kind === 'number') return type.whole ? 'a whole number' : 'a number';
  if (type.kind !== 'list') return IN_WORDS[type.kind];
  return type.item.kind === 'any' || type.item.kind === 'object'
    ? 'a list'
    : `a list of ${typeText(type.item, 2)} values`;
}
