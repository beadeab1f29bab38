import type { DependencyContainer } from 'tsyringe';
import type { core } from 'zod';
import type { Awaitable } from '../values/awaitable.js';
import type { Context } from './context.js';

/** A zod 4 schema, from `zod` or `zod/mini`. */
export type Schema<Output = unknown, Input = unknown> = core.$ZodType<Output, Input>;

/** A command's parameters: their order, names, types and defaults. */
export type Params = Readonly<Record<string, Schema>>;

/** What `run` receives for these parameters. */
export type Args<P extends Params> = { -readonly [Name in keyof P]: core.output<P[Name]> };

/** An expression that shows a command in use, and its value. */
export interface Example {
  readonly expression: string;
  readonly result: unknown;
}

/** What describes a command or an action, apart from its code. */
export interface CommandOptions<P extends Params = Params> {
  /** Letters, digits and `_`, with dots between parts. Authors may write it in any case. */
  readonly name: string;
  readonly description?: string;
  readonly params?: P;
  /** The last parameter, a list, when it takes all remaining arguments. */
  readonly rest?: keyof P & string;
  /**
   * The result's type, for the checker; it is not validated. For a command on lists, `'list'` means the type of the
   * first argument, and `'item'` that of its items.
   */
  readonly returns?: Schema | 'list' | 'item';
  /** Says that it gives a promise, for when `run` is not an `async` function. */
  readonly async?: boolean;
  readonly examples?: readonly Example[];
}

/** A command or an action, as a plugin lists it. */
export interface CommandDefinition<P extends Params = Params> extends CommandOptions<P> {
  readonly kind: 'command' | 'action';
  run(args: Args<P>, context: Context): unknown;
}

/** What describes a formatter, apart from its code. */
export interface FormatterOptions {
  /** Three or more ASCII letters or digits, starting with a letter. */
  readonly name: string;
  readonly description?: string;
  /** Also works around text, as `<name>…</name>`, or under the tag name given. */
  readonly tag?: boolean | string;
  /** As a tag, it may be applied to each piece of text and each value apart, before escaping, as a change of case can. */
  readonly perPiece?: boolean;
  /** An absent fact arrives as null, instead of being an error. */
  readonly acceptsAbsent?: boolean;
  /** The result needs no escaping: anywhere (`raw`), in a URL (`url`), or where a whole JSON value may stand (`json`). */
  readonly gives?: 'raw' | 'url' | 'json';
}

/** A formatter that turns a value into text, or one that picks among the author's texts as `plural` does. */
export type FormatterDefinition = FormatterOptions &
  (
    | {
        /** `argument` is the text after the second colon, if any. A result that is not text is shown as any value is. */
        format(value: unknown, argument: string | undefined, context: Context): unknown;
      }
    | {
        /** The argument is written as a map. Gives one of its keys, or undefined for the `*` entry. */
        choose(value: unknown, keys: readonly string[], context: Context): string | undefined;
      }
  );

/** A call on its way to a host's command. */
export interface Call {
  readonly command: string;
  /** Validated, by parameter name. */
  readonly args: Readonly<Record<string, unknown>>;
  readonly kind: 'command' | 'action';
  readonly context: Context;
}

/** Wraps each call of a host's command. `next` runs the rest, with another `context.signal` if one is given. */
export interface Interceptor {
  (call: Call, next: (options?: { readonly signal?: AbortSignal }) => unknown): unknown;
  /**
   * Called as each engine is created, with the host's commands. It throws to refuse them. An interceptor that keeps
   * state returns a fresh one for that engine to use instead.
   */
  verify?(commands: readonly { readonly name: string; readonly kind: 'command' | 'action' }[]): Interceptor | void;
}

/** A set of things for authors to use. */
export interface Plugin {
  readonly name: string;
  readonly commands?: readonly CommandDefinition[];
  readonly formatters?: readonly FormatterDefinition[];
  /** Computed on first use, once a run. */
  readonly facts?: Readonly<Record<string, (context: Context) => unknown>>;
  /** The first listed is the outermost. */
  readonly interceptors?: readonly Interceptor[];
  /**
   * Makes it part of the language, as the standard plugins are. Its commands give way to a host's overloads and to a
   * file's sets, and are neither intercepted nor recorded. They must touch nothing but the outcome, because dry runs run
   * its actions too, and give a promise only when a lambda did.
   */
  readonly standard?: boolean;
}

/** A plugin, a class with marked methods for tsyringe to construct (or an instance of one), or a factory. */
export type PluginSource =
  Plugin | (new (...services: never[]) => object) | ((container: DependencyContainer) => Plugin) | object;

/** What a `lambda()` parameter receives. In an asynchronous run it may give a promise. */
export type Lambda = (item: unknown, index?: number) => Awaitable<unknown>;

/** A description with its code. `run` gets validated arguments, and `undefined` from it becomes null. */
type Implemented<P extends Params> = CommandOptions<P> & { run(args: Args<P>, context: Context): unknown };

/** Defines a check or a function. It must change nothing, because dry runs call it. */
export function defineCommand<P extends Params = Record<never, never>>(definition: Implemented<P>): CommandDefinition {
  return { ...definition, kind: 'command' };
}

/** Defines an effect. Only a rule's steps may call it, and a dry run records it instead. */
export function defineAction<P extends Params = Record<never, never>>(definition: Implemented<P>): CommandDefinition {
  return { ...definition, kind: 'action' };
}

/** Defines a formatter, which a template applies as `{value:name}` or `{value:name:argument}`. */
export function defineFormatter(definition: FormatterDefinition): FormatterDefinition {
  return definition;
}

/** Defines a plugin. It is verified when an engine is created with it. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
