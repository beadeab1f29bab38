import { InvalidArgumentError, type Command } from 'commander';
import type { Explanation, RuleBook } from '@rulewright/core';
import { counted, findRule } from '@rulewright/core/internal';
import type { Entry, RecordStream } from '@rulewright/files/internal';
import { errorJson, EXIT, usageError } from '../errors.js';
import { openFacts } from '../facts.js';
import { addExamples, addFactOptions, addProjectOptions, type FactFlags, type ProjectFlags } from '../options.js';
import { choose, openProject } from '../project.js';
import { drained, paint, print } from '../terminal.js';
import { explanationText } from '../tools/explanation-text.js';
import { documentText } from '../tools/json.js';
import { pathText, Places } from '../tools/places.js';

interface Flags extends ProjectFlags, FactFlags {
  readonly rule?: string;
  readonly record?: number;
  readonly all?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a rule file')
    .argument('[set]', 'a set or table in it (default: main, or the only one)')
    .option('--rule <label>', 'why did this rule fire, or not? A line or row number works too')
    .option('--record <number>', 'explain only this record of --data, counted from 1', recordNumber)
    .option('--all', 'list every rule of a long set, not a summary')
    .option('--json', 'print one JSON document');
  addProjectOptions(addFactOptions(command)).action(explain);
  addExamples(command, [
    'explain shipping.rules --set total=42.5 --set customer.tier=gold',
    'explain shipping.rules --data orders.csv --record 17 --rule gold-free',
  ]);
}

function recordNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 up.');
}

async function explain(file: string, named: string | undefined, flags: Flags): Promise<void> {
  const { rule, data, record: wanted, json, all = false } = flags;
  if (wanted !== undefined && data === undefined) throw usageError('--record needs --data, to pick the record from.');
  const project = await openProject(flags);
  const book = await project.loadBook(file);
  const set = chooseSet(book, named, rule);
  const places = new Places(book);
  const records = await openFacts(flags, project, project.declaredFacts(book));
  const isList = json && data !== undefined && wanted === undefined;
  let count = 0;
  // In a list, the comma after a document is known only when the next one comes.
  let held = '[';
  try {
    for await (const entry of entriesOf(records, wanted)) {
      const { record, line } = entry;
      const result: Explanation | undefined =
        entry.facts && (await book.explainAsync(set, entry.facts, { ...project.optionsFor(record), rule }));
      if (!result || result.error) process.exitCode = EXIT.findings;
      if (json) {
        const document = result ?? { error: errorJson(entry.error!) };
        const text = documentText(data === undefined ? document : { record, ...document });
        print(isList ? held + (count > 0 ? ',' : '') : text);
        held = text;
      } else {
        const heading = `${count > 0 ? '\n' : ''}${paint.bold(`Record ${record}`)} (${pathText(records.name)}:${line})`;
        if (data !== undefined) print(heading);
        print(result ? explanationText(result, places, all) : paint.red(entry.error!.message));
      }
      count++;
      await drained();
    }
  } finally {
    if (isList) print(`${held}\n]`);
  }
  if (count === 0 && !json) print(`${pathText(records.name)} has no records.`);
}

/** With several sets and no `main`, the rule that is asked about tells which is meant. */
function chooseSet(book: RuleBook, named: string | undefined, rule: string | undefined): string {
  const isOpen = named === undefined && book.sets.length > 1 && !book.sets.some((name) => /^main$/i.test(name));
  return isOpen && rule !== undefined ? findRule(book.loaded, undefined, rule).set.name : choose(book, 'set', named);
}

async function* entriesOf(records: RecordStream, wanted: number | undefined): AsyncGenerator<Entry, void> {
  let count = 0;
  for await (const batch of records.batches) {
    for (const entry of batch) {
      count = entry.record;
      if (wanted === undefined || wanted === count) yield entry;
      if (wanted === count) return;
    }
  }
  if (wanted !== undefined)
    throw usageError(`There is no record ${wanted}: ${pathText(records.name)} has ${counted(count, 'record')}.`);
}
