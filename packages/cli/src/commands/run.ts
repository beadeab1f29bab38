import { Option, type Command } from 'commander';
import type { Outcome, RuleBook } from '@rulewright/core';
import { withoutNull } from '@rulewright/core/internal';
import { runBatch, tally, type Job } from '../batch/batch.js';
import { usageError } from '../errors.js';
import { openFacts } from '../facts.js';
import { addExamples, addFactOptions, addOutputOptions, addProjectOptions } from '../options.js';
import type { FactFlags, OutputFlags, ProjectFlags } from '../options.js';
import { toJson } from '../output/values.js';
import { writerFor } from '../output/choose.js';
import type { Layout } from '../output/writer.js';
import { choose, openProject, type Project } from '../project.js';
import { notice } from '../terminal.js';

type Flags = ProjectFlags & FactFlags & OutputFlags & { readonly dryRun?: boolean };

export function define(command: Command): void {
  command
    .argument('<file>', 'a rule file')
    .argument('[set]', 'a set or table in it (default: main, or the only one)')
    .option('--dry-run', "run none of the plugins' actions, and list the calls instead");
  command.addOption(new Option('--out <file>').hideHelp().argParser(refuseOut));
  addProjectOptions(addFactOptions(addOutputOptions(command))).action(run);
  addExamples(command, [
    'run shipping.rules --set total=60 --set customer.tier=gold',
    'run shipping.rules --data orders.csv --format csv > results.csv',
    'run alerts.rules urgent --plugin ./mail.mjs --data - --dry-run',
  ]);
}

function refuseOut(file: string): never {
  throw usageError('run has no --out: it writes to standard output.', `Write --format csv > ${file}`);
}

async function run(file: string, named: string | undefined, flags: Flags): Promise<void> {
  const project = await openProject(flags);
  const book = await project.loadBook(file);
  const set = choose(book, 'set', named);
  const records = await openFacts(flags, project, project.declaredFacts(book));
  const { dryRun = false } = flags;
  const writer = await writerFor(flags, layoutOf(dryRun, resultNames(book, set), project), records);
  let matched = 0;
  const job: Job<Outcome> = {
    work(facts, { record }) {
      const options = dryRun ? { ...project.optionsFor(record), dryRun } : project.optionsFor(record);
      return project.hasHostCode ? book.runAsync(set, facts, options) : book.run(set, facts, options);
    },
    onWritten: (outcome) => void (matched += Number(outcome.matched)),
    counts: (succeeded) => [tally(matched, 'matched'), tally(succeeded - matched, 'unmatched')],
  };
  await runBatch(records, job, writer, flags.data !== undefined);
  if (process.exitCode && book.reads.length > 0 && !(flags.data ?? flags.facts ?? flags.set))
    notice('No facts were given. Add --set name=value, --facts or --data.');
}

/** The members of the set's value, where all are known, as for a table with several results. */
function resultNames(book: RuleBook, set: string): string[] | undefined {
  const type = withoutNull(book.loaded.program(set, 'set').definition.type);
  const isWrittenOut =
    type.kind === 'object' && !type.others && [...type.fields.values()].every(({ unchecked }) => unchecked);
  return isWrittenOut ? [...type.fields.keys()] : undefined;
}

function layoutOf(isDry: boolean, names: readonly string[] | undefined, project: Project): Layout<Outcome> {
  const valuesOf = (value: unknown): unknown[] =>
    names?.map((name) => (value && Object.hasOwn(value, name) ? Reflect.get(value, name) : null) as unknown) ?? [value];
  const listOf = (items: readonly unknown[] = []): unknown => (items.length > 0 ? items : null);
  return {
    json(record, { matched, value, fired, events, calls, complete }) {
      const eventsJson = events.length > 0 ? toJson(events) : '[]';
      const dry = isDry ? `,"calls":${toJson(calls)},"complete":${complete}` : '';
      return `{"record":${record},"matched":${matched},"value":${toJson(value)},"fired":${JSON.stringify(fired)},"events":${eventsJson}${dry}}`;
    },
    columns: [
      'matched',
      ...(names?.map((name) => `value.${name}`) ?? ['value']),
      'fired',
      'events',
      ...(isDry ? ['calls', 'complete'] : []),
    ],
    sparse: ['events'],
    cells({ matched, value, fired, events, calls, complete }) {
      const rules = fired.map(({ label, line }) => label ?? `line ${line}`).join(', ');
      const values = valuesOf(value).map((each) => project.forCell(each));
      return [matched, ...values, rules, listOf(events), ...(isDry ? [listOf(calls), complete] : [])];
    },
  };
}
