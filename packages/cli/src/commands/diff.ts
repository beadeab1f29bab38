import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { RuleBook } from '@rulewright/core';
import { BookDiff, listed, quote } from '@rulewright/core/internal';
import { pairedRecords } from '../batch/paired.js';
import { EXIT, usageError } from '../errors.js';
import { addExamples, addFactOptions, addProjectOptions, type FactFlags, type ProjectFlags } from '../options.js';
import { printDiff } from '../output/diff.js';
import { toJson } from '../output/values.js';
import { openProject } from '../project.js';
import { notice, printJson } from '../terminal.js';

type Flags = ProjectFlags & FactFlags & { readonly json?: boolean };

export function define(command: Command): void {
  command
    .argument('<old>', 'the rule file as it was')
    .argument('<new>', 'the rule file as it is to be')
    .argument('[set]', 'a set or table in both (default: all of them)')
    .option('--json', 'print one JSON document');
  addProjectOptions(addFactOptions(command)).action(diff);
  addExamples(command, [
    'diff live/shipping.rules shipping.rules',
    'diff live/shop.rules shop.rules discount --data orders.csv',
  ]);
}

async function diff(oldFile: string, newFile: string, set: string | undefined, flags: Flags): Promise<void> {
  const project = await openProject(flags);
  const old = await project.loadBook(oldFile);
  const next = await project.loadBook(newFile);
  if (old.sets.length + next.sets.length === 0)
    throw usageError(`Neither ${oldFile} nor ${newFile} has rules.`, 'diff compares the decisions of sets and tables.');
  noticeSharedFiles(old, next);
  const comparison = new BookDiff(old.loaded, next.loaded, set, {});
  const hasFacts = (flags.data ?? flags.facts ?? flags.set) !== undefined;
  const report = hasFacts
    ? await comparison.forRecords(
        pairedRecords(flags, project, project.declaredFacts(old), project.declaredFacts(next)),
      )
    : await comparison.forAllFacts();
  if (flags.json) printJson(JSON.parse(toJson(report)));
  else printDiff(report, old, next);
  if (report.verdict === 'different' || report.verdict === 'undecided') process.exitCode = EXIT.findings;
}

/** An edit of a table or an include would pass for no change, since the old version has it too. */
function noticeSharedFiles(old: RuleBook, next: RuleBook): void {
  const before = new Set(old.loaded.otherFiles.map((file) => resolve(file)));
  const shared = next.loaded.otherFiles.filter((file) => before.has(resolve(file)));
  if (shared.length === 0) return;
  notice(
    `Both versions read ${listed(shared.map(quote), 'and')}, so an edit there cannot show. To compare that too, keep the old files in a folder of their own.`,
  );
}
