import { RulewrightError } from '../diagnostics/error.js';
import { clip } from '../diagnostics/wording.js';
import { conform } from '../values/conform.js';
import type { Environment } from '../values/environment.js';
import { describeValue, isList } from '../values/kind.js';
import { describeType, typeText, type Type } from '../values/types.js';
import type { Schema } from './definitions.js';
import {
  changesValue,
  defaultOf,
  isOptional,
  lambdaOf,
  needsParsing,
  typeOfSchema,
  whenPresent,
} from './schema-type.js';

/** Stands for an argument that was left out, or was null where the parameter is optional. */
export const OMITTED = Symbol('omitted');

type Parsed = ReturnType<Schema['~standard']['validate']>;

/** One parameter of a command. It asks zod only about what its `Type` cannot say. */
export class Parameter {
  readonly type: Type;
  readonly isOptional: boolean;
  /** Whether `run` gets zod's output instead of the argument itself. */
  readonly transforms: boolean;
  readonly needsParsing: boolean;
  /** For a lambda, the name of the list that it goes over. */
  readonly over: string | undefined;
  readonly fallback: (() => unknown) | undefined;

  constructor(
    readonly name: string,
    private readonly schema: Schema,
  ) {
    const present = whenPresent(schema);
    this.type = typeOfSchema(schema);
    this.isOptional = isOptional(schema);
    this.transforms = changesValue(present);
    this.needsParsing = needsParsing(present);
    this.over = lambdaOf(schema)?.over;
    this.fallback = this.transforms ? undefined : defaultOf(schema);
  }

  /** The argument as this parameter takes it, `OMITTED`, or undefined when it does not fit. */
  fit(value: unknown, environment: Environment): unknown {
    const fit =
      typeof value === 'function' && this.type.kind !== 'lambda'
        ? undefined
        : conform(value, this.type, 'all', environment);
    if (fit !== undefined && (!this.needsParsing || this.accepts(fit))) return fit;
    // A default is for a left-out argument. Using it for null would hide missing data.
    return value === null && this.isOptional && !defaultOf(this.schema) ? OMITTED : undefined;
  }

  /** Whether zod accepts a value that is of the parameter's type. */
  accepts(value: unknown): boolean {
    return !this.parse(value).issues;
  }

  /** What `run` gets for an argument that fits, or for none. */
  output(fit: unknown): unknown {
    const parsed = this.parse(fit);
    return parsed.issues ? undefined : parsed.value;
  }

  /** Why the argument does not fit. */
  misfit(command: string, value: unknown, environment: Environment): string {
    const fit = conform(value, this.type, 'all', environment);
    const issue = fit === undefined ? undefined : this.parse(fit).issues?.[0];
    if (issue) {
      const path = (issue.path ?? []).map((part) => `.${String(typeof part === 'object' ? part.key : part)}`).join('');
      return `${command} does not accept ${describeValue(value)} for ${clip(this.name + path)}: ${clip(issue.message, 200)}`;
    }
    const { type } = this;
    const index =
      type.kind === 'list' && isList(value)
        ? value.findIndex((item) => conform(item ?? null, type.item, 'all', environment) === undefined)
        : -1;
    return this.mismatch(command, describeValue(index < 0 ? value : (value as unknown[])[index]), index >= 0);
  }

  mismatch(command: string, found: string, asItem = false): string {
    if (asItem && this.type.kind === 'list' && this.type.item.kind !== 'any')
      return `${command} needs ${describeType(this.type.item)} for each of ${this.name}, but here it has ${found}.`;
    return `${command} needs ${describeType(this.type)} for ${this.name}, but here it has ${found}.`;
  }

  signature(isRest: boolean): string {
    const fallback = this.fallback?.();
    const shown =
      typeof fallback === 'string'
        ? `'${fallback}'`
        : typeof fallback === 'number' || typeof fallback === 'boolean'
          ? String(fallback)
          : undefined;
    const mark = this.isOptional && shown === undefined && !isRest ? '?' : '';
    return `${isRest ? '...' : ''}${this.name}${mark}: ${typeText(this.type)}${shown === undefined ? '' : ` = ${shown}`}`;
  }

  private parse(value: unknown): Awaited<Parsed> {
    const parsed = this.schema['~standard'].validate(value);
    if (!(parsed instanceof Promise)) return parsed;
    // zod also answers with a promise when a refinement throws.
    parsed.catch(() => undefined);
    throw new RulewrightError('plugin', `The schema of the parameter ${this.name} is asynchronous, or it threw.`, {
      hint: "Do such checks in the command's run function.",
    });
  }
}
