import { quote } from '../diagnostics/wording.js';
import type { Vocabulary } from '../syntax/parser.js';
import { Command, isAsyncFunction, refusal } from './command.js';
import type { Context } from './context.js';
import type { CommandDefinition, FormatterDefinition, Interceptor, Plugin } from './definitions.js';

export interface ComputedFact {
  readonly name: string;
  readonly isAsync: boolean;
  readonly compute: (context: Context) => unknown;
}

export interface Formatter {
  readonly definition: FormatterDefinition;
  readonly isHost: boolean;
}

interface Entry {
  readonly definition: CommandDefinition;
  readonly plugin: Plugin;
}

/** All that one engine's plugins offer, by names in lower case. It never changes once it is made. */
export class Registry implements Vocabulary {
  readonly facts = new Map<string, ComputedFact>();
  readonly tagNames: readonly string[];
  private readonly entries = new Map<string, Entry[]>();
  private readonly overloads = new Map<string, readonly Command[]>();
  private readonly formatters = new Map<string, Formatter>();
  private readonly tags = new Map<string, Formatter>();
  private readonly interceptors: readonly Interceptor[];

  constructor(plugins: readonly Plugin[]) {
    const hosts = plugins.filter((plugin) => !plugin.standard);
    const interceptors = plugins.flatMap((plugin) => verifiedInterceptors(plugin));
    for (const plugin of [...hosts, ...plugins.filter((plugin) => plugin.standard)]) {
      for (const definition of plugin.commands ?? []) this.addCommand(definition, plugin);
      for (const definition of plugin.formatters ?? []) this.addFormatter(definition, plugin);
      for (const [name, compute] of Object.entries(plugin.facts ?? {})) this.addFact(name, compute, plugin);
    }
    this.tagNames = [...this.tags.keys()];
    // A host's commands are verified now. The standard ones wait for their first use, which keeps start-up short.
    const hostCommands = hosts.flatMap((plugin) => plugin.commands ?? []);
    this.interceptors = interceptors.map((interceptor) => {
      const own = interceptor.verify?.(hostCommands.map(({ name, kind }) => ({ name, kind })));
      return typeof own === 'function' ? own : interceptor;
    });
    for (const { name } of hostCommands) this.commandsNamed(String(name));
  }

  get commandNames(): string[] {
    return [...this.entries.values()].map((entries) => entries[0]!.definition.name);
  }

  hasCommand(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  /** The overloads of a command, the host's first. */
  commandsNamed(name: string): readonly Command[] | undefined {
    const key = name.toLowerCase();
    const entries = this.entries.get(key);
    if (entries && !this.overloads.has(key)) this.overloads.set(key, this.makeOverloads(entries));
    return this.overloads.get(key);
  }

  formatterNamed(name: string): Formatter | undefined {
    return this.formatters.get(name.toLowerCase());
  }

  get formatterNames(): string[] {
    return [...this.formatters.values()].map(({ definition }) => definition.name);
  }

  formatterKind(name: string): 'text' | 'map' | undefined {
    const formatter = this.formatterNamed(name);
    return formatter && ('choose' in formatter.definition ? 'map' : 'text');
  }

  tagNamed(name: string): Formatter | undefined {
    return this.tags.get(name);
  }

  private makeOverloads(entries: readonly Entry[]): Command[] {
    const commands = entries.map(
      ({ definition, plugin }) =>
        new Command(definition, plugin.name, !plugin.standard, plugin.standard ? [] : this.interceptors),
    );
    for (const command of commands) {
      const twin = commands.find(
        (other) => other.isHost === command.isHost && other.overloadKey === command.overloadKey,
      )!;
      if (twin !== command)
        throw refusal(
          command.plugin,
          `${command.signature} is already registered by ${quote(twin.plugin)}.`,
          'Rename one, or give them parameters of different types.',
        );
    }
    return commands;
  }

  private addCommand(definition: CommandDefinition, plugin: Plugin): void {
    if (definition?.kind !== 'command' && definition?.kind !== 'action') {
      throw refusal(
        plugin.name,
        'one of its commands is neither a command nor an action.',
        'Make each with defineCommand({ … }) or defineAction({ … }).',
      );
    }
    const key = String(definition.name).toLowerCase();
    this.entries.set(key, [...(this.entries.get(key) ?? []), { definition, plugin }]);
  }

  private addFormatter(definition: FormatterDefinition, plugin: Plugin): void {
    const { name, tag } = definition;
    if (typeof name !== 'string' || !/^[A-Za-z][A-Za-z0-9]{2,}$/.test(name)) {
      throw refusal(
        plugin.name,
        `${quote(String(name))} is not a name for a formatter.`,
        'Use three or more ASCII letters or digits, starting with a letter.',
      );
    }
    if (typeof Reflect.get(definition, 'choose' in definition && !tag ? 'choose' : 'format') !== 'function') {
      throw refusal(
        plugin.name,
        `the formatter ${name} has no format function.`,
        'Give it format(value, argument, context).',
      );
    }
    const add = (table: Map<string, Formatter>, key: string): void => {
      if (!table.has(key)) table.set(key, { definition, isHost: !plugin.standard });
      else if (!plugin.standard)
        throw refusal(plugin.name, `the formatter or tag ${quote(key)} is already registered.`, 'Rename one of them.');
    };
    add(this.formatters, name.toLowerCase());
    if (tag) add(this.tags, (tag === true ? name : tag).toLowerCase());
  }

  private addFact(name: string, compute: ComputedFact['compute'], plugin: Plugin): void {
    if (typeof compute !== 'function')
      throw refusal(plugin.name, `its fact ${quote(name)} is not a function.`, `Write ${name}: (context) => value`);
    if (this.facts.has(name))
      throw refusal(plugin.name, `the fact ${quote(name)} is already registered.`, 'Rename one of them.');
    this.facts.set(name, { name, compute, isAsync: isAsyncFunction(compute) });
  }
}

function verifiedInterceptors({ name, interceptors = [] }: Plugin): readonly Interceptor[] {
  if (interceptors.every((interceptor) => typeof interceptor === 'function')) return interceptors;
  throw refusal(name, 'one of its interceptors is not a function.', 'An interceptor is (call, next) => next().');
}
