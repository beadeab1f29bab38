import * as z from 'zod/mini';
import { didYouMean } from '../diagnostics/suggest.js';
import { quote } from '../diagnostics/wording.js';
import { isKeyword } from '../syntax/lexer.js';
import { describeValue } from '../values/kind.js';
import { isAsyncFunction, PARAMETER_NAME, refusal } from './command.js';
import type { CommandDefinition, Plugin } from './definitions.js';

/** Which methods `expose` offers to authors. */
export interface ExposeOptions {
  /** Methods that change nothing. They must be named, because dry runs call them. */
  readonly commands?: readonly string[];
  /** Methods with effects, or `'*'` for every other method. */
  readonly actions?: readonly string[] | '*';
  /** Authors write `Prefix.method(…)`. */
  readonly prefix?: string;
}

type Method = (...args: unknown[]) => unknown;

/**
 * Makes a plugin of an object's methods, or a class's static ones. They are bound to it, and get an author's arguments
 * by position and unvalidated.
 */
export function expose(object: object, options: ExposeOptions): Plugin {
  const { commands = [], actions = [], prefix } = options ?? {};
  if (Object(object) !== object)
    throw refusal(prefix ?? 'exposed', `expose needs an object or a class, but it has ${describeValue(object)}.`);
  const name = prefix ?? (typeof object === 'function' ? object.name : (object.constructor?.name ?? 'exposed'));
  if (!Array.isArray(commands))
    throw refusal(name, 'its commands must be listed by name.', "Dry runs call commands, so only actions may be '*'.");
  if (actions !== '*' && (!Array.isArray(actions) || commands.length + actions.length === 0))
    throw refusal(
      name,
      'it does not list the methods to expose.',
      "Write { commands: ['a'], actions: ['b'] }, or actions: '*'.",
    );
  const methods = methodsOf(object);
  const params = { args: z.array(z.unknown()) };
  const define =
    (kind: CommandDefinition['kind']) =>
    (key: string): CommandDefinition => {
      const method = methods.get(key);
      if (!method) throw refusal(name, `it has no method ${quote(key)}.`, didYouMean(key, methods.keys()));
      const run = ({ args }: { args?: unknown }): unknown => method.apply(object, args as unknown[]);
      return {
        kind,
        name: prefix ? `${prefix}.${key}` : key,
        params,
        rest: 'args',
        async: isAsyncFunction(method),
        run,
      };
    };
  const effects =
    actions === '*'
      ? [...methods.keys()].filter((key) => !commands.includes(key) && isCommandName(key, prefix))
      : actions;
  return { name, commands: [...commands.map(define('command')), ...effects.map(define('action'))] };
}

function isCommandName(key: string, prefix: string | undefined): boolean {
  return PARAMETER_NAME.test(key) && (prefix !== undefined || !isKeyword(key));
}

function methodsOf(object: object): Map<string, Method> {
  const methods = new Map<string, Method>();
  let holder: object | null = object;
  for (
    ;
    holder && holder !== Object.prototype && holder !== Function.prototype;
    holder = Object.getPrototypeOf(holder) as object | null
  ) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(holder)) as [
      string,
      { value?: unknown },
    ][]) {
      if (typeof value === 'function' && key !== 'constructor' && !methods.has(key)) methods.set(key, value as Method);
    }
  }
  return methods;
}
