import type { TemplateDefinition } from '../binder/bound.js';
import { RulewrightError } from '../diagnostics/error.js';
import type { EscapeMode } from '../escaping/position.js';
import { readsOf, type Program } from '../program/program.js';
import type { Schema } from '../registry/definitions.js';
import { compileReader } from '../reverse/reader.js';
import { asOurs } from '../runtime/failure.js';
import { Run } from '../runtime/run.js';
import { runSettings, type RunOptions, type Settings } from '../runtime/settings.js';
import type { TemplateTree } from '../syntax/template-tree.js';
import { describeValue } from '../values/kind.js';

/** The options of `engine.template`. */
export interface TemplateOptions<Facts = unknown> {
  /** Declares the facts, so that paths and types are checked when compiling, and the render's argument is typed. */
  readonly facts?: Schema<unknown, Facts> | undefined;
  /** The language that the template writes. Every inserted value is escaped for it. The default is `none`. */
  readonly escape?: EscapeMode | undefined;
  /** What opens and closes a placeholder, in place of the braces. */
  readonly delimiters?: readonly [open: string, close: string] | undefined;
}

/** A compiled template. It never changes, and any number of renders may share it. */
export class Template<Facts = unknown> {
  readonly #program: Program;
  readonly #tree: TemplateTree;
  readonly #defaults: Settings;
  #reader: ReturnType<typeof compileReader> | undefined;

  /** @internal */
  constructor(program: Program, tree: TemplateTree, defaults: Settings) {
    this.#program = program;
    this.#tree = tree;
    this.#defaults = defaults;
    Object.freeze(this);
  }

  /** The paths of the facts that it may read, sorted. `$` stands for all of them. */
  get reads(): readonly string[] {
    return readsOf([this.#program.definition]);
  }

  /** Gives the whole text or throws. It throws `async` if it could reach something asynchronous. */
  render(facts?: Facts, options?: RunOptions): string {
    return this.#program.value(facts, options) as string;
  }

  /** Renders it, waiting for each asynchronous command before the next. */
  renderAsync(facts?: Facts, options?: RunOptions): Promise<string> {
    return this.#program.valueAsync(facts, options) as Promise<string>;
  }

  /**
   * The facts that would render this text, or null when it does not fit. A template that cannot be run backwards is a
   * `format` error.
   */
  parse(text: string, options?: RunOptions): Record<string, unknown> | unknown[] | null {
    if (typeof text !== 'string')
      throw new RulewrightError('arguments', `parse reads text, but it was given ${describeValue(text)}.`);
    try {
      this.#reader ??= compileReader(this.#tree, (this.#program.definition as TemplateDefinition).escape);
      return this.#reader(text, new Run(null, runSettings(this.#defaults, options), false));
    } catch (thrown) {
      throw asOurs(thrown);
    }
  }
}
