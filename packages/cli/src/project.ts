import { RulewrightError, type EngineOptions, type RuleBook, type RunOptions } from '@rulewright/core';
import { Engine, factsType, listed, quote, type ObjectType } from '@rulewright/core/internal';
import type { TextOptions } from '@rulewright/files/internal';
import { standardPlugins } from '@rulewright/plugins';
import { loadConfig, type Config } from './config.js';
import { usageError } from './errors.js';
import { LazySandbox } from './lazy-sandbox.js';
import type { ProjectFlags } from './options.js';
import { notice } from './terminal.js';

const DATA_FILE = /\.(?:csv|tsv|jsonl?|xlsx?)$/i;

/** An engine, and the way to read files for it, as the command line and `rulewright.config.mjs` set them. */
export class Project {
  constructor(
    readonly engine: Engine,
    readonly config: Config,
    private readonly flags: ProjectFlags,
    private readonly sandbox: LazySandbox | undefined,
  ) {}

  /** Whether runs may have to wait. Nothing standard is asynchronous, and a host's function may give a promise unannounced. */
  get hasHostCode(): boolean {
    return (this.config.plugins?.length ?? 0) > 0;
  }

  get bareWords(): boolean | undefined {
    return this.flags.bareWords ?? this.config.bareWords;
  }

  /** For `readText` and the like. */
  get textOptions(): TextOptions {
    return { encoding: this.flags.encoding, onNotice: notice };
  }

  /** Every compile goes through this. `work` is done twice if it meets the first script, so it must only compile. */
  async compile<T>(work: () => T | Promise<T>): Promise<T> {
    return this.sandbox ? this.sandbox.around(work) : work();
  }

  /** A rule file with its includes and tables. */
  async loadBook(path: string): Promise<RuleBook> {
    if (DATA_FILE.test(path)) {
      const hint = `Records go after --data. A decision table needs a rule file with the line: table main from ${quote(path)}`;
      throw usageError(`${quote(path)} is a data file, not a rule file.`, hint);
    }
    const { loadRules } = await import('@rulewright/files');
    const options = { ...this.textOptions, root: this.flags.root, bareWords: this.bareWords, facts: this.config.facts };
    return this.compile(() => loadRules(this.engine, path, options));
  }

  /** The facts that a book declares, or with no book those of the settings. */
  declaredFacts(book?: RuleBook): ObjectType | undefined {
    const type = book ? book.loaded.bound.binding.facts : factsType(this.config.facts);
    return type.kind === 'object' ? type : undefined;
  }

  /** A value for a cell of a table or CSV, where a date is shown in the run's time zone. */
  forCell(value: unknown): unknown {
    return value instanceof Date ? this.engine.format('{0}', value) : value;
  }

  /** What differs between the runs of a batch: with one seed for all, every record would get the same `Uuid()`. */
  optionsFor(record: number): RunOptions | undefined {
    const { seed } = this.engine.compiler.settings;
    return seed === undefined || record === 1 ? undefined : { seed: `${seed}/${record}` };
  }
}

export async function openProject(flags: ProjectFlags): Promise<Project> {
  const config = await loadConfig(flags);
  const sandbox = flags.scripts === false || config.sandbox === false ? undefined : new LazySandbox(config.sandbox);
  const { plugins, container, limits, missing, jit } = config;
  const options: EngineOptions = {
    ...{ plugins, container, limits, missing, jit, sandbox },
    now: flags.now ?? config.now,
    timeZone: flags.timeZone ?? config.timeZone,
    locale: flags.locale ?? config.locale,
    currency: flags.currency ?? config.currency,
    seed: flags.seed === undefined ? config.seed : seedOf(flags.seed),
  };
  const engine = plugins?.length
    ? (await import('./host-engine.js')).createEngineWith(standardPlugins, options)
    : new Engine(standardPlugins, options, noContainer);
  return new Project(engine, config, flags, sandbox);
}

/** `--seed 7` is the library's `seed: 7`. */
function seedOf(text: string): number | string {
  return String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;
}

function noContainer(): never {
  throw new RulewrightError('plugin', 'There is no container, because no plugin is loaded.');
}

/** It is easy to put a data file where the name of a set or a template goes. */
export function refuseDataFile(name: string | undefined): void {
  if (name !== undefined && DATA_FILE.test(name))
    throw usageError(`${quote(name)} looks like a data file.`, `Write --data ${name}`);
}

/** The set or template that was named, else `main`, else the only one. A wrong name is an error with the nearest. */
export function choose(book: RuleBook, kind: 'set' | 'template', named: string | undefined): string {
  refuseDataFile(named);
  const names = kind === 'set' ? book.sets : book.templates;
  const file = book.loaded.source.file ?? 'The file';
  const name =
    named ?? names.find((name) => name.toLowerCase() === 'main') ?? (names.length === 1 ? names[0] : undefined);
  if (name !== undefined) return book.loaded.program(name, kind).definition.name;
  if (names.length > 0) {
    const choices = listed(names.map(quote), 'and');
    throw usageError(`${file} has the ${kind}s ${choices}.`, `Name one after the file, as in: ${file} ${names[0]}`);
  }
  if (kind === 'template') throw usageError(`${file} has no template.`, 'For its rules, use rulewright run.');
  const hint =
    book.templates.length > 0 ? 'For its templates, use rulewright render.' : 'A rule looks like total > 50 : 0';
  throw usageError(`${file} has no rules.`, hint);
}
