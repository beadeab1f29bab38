import type { DependencyContainer } from 'tsyringe';
import { defineSet, defineTemplate } from '../binder/definition.js';
import type { RecordedCall } from '../diagnostics/error.js';
import { ESCAPE_MODES } from '../escaping/position.js';
import { LoadedBook } from '../program/book.js';
import { Compiler, factsType } from '../program/compiler.js';
import { commandFunction, replay } from '../program/direct-calls.js';
import { ShortTexts } from '../program/short-texts.js';
import type { CommandDescription } from '../registry/command.js';
import type { Plugin, PluginSource } from '../registry/definitions.js';
import { Registry } from '../registry/registry.js';
import type { Sandbox } from '../registry/sandbox.js';
import { badOption, checkNames, checkOnlyNames, oneOf } from '../runtime/options.js';
import { engineSettings, RUN_OPTIONS, type RunOptions } from '../runtime/settings.js';
import { POLICIES } from '../syntax/file-tree.js';
import { parseChain } from '../syntax/parse.js';
import { formatRuleFile } from '../syntax/print/format.js';
import { areDelimiters, parseTemplate } from '../syntax/template/template.js';
import type { Limits } from '../values/limits.js';
import { RuleBook, type LoadOptions } from './book.js';
import { Chain, type ChainOptions } from './chain.js';
import { Template, type TemplateOptions } from './template.js';

/** The options of `createEngine`. Those that it shares with a run are the defaults for every run. */
export interface EngineOptions extends RunOptions {
  readonly plugins?: readonly PluginSource[] | undefined;
  /** The parent of the engine's own container. The default is tsyringe's global one. */
  readonly container?: DependencyContainer | undefined;
  /** Runs `[EVAL]` scripts. Without one, a script is a compile error. */
  readonly sandbox?: Sandbox | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** What an absent fact is, outside the places where it is only tested. The default is `error`. */
  readonly missing?: 'error' | 'null' | undefined;
  /** `false` never generates code, and `true` does at once. By default it is generated for whatever runs often. */
  readonly jit?: boolean | undefined;
}

const ENGINE_OPTIONS = ['plugins', 'container', 'sandbox', 'limits', 'missing', 'jit', ...RUN_OPTIONS];

/** Compiles and runs authors' text with one set of plugins. Compiling throws all of a text's errors at once. */
export class Engine {
  readonly #compiler: Compiler;
  readonly #texts: ShortTexts;

  /** @internal */
  constructor(plugins: readonly Plugin[], options: EngineOptions, container: () => DependencyContainer) {
    checkNames(options, ENGINE_OPTIONS);
    const { sandbox } = options;
    if (sandbox !== undefined && typeof sandbox?.compile !== 'function')
      throw badOption('sandbox', 'the result of await createSandbox()', sandbox);
    const missingIsNull = oneOf('missing', options.missing, ['error', 'null']) === 'null';
    const jit = oneOf('jit', options.jit, [undefined, true, false]);
    this.#compiler = new Compiler(
      new Registry(plugins),
      engineSettings(options, container),
      sandbox,
      missingIsNull,
      jit,
    );
    this.#texts = new ShortTexts(this.#compiler);
    Object.freeze(this);
  }

  /** @internal */
  get compiler(): Compiler {
    return this.#compiler;
  }

  /** Compiles rules such as `total > 50 : 0 | * : 4.9`. */
  chain<Facts = unknown>(text: string, options: ChainOptions<Facts> = {}): Chain<Facts> {
    checkOnlyNames(options, ['facts', 'policy', 'bareWords']);
    const compiler = this.#compiler;
    const policy = oneOf('policy', options.policy, POLICIES);
    return compiler.compile((parsing) => {
      const source = compiler.source(text);
      const binding = compiler.binding(parsing.report, factsType(options.facts));
      const set = defineSet('main', source.span(0), parseChain(parsing, source), policy, binding);
      return new Chain(compiler.program(set));
    }, options.bareWords);
  }

  /** Compiles a template such as `Dear {name}, you owe {total:N2}.` */
  template<Facts = unknown>(text: string, options: TemplateOptions<Facts> = {}): Template<Facts> {
    return this.templateIn(undefined, text, options);
  }

  /** @internal A template whose errors name its file. */
  templateIn<Facts>(file: string | undefined, text: string, options: TemplateOptions<Facts>): Template<Facts> {
    checkOnlyNames(options, ['facts', 'escape', 'delimiters']);
    const compiler = this.#compiler;
    const escape = oneOf('escape', options.escape, ESCAPE_MODES);
    const { delimiters } = options;
    if (delimiters !== undefined && !areDelimiters(delimiters))
      throw badOption('delimiters', "two texts without spaces, such as ['${', '}']", delimiters);
    return compiler.compile((parsing) => {
      const tree = parseTemplate(parsing, compiler.source(text, file), { delimiters });
      const definition = defineTemplate('', tree, escape, compiler.binding(parsing.report, factsType(options.facts)));
      return new Template(compiler.program(definition), tree, compiler.settings);
    });
  }

  /** Compiles the text of a rule file, with its includes and tables. */
  load<Facts = unknown>(text: string, options: LoadOptions<Facts> = {}): RuleBook<Facts> {
    checkOnlyNames(options, ['file', 'facts', 'read', 'bareWords']);
    const compiler = this.#compiler;
    const { file, facts, read, bareWords } = options;
    if (file !== undefined && typeof file !== 'string') throw badOption('file', 'a path as text', file);
    return compiler.compile(
      (parsing) => new RuleBook(new LoadedBook(compiler, parsing, compiler.source(text, file), factsType(facts), read)),
      bareWords,
    );
  }

  /** The text of a rule file in the standard layout. It must be well-formed, but its names and includes are not looked up. */
  formatRules(text: string, options: Pick<LoadOptions, 'file' | 'bareWords'> = {}): string {
    checkOnlyNames(options, ['file', 'bareWords']);
    const compiler = this.#compiler;
    const { file, bareWords } = options;
    if (file !== undefined && typeof file !== 'string') throw badOption('file', 'a path as text', file);
    return compiler.compile((parsing) => formatRuleFile(parsing, compiler.source(text, file)), bareWords);
  }

  /** The value of one expression. Like a rule's step, it may call actions. */
  evaluate(text: string, facts?: unknown, options?: RunOptions): unknown {
    return this.#texts.expression(text).value(facts, options);
  }

  /** The value of one expression, waiting for each asynchronous command before the next. */
  async evaluateAsync(text: string, facts?: unknown, options?: RunOptions): Promise<unknown> {
    return this.#texts.expression(text).valueAsync(facts, options);
  }

  /** Fills `{0}` and `{1}` by position, or named holes such as `{User}` from left to right. */
  format(text: string, ...args: unknown[]): string {
    return this.#texts.message(text).program.value(args, undefined) as string;
  }

  /** The pairs of hole and argument that `format` would use, for structured logs. */
  capture(text: string, ...args: unknown[]): Record<string, unknown> {
    return this.#texts.message(text).capture(args);
  }

  /** One value through one spec, such as `N2` or `Remove(1,4)`. */
  apply(value: unknown, spec: string): string {
    return this.#texts.spec(spec).value([value], undefined) as string;
  }

  /** Every overload of every command, the host's first. */
  commands(): CommandDescription[] {
    const { registry } = this.#compiler;
    return registry.commandNames.flatMap((name) => registry.commandsNamed(name)!.map((command) => command.describe()));
  }

  /** A command as a function of positional arguments, validated and intercepted as in a rule. It is never a dry run. */
  command(name: string): (...args: unknown[]) => unknown {
    return commandFunction(name, this.#compiler);
  }

  /** Runs recorded calls in order, also after a trip through JSON, and gives their results. None runs unless all fit. */
  replay(calls: readonly RecordedCall[], options?: RunOptions): Promise<unknown[]> {
    return replay(calls, options, this.#compiler);
  }
}
