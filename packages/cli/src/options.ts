import { Option, type Command } from 'commander';
import type { DataFormat, DataOptions } from '@rulewright/files/internal';

// The groups of options that subcommands share, each with the type of what it parses to.

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export interface PluginFlags {
  readonly plugin?: readonly string[];
  /** A path, or false for `--no-config`. */
  readonly config?: string | false;
}

export function addPluginOptions(command: Command): Command {
  return command
    .optionsGroup('Plugins:')
    .option('--plugin <module>', 'a file or package whose default export is a plugin (repeatable)', collect)
    .option('--config <file>', 'the settings to use (default: rulewright.config.mjs, if it is here)')
    .option('--no-config', 'ignore rulewright.config.mjs')
    .optionsGroup('Options:');
}

export interface ProjectFlags extends PluginFlags {
  readonly bareWords?: boolean;
  readonly scripts?: boolean;
  readonly root?: string;
  readonly encoding?: string;
  readonly now?: string;
  readonly timeZone?: string;
  readonly locale?: string;
  readonly currency?: string;
  readonly seed?: string;
}

/** All that `openProject` takes. Without `ruleFiles`, the options that only apply to those are left out. */
export function addProjectOptions(command: Command, { ruleFiles = true } = {}): Command {
  command.optionsGroup('Reading:');
  if (ruleFiles) {
    command
      .option('--bare-words', 'read an unquoted argument as text, as in Say(Good morning)')
      .option('--root <folder>', "where includes and tables may be (default: the rule file's folder)");
  }
  command
    .option('--no-scripts', 'refuse [EVAL] scripts')
    .option('--encoding <name>', 'of files with no byte-order mark, such as windows-1250')
    .optionsGroup('Clock and formats:')
    .option('--now <date>', 'the clock reading, such as 2026-01-31T09:00Z')
    .option('--time-zone <zone>', 'such as Europe/Oslo (default: UTC)')
    .option('--locale <tag>', 'for number and date formats, such as de-DE')
    .option('--currency <code>', 'for the C format, such as EUR')
    .option('--seed <seed>', 'make Random, Pick and Uuid repeatable');
  return addPluginOptions(command);
}

export interface DataFlags extends Pick<DataOptions, 'dateOrder' | 'decimal'> {
  readonly data?: string;
  readonly dataFormat?: DataFormat;
}

/** `--data`, and how that file is written. */
export function addDataOptions(command: Command): Command {
  const choice = (flags: string, text: string, choices: string[]): Option => new Option(flags, text).choices(choices);
  return command
    .optionsGroup('Facts:')
    .option('--data <path>', 'a CSV, TSV, JSON or JSON Lines file of records, or - for standard input')
    .addOption(choice('--data-format <kind>', "where the file's name misleads", ['csv', 'tsv', 'json', 'jsonl']))
    .addOption(choice('--date-order <order>', 'of CSV dates such as 03/04/2026', ['dmy', 'mdy', 'ymd']))
    .addOption(choice('--decimal <mark>', 'the decimal mark of CSV numbers', ['.', ',']))
    .optionsGroup('Options:');
}

export interface FactFlags extends DataFlags {
  readonly facts?: string;
  readonly set?: readonly string[];
}

/** `--facts` and `--set`, with the data options. */
export function addFactOptions(command: Command): Command {
  command
    .optionsGroup('Facts:')
    .option('--facts <json>', 'the facts, as a JSON object')
    .option('--set <name=value>', 'one fact, such as customer.tier=gold (repeatable)', collect);
  return addDataOptions(command);
}

export interface OutputFlags {
  readonly format?: 'table' | 'jsonl' | 'csv';
  readonly bom?: boolean;
}

/** How a result for each record is written. */
export function addOutputOptions(command: Command, byDefault = 'table on a terminal, else jsonl'): Command {
  const format = new Option('--format <format>', `default: ${byDefault}`);
  return command
    .optionsGroup('Options:')
    .addOption(format.choices(['table', 'jsonl', 'csv']))
    .option('--bom', 'start CSV, or each file of --out, with a byte-order mark, by which Excel knows UTF-8');
}

/** Ends a subcommand's help with sample command lines, each without the leading `rulewright`. */
export function addExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  rulewright ${line}`).join('\n')}`);
}
