import { RulewrightError } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { quote } from '../diagnostics/wording.js';
import { isKeyword } from '../syntax/lexer.js';
import { isObject } from '../values/kind.js';
import { isHiddenName } from '../values/read.js';
import { ANY, optionsOf, typeText, type Type } from '../values/types.js';
import type { CommandDefinition, Example, Interceptor } from './definitions.js';
import { Parameter } from './parameter.js';
import { isSchema, typeOfSchema } from './schema-type.js';

/** One overload of a command, for help texts and editors. */
export interface CommandDescription {
  readonly name: string;
  readonly kind: 'command' | 'action';
  /** The name of the plugin that registered it. */
  readonly plugin: string;
  /** Such as `Round(value: number, digits: number = 0): number`. */
  readonly signature: string;
  readonly description: string;
  readonly params: readonly {
    readonly name: string;
    readonly type: string;
    readonly optional: boolean;
    readonly rest: boolean;
  }[];
  readonly examples: readonly Example[];
}

const WORD = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const COMMAND_NAME = new RegExp(`^${WORD}(?:\\.${WORD})*$`, 'u');
export const PARAMETER_NAME = new RegExp(`^${WORD}$`, 'u');
const DEFINITION_KEYS = ['name', 'kind', 'description', 'params', 'rest', 'returns', 'async', 'examples', 'run'];

export function isAsyncFunction(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object AsyncFunction]';
}

export function refusal(plugin: string, problem: string, hint?: string): RulewrightError {
  return new RulewrightError('plugin', `The plugin ${quote(plugin)} cannot be registered: ${problem}`, { hint });
}

/** One overload of a registered command. */
export class Command {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** The last parameter, when it takes all remaining arguments. */
  readonly rest: Parameter | undefined;
  readonly returns: Type | 'list' | 'item';
  readonly isAction: boolean;
  readonly isAsync: boolean;
  readonly transforms: boolean;
  readonly takesLambda: boolean;

  constructor(
    readonly definition: CommandDefinition,
    readonly plugin: string,
    readonly isHost: boolean,
    readonly interceptors: readonly Interceptor[],
  ) {
    const { name, params = {}, rest, returns } = definition;
    const refuse = (problem: string, hint: string): RulewrightError =>
      refusal(plugin, `${quote(String(name))} ${problem}.`, hint);
    if (typeof name !== 'string' || !COMMAND_NAME.test(name))
      throw refuse('is not a name for a command', 'Use letters, digits and _, with dots between parts.');
    if (typeof definition.run !== 'function') throw refuse('has no run function', 'Give it run(args, context).');
    if (isKeyword(name)) throw refuse('is a keyword of the language', 'Give it another name.');
    for (const key of isHost ? Object.keys(definition) : []) {
      const hint = DEFINITION_KEYS.includes(key) ? undefined : didYouMean(key, DEFINITION_KEYS);
      if (hint) throw refuse(`has the option ${quote(key)}, which does not exist`, hint);
    }
    if (!isObject(params)) throw refuse('has params that are not an object', 'Write params: { code: z.string() }');
    if (returns !== undefined && !isSchema(returns) && returns !== 'list' && returns !== 'item')
      throw refuse('has no zod 4 schema as its returns', 'Write returns: z.number(), or leave it out.');
    if (isSchema(params))
      throw refuse('has a schema as its params', 'Give a plain object of schemas: params: { code: z.string() }');
    this.name = name;
    this.parameters = Object.entries(params).map(([key, schema]) => {
      if (!PARAMETER_NAME.test(key) || isHiddenName(key))
        throw refuse(`has a parameter named ${quote(key)}`, 'Use another name, of letters, digits and _.');
      if (!isSchema(schema))
        throw refuse(`has no zod 4 schema for its parameter ${key}`, `Write ${key}: z.string(), with z from zod 4.`);
      return new Parameter(key, schema);
    });
    for (const { name: key, over } of this.parameters) {
      if (over !== undefined && !Object.hasOwn(params, over))
        throw refuse(`has no parameter ${quote(over)} for the lambda ${key} to go over`, 'Name its list parameter.');
    }
    this.rest = rest === undefined ? undefined : this.parameters.at(-1);
    if (rest !== undefined && (this.rest?.name !== rest || this.rest.type.kind !== 'list')) {
      throw refuse(`has ${quote(rest)} as its rest`, 'rest names the last parameter, which must be a z.array(…).');
    }
    this.returns = isSchema(returns) ? unchecked(typeOfSchema(returns, 'output')) : (returns ?? ANY);
    this.isAction = definition.kind === 'action';
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it is inspected, not called
    this.isAsync = definition.async === true || [definition.run, ...interceptors].some(isAsyncFunction);
    this.transforms = this.parameters.some((parameter) => parameter.transforms);
    this.takesLambda = this.parameters.some(({ type }) => optionsOf(type).some(({ kind }) => kind === 'lambda'));
  }

  get signature(): string {
    const parameters = this.parameters.map((parameter) => parameter.signature(parameter === this.rest));
    const returns = typeof this.returns === 'string' ? this.returns : typeText(this.returns);
    return `${this.name}(${parameters.join(', ')})${returns === 'any' ? '' : `: ${returns}`}`;
  }

  /** Two overloads with the same key could not be told apart by a call. */
  get overloadKey(): string {
    const replacer = (_: string, value: unknown): unknown => (value instanceof Map ? [...value] : value);
    return JSON.stringify([this.rest !== undefined, this.parameters.map(({ type }) => type)], replacer);
  }

  /** What `run` gets for arguments that fit. */
  argsFor(inputs: Readonly<Record<string, unknown>>): Record<string, unknown> {
    if (!this.transforms) return inputs;
    const args = { ...inputs };
    for (const parameter of this.parameters)
      if (parameter.transforms) args[parameter.name] = parameter.output(inputs[parameter.name]);
    return args;
  }

  describe(): CommandDescription {
    const { name, plugin, signature, definition } = this;
    const params = this.parameters.map((parameter) => ({
      name: parameter.name,
      type: typeText(parameter.type),
      optional: parameter.isOptional,
      rest: parameter === this.rest,
    }));
    return {
      name,
      kind: definition.kind,
      plugin,
      signature,
      description: definition.description ?? '',
      params,
      examples: definition.examples ?? [],
    };
  }
}

function unchecked(type: Type): Type {
  if (type.kind === 'list') return { kind: 'list', item: unchecked(type.item) };
  if (type.kind === 'union') return { kind: 'union', options: type.options.map(unchecked) };
  if (type.kind !== 'object') return type;
  const fields = [...type.fields].map(
    ([name, { type, optional }]) => [name, { type: unchecked(type), optional, unchecked: true }] as const,
  );
  return { kind: 'object', fields: new Map(fields), ...(type.others && { others: ANY }) };
}
