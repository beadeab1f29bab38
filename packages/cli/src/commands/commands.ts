import type { Command } from 'commander';
import { RulewrightError, type CommandDescription } from '@rulewright/core';
import { didYouMean, quote } from '@rulewright/core/internal';
import { addExamples, addPluginOptions, type PluginFlags } from '../options.js';
import { toJson } from '../output/values.js';
import { openProject } from '../project.js';
import { paint, print, printJson } from '../terminal.js';

type Flags = PluginFlags & { readonly json?: boolean };

export function define(command: Command): void {
  command
    .argument('[word]', "a command's name, or a word to look for; these are shown with examples")
    .option('--json', 'print one JSON document');
  addPluginOptions(command).action(list);
  addExamples(command, ['commands', 'commands Round', 'commands --plugin ./shop.mjs --json']);
}

async function list(word: string | undefined, flags: Flags): Promise<void> {
  const { engine } = await openProject(flags);
  const commands = word === undefined ? engine.commands() : search(engine.commands(), word);
  if (flags.json) return printJson(JSON.parse(toJson(commands)));
  const sections = [...new Set(commands.map(({ plugin }) => plugin))].map((plugin) => {
    const own = commands.filter((command) => command.plugin === plugin);
    return [paint.bold(plugin), ...own.flatMap((command) => linesOf(command, word !== undefined))].join('\n');
  });
  if (word === undefined)
    sections.push(`${paint.bold('formatters')}\n  ${engine.compiler.registry.formatterNames.join(', ')}`);
  print(sections.join('\n\n'));
}

function search(all: readonly CommandDescription[], word: string): CommandDescription[] {
  const wanted = word.toLowerCase();
  const named = all.filter(({ name }) => name.toLowerCase() === wanted);
  if (named.length > 0) return named;
  const found = all.filter(({ name, plugin, description }) =>
    `${name} ${plugin} ${description}`.toLowerCase().includes(wanted),
  );
  if (found.length > 0) return found;
  const hint =
    didYouMean(
      word,
      all.map(({ name }) => name),
    ) ?? 'With no word, all of them are listed.';
  throw new RulewrightError('unknown-name', `No command has ${quote(word)} in its name or description.`, { hint });
}

function linesOf({ signature, kind, description, examples }: CommandDescription, withExamples: boolean): string[] {
  const details = [
    ...(description === '' ? [] : description.split('\n')),
    ...(withExamples ? examples.map(({ expression, result }) => `${expression} gives ${toJson(result)}`) : []),
  ];
  const mark = kind === 'action' ? paint.yellow('  (action)') : '';
  return [`  ${paint.cyan(signature)}${mark}`, ...details.map((line) => `      ${line}`)];
}
