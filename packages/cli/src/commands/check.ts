import { resolve } from 'node:path';
import type { Command } from 'commander';
import { RulewrightError, type RuleBook } from '@rulewright/core';
import { checkBook, counted, DataSurvey, describeProblem, diagnosticOf, usedLets } from '@rulewright/core/internal';
import type { Finding, Undecided } from '@rulewright/core/internal';
import { readableRecords } from '../batch/readable.js';
import { EXIT, printError } from '../errors.js';
import { openFacts } from '../facts.js';
import { addDataOptions, addExamples, addProjectOptions, type DataFlags, type ProjectFlags } from '../options.js';
import { openProject, type Project } from '../project.js';
import { notice, paint, print, printJson } from '../terminal.js';
import { findRuleFiles } from '../tools/rule-files.js';

type Flags = ProjectFlags & DataFlags & { readonly strict?: boolean; readonly json?: boolean };

export function define(command: Command): void {
  command
    .argument('[paths...]', 'rule files, or folders of them (default: this folder)')
    .option('--strict', 'exit with 1 on a warning too')
    .option('--json', 'print one JSON document');
  addProjectOptions(addDataOptions(command)).action(check);
  addExamples(command, [
    'check shipping.rules',
    'check --strict rules/*.rules',
    'check shipping.rules --data orders.csv',
    'check rules/*.rules --no-config --plugin ./shop-next.mjs',
  ]);
}

async function check(paths: readonly string[], flags: Flags): Promise<void> {
  const files = findRuleFiles(paths);
  const project = await openProject(flags);
  const { books, errors, unreadable } = await loadAll(files, project);
  const surveys = flags.data === undefined ? [] : await surveyData(books, flags, project);
  const used = new Set(books.length > 1 ? books.flatMap(({ loaded }) => usedLets(loaded).map(keyOf)) : []);
  const results = books.map(({ loaded }, at) => checkBook(loaded, surveys[at], (each) => used.has(keyOf(each))));
  // A file that several others include would be reported on once for each.
  const findings = distinct(
    [...errors, ...results.flatMap(({ found }) => found)],
    (each) => keyOf(each) + each.message,
  );
  const undecided = distinct(
    results.flatMap((result) => result.undecided),
    ({ file = '', line, message }) => `${resolve(file)}:${line} ${message}`,
  );
  const checked = files.length - unreadable;
  if (flags.json)
    printJson({ diagnostics: findings.map(diagnosticOf), undecided, complete: undecided.length + unreadable === 0 });
  else if (checked > 0) printReport(findings, undecided, checked);
  if (unreadable > 0) process.exitCode = EXIT.unusable;
  else if (findings.some(({ severity }) => flags.strict || severity === 'error')) process.exitCode = EXIT.findings;
}

async function loadAll(
  files: readonly string[],
  project: Project,
): Promise<{ books: RuleBook[]; errors: Finding[]; unreadable: number }> {
  const all = { books: [] as RuleBook[], errors: [] as Finding[], unreadable: 0 };
  for (const file of files) {
    try {
      all.books.push(await project.loadBook(file));
    } catch (thrown) {
      if (!(thrown instanceof RulewrightError)) throw thrown;
      if (thrown.problems.every(({ at }) => at)) {
        for (const problem of thrown.problems) all.errors.push({ ...problem, at: problem.at!, severity: 'error' });
      } else {
        printError(thrown);
        all.unreadable++;
      }
    }
  }
  return all;
}

async function surveyData(books: readonly RuleBook[], flags: Flags, project: Project): Promise<DataSurvey[]> {
  const surveys = books.map(({ loaded }) => new DataSurvey(loaded));
  if (surveys.length === 0) return surveys;
  const records = await openFacts(flags, project, project.declaredFacts(books[0]));
  for await (const { facts } of readableRecords(records)) for (const survey of surveys) survey.see(facts);
  if (surveys[0]!.records === 0) notice(`There are no records in ${records.name}, so no path was looked for.`);
  return surveys;
}

function keyOf({ at: { source, start } }: Pick<Finding, 'at'>): string {
  const { line, column } = source.position(start);
  return `${resolve(source.file ?? '')}:${line}:${column} `;
}

function distinct<T>(items: readonly T[], keyOfItem: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOfItem(item), item])).values()];
}

function printReport(findings: readonly Finding[], undecided: readonly Undecided[], files: number): void {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  for (const error of errors) print(`${paint.red('error:')} ${describeProblem(error)}\n`);
  for (const warning of warnings) print(`${paint.yellow('warning:')} ${describeProblem(warning)}\n`);
  for (const { file, line, message } of undecided) print(`${paint.cyan('undecided:')} ${file}:${line}: ${message}\n`);
  const open = undecided.length > 0 ? `, ${counted(undecided.length, 'question')} undecided` : '';
  const counts =
    findings.length > 0
      ? `${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}`
      : 'no problems found';
  const style = errors.length > 0 ? paint.red : warnings.length + undecided.length > 0 ? paint.yellow : paint.green;
  print(style(`Checked ${counted(files, 'file')}: ${counts}${open}.`));
}
