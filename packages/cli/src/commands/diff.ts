import type { Command } from 'commander';
import type { RuleBook } from '@rulewright/core';
import { BookDiff, type ObjectType } from '@rulewright/core/internal';
import { readableRecords } from '../batch/readable.js';
import { EXIT, usageError } from '../errors.js';
import { openFacts } from '../facts.js';
import { addExamples, addFactOptions, addProjectOptions, type FactFlags, type ProjectFlags } from '../options.js';
import { printDiff } from '../output/diff.js';
import { toJson } from '../output/values.js';
import { openProject, type Project } from '../project.js';
import { printJson } from '../terminal.js';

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
  const comparison = new BookDiff(old.loaded, next.loaded, set, {});
  const hasFacts = (flags.data ?? flags.facts ?? flags.set) !== undefined;
  const report = hasFacts
    ? await comparison.forRecords(
        readableRecords(await openFacts(flags, project, declaredInEither(old, next, project))),
      )
    : await comparison.forAllFacts();
  if (flags.json) printJson(JSON.parse(toJson(report)));
  else printDiff(report, old, next);
  if (report.verdict === 'different' || report.verdict === 'undecided') process.exitCode = EXIT.findings;
}

/** The data is read once, so its cells get the new version's types, and else the old one's. */
function declaredInEither(old: RuleBook, next: RuleBook, project: Project): ObjectType | undefined {
  const [before, after] = [project.declaredFacts(old), project.declaredFacts(next)];
  return before && after ? { ...after, fields: new Map([...before.fields, ...after.fields]) } : (after ?? before);
}
