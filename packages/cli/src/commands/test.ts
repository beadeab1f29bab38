import type { Command } from 'commander';
import { RulewrightError } from '@rulewright/core';
import { bindTests, counted } from '@rulewright/core/internal';
import { errorJson, EXIT, printError, usageError } from '../errors.js';
import { addExamples, addProjectOptions, type ProjectFlags } from '../options.js';
import { openProject, type Project } from '../project.js';
import { paint, print } from '../terminal.js';
import { coverageLines, merged } from '../tools/coverage.js';
import { documentText } from '../tools/json.js';
import { junitText, type Suite } from '../tools/junit.js';
import { indented, pathText, Places } from '../tools/places.js';
import { findRuleFiles } from '../tools/rule-files.js';
import { save } from '../tools/save.js';
import { testLines } from '../tools/test-text.js';

interface Flags extends ProjectFlags {
  readonly coverage?: boolean;
  readonly junit?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('[paths...]', 'rule files, or folders of them (default: this folder)')
    .option('--coverage', 'list the rules that no test fires')
    .option('--junit <file>', 'also write a JUnit XML report, for CI')
    .option('--json', 'print one JSON document');
  addProjectOptions(command).action(test);
  addExamples(command, ['test shipping.rules --coverage', 'test rules/ --junit reports/rules.xml']);
}

async function test(paths: string[], flags: Flags): Promise<void> {
  const { junit, json, coverage: wantsCoverage } = flags;
  if (junit !== undefined && /\.(?:rules|csv|tsv)$/i.test(junit))
    throw usageError(`--junit would write its report over ${pathText(junit)}.`, 'Write --junit report.xml');
  const files = findRuleFiles(paths);
  const project = await openProject(flags);
  const suites: Suite[] = [];
  for (const file of files) {
    const suite = await suiteOf(file, project, wantsCoverage);
    suites.push(suite);
    if (suite.error) printError(suite.error);
    else if (!json) {
      const lines = suite.report.tests.flatMap((result) => testLines(result, suite.places));
      print(
        [paint.bold(pathText(file)), ...indented(lines.length > 0 ? lines : ['It has no tests.'])].join('\n').trimEnd(),
      );
      print();
    }
  }
  const reports = suites.flatMap(({ report }) => report ?? []);
  const passed = reports.reduce((sum, report) => sum + report.passed, 0);
  const failed = reports.reduce((sum, report) => sum + report.failed, 0);
  const unloaded = suites.length - reports.length;
  const coverage = wantsCoverage ? merged(reports.map((report) => report.coverage!)) : undefined;
  process.exitCode = unloaded > 0 ? EXIT.unusable : failed > 0 ? EXIT.findings : EXIT.fine;
  if (json) print(documentText({ passed, failed, files: suites.map(suiteJson), ...(coverage && { coverage }) }));
  else if (reports.length > 0)
    print([...(coverage ? coverageLines(coverage) : []), summary(passed, failed, unloaded)].join('\n'));
  if (junit !== undefined) save(junit, junitText(suites));
}

async function suiteOf(file: string, project: Project, coverage: boolean | undefined): Promise<Suite> {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  try {
    const book = await project.loadBook(file);
    // A test may hold the file's first script, and loading does not look into tests.
    await project.compile(() => bindTests(book.loaded));
    return { file, report: await book.testAsync({ coverage }), places: new Places(book), seconds: seconds() };
  } catch (thrown) {
    if (!(thrown instanceof RulewrightError)) throw thrown;
    return { file, error: thrown, seconds: seconds() };
  }
}

function suiteJson({ file, report, error }: Suite): unknown {
  return report ? { file, tests: report.tests } : { file, error: errorJson(error) };
}

function summary(passed: number, failed: number, unloaded: number): string {
  const counts = `${counted(passed + failed, 'test')}: ${passed} passed, ${failed} failed.`;
  const text = unloaded > 0 ? `${counts} ${counted(unloaded, 'file')} could not be loaded.` : counts;
  return failed + unloaded > 0 ? paint.red(text) : passed > 0 ? paint.green(text) : paint.yellow(text);
}
