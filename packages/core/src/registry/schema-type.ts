import type { core } from 'zod';
import {
  ANY,
  ANY_LIST,
  ANY_OBJECT,
  BOOLEAN,
  DATE,
  LAMBDA,
  NULL,
  NUMBER,
  TEXT,
  mayBe,
  mergedObjects,
  unionOf,
  withoutNull,
  type Field,
  type ObjectType,
  type Type,
} from '../values/types.js';
import type { Schema } from './definitions.js';

// Reads zod schemas through `_zod.def`, which zod documents for library authors. It imports no code from zod.

type Definition = core.$ZodTypes['_zod']['def'];

const lambdas = new WeakMap<object, { readonly over: string | undefined }>();

export function markAsLambda<S extends Schema>(schema: S, over: string | undefined): S {
  // The function outlives the copies that `.describe()` and `.refine()` make of the schema.
  lambdas.set((schema._zod.def as core.$ZodCustomDef).fn, { over });
  return schema;
}

export function isSchema(value: unknown): value is Schema {
  return typeof value === 'object' && value !== null && '_zod' in value;
}

function definitionOf(schema: Schema): Definition {
  return schema._zod.def as Definition;
}

/** The schema inside `.optional()`, `.default()` and their like. */
function unwrapped(schema: Schema): Schema {
  const definition = definitionOf(schema);
  return 'innerType' in definition ? unwrapped(definition.innerType) : schema;
}

export function lambdaOf(schema: Schema): { readonly over: string | undefined } | undefined {
  const definition = definitionOf(unwrapped(schema));
  return definition.type === 'custom' ? lambdas.get(definition.fn) : undefined;
}

/** What gives the value of an outer `.default()`. */
export function defaultOf(schema: Schema): (() => unknown) | undefined {
  const definition = definitionOf(schema);
  if (definition.type === 'optional' || definition.type === 'nullable' || definition.type === 'readonly')
    return defaultOf(definition.innerType);
  return definition.type === 'default' || definition.type === 'prefault' ? () => definition.defaultValue : undefined;
}

export function isOptional(schema: Schema): boolean {
  return schema._zod.optin !== undefined && !['unknown', 'any'].includes(definitionOf(schema).type);
}

/** The type of what a schema accepts, with `output` of what it gives, and with `facts` of what rules may read of it. */
export function typeOfSchema(
  schema: Schema,
  side: 'input' | 'output' | 'facts' = 'input',
  enclosing: readonly Schema[] = [],
): Type {
  if (enclosing.includes(schema)) return ANY;
  const inner = (child: Schema): Type => typeOfSchema(child, side, [...enclosing, schema]);
  const definition = definitionOf(schema);
  if (side !== 'output' && 'coerce' in definition && definition.coerce && definition.type === 'string') return ANY;
  switch (definition.type) {
    case 'string':
      // It stays text, so that a day is still the whole day, but it has an order.
      return side === 'facts' && checksOf(schema).some(isDateCheck) ? unionOf([TEXT, DATE]) : TEXT;
    case 'template_literal':
      return TEXT;
    case 'number':
      return checksOf(schema).some(isWholeNumberCheck) ? { kind: 'number', whole: true } : NUMBER;
    case 'boolean':
      return BOOLEAN;
    case 'date':
      return DATE;
    case 'null':
    case 'undefined':
    case 'void':
      return NULL;
    case 'enum':
    case 'literal':
      return unionOf([...schema._zod.values!].map(typeOfChoice));
    case 'array':
      return { kind: 'list', item: inner(definition.element) };
    case 'tuple':
      return ANY_LIST;
    case 'object': {
      const fields = new Map<string, Field>();
      for (const [name, member] of Object.entries(definition.shape)) {
        const type = inner(member);
        const fallback = defaultOf(member);
        fields.set(name, {
          type: withoutNull(type),
          optional: (!fallback && isOptional(member)) || (type.kind !== 'any' && mayBe(type, 'null')),
          ...(fallback && { fallback }),
        });
      }
      const { catchall } = definition;
      return {
        kind: 'object',
        fields,
        ...(catchall && catchall._zod.def.type !== 'never' && { others: inner(catchall) }),
      };
    }
    case 'record':
    case 'map':
      return { ...ANY_OBJECT, others: inner(definition.valueType) };
    case 'union': {
      const options = definition.options.map(inner);
      return side === 'facts' && options.every(isObjectType) ? mergedObjects(options, 'some') : unionOf(options);
    }
    case 'intersection': {
      const parts = [definition.left, definition.right].map(inner);
      return side === 'facts' && parts.every(isObjectType) ? mergedObjects(parts, 'all') : ANY;
    }
    case 'nullable':
      return unionOf([inner(definition.innerType), NULL]);
    case 'optional':
    case 'default':
    case 'prefault':
    case 'nonoptional':
    case 'readonly':
      return inner(definition.innerType);
    case 'pipe':
      return inner(side === 'output' ? definition.out : definition.in);
    case 'lazy':
      return inner((schema as core.$ZodLazy)._zod.innerType);
    case 'custom':
      return lambdaOf(schema) ? LAMBDA : ANY;
    default:
      return ANY;
  }
}

const isObjectType = (type: Type): type is ObjectType => type.kind === 'object';

function typeOfChoice(choice: unknown): Type {
  if (typeof choice === 'string') return { kind: 'text', choices: [choice] };
  if (typeof choice === 'number') return { kind: 'number', choices: [choice] };
  if (typeof choice === 'boolean') return { kind: 'boolean', choices: [choice] };
  return choice === null || choice === undefined ? NULL : ANY;
}

/** A schema's refinements. One such as `z.int()` is its own first check. */
function checksOf(schema: Schema): core.$ZodCheckDef[] {
  const definition = schema._zod.def;
  const added = (definition.checks ?? []).map((check) => check._zod.def);
  return 'check' in definition ? [definition as core.$ZodCheckDef, ...added] : added;
}

function isWholeNumberCheck(check: core.$ZodCheckDef): boolean {
  return 'format' in check && check.format === 'safeint';
}

function isDateCheck(check: core.$ZodCheckDef): boolean {
  return 'format' in check && (check.format === 'date' || check.format === 'datetime');
}

function childrenOf(schema: Schema): readonly Schema[] {
  const definition = definitionOf(schema);
  switch (definition.type) {
    case 'array':
      return [definition.element];
    case 'object':
      return [...Object.values(definition.shape), ...(definition.catchall ? [definition.catchall] : [])];
    case 'record':
    case 'map':
      return [definition.keyType, definition.valueType];
    case 'union':
      return definition.options;
    case 'tuple':
      return [...definition.items, ...(definition.rest ? [definition.rest] : [])];
    case 'intersection':
      return [definition.left, definition.right];
    case 'lazy':
      return [(schema as core.$ZodLazy)._zod.innerType];
    default:
      return 'innerType' in definition ? [definition.innerType] : [];
  }
}

function somePart(schema: Schema, test: (part: Schema) => boolean, seen = new Set<Schema>()): boolean {
  if (seen.has(schema)) return false;
  seen.add(schema);
  return test(schema) || childrenOf(schema).some((child) => somePart(child, test, seen));
}

const FULLY_DESCRIBED = new Set([
  'string',
  'number',
  'boolean',
  'date',
  'null',
  'enum',
  'literal',
  'unknown',
  'any',
  'array',
  'union',
  'nullable',
  'optional',
]);
const CHANGING = new Set(['default', 'prefault', 'catch', 'pipe', 'transform']);

/** Whether the schema asks for more than its `Type` says, so that zod has to see each value. */
export function needsParsing(schema: Schema): boolean {
  return somePart(schema, (part) => {
    if (lambdaOf(part) && definitionOf(part).type === 'custom') return false;
    if (isAnyObject(part)) return false;
    return (
      !FULLY_DESCRIBED.has(definitionOf(part).type) || changesPart(part) || !checksOf(part).every(isWholeNumberCheck)
    );
  });
}

function isAnyObject(schema: Schema): boolean {
  const definition = definitionOf(schema);
  if (definition.type !== 'record' || checksOf(schema).length > 0) return false;
  return definitionOf(definition.keyType).type === 'string' && typeOfSchema(definition.valueType).kind === 'any';
}

/** Whether parsing can give another value than it was given, apart from copying objects. */
export function changesValue(schema: Schema): boolean {
  return somePart(schema, changesPart);
}

function changesPart(part: Schema): boolean {
  const definition = definitionOf(part);
  return (
    CHANGING.has(definition.type) ||
    ('coerce' in definition && definition.coerce === true) ||
    checksOf(part).some(({ check }) => check === 'overwrite')
  );
}

/** What `schema` asks of a value that is present: the schema inside an outer `.default()` or `.optional()`. */
export function whenPresent(schema: Schema): Schema {
  const definition = definitionOf(schema);
  const isWrapper = definition.type === 'default' || definition.type === 'optional';
  return isWrapper && checksOf(schema).length === 0 ? whenPresent(definition.innerType) : schema;
}
