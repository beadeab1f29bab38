import type { Command } from 'commander';
import { RulewrightError } from '@rulewright/core';
import { ShortTexts } from '@rulewright/core/internal';
import { EXIT, printError } from '../errors.js';
import { givenFacts, openFacts } from '../facts.js';
import { addExamples, addFactOptions, addOutputOptions, addProjectOptions } from '../options.js';
import type { FactFlags, OutputFlags, ProjectFlags } from '../options.js';
import { toJson } from '../output/values.js';
import { writerFor } from '../output/choose.js';
import type { Layout } from '../output/writer.js';
import { openProject, type Project } from '../project.js';
import { print } from '../terminal.js';

type Flags = ProjectFlags & FactFlags & OutputFlags;

const layoutIn = (project: Project): Layout<unknown> => ({
  json: (record, value) => `{"record":${record},"value":${toJson(value)}}`,
  columns: ['value'],
  cells: (value) => [project.forCell(value)],
});

export function define(command: Command): void {
  command.argument('<expression>', 'in quotes; put -- before one that starts with a minus');
  addProjectOptions(addFactOptions(addOutputOptions(command)), { ruleFiles: false }).action(evaluate);
  addExamples(command, [
    `eval "Round(price * 1.19, 2)" --set price=9.99`,
    `eval "items.Sum(i => i.price)" --data orders.jsonl`,
  ]);
}

async function evaluate(text: string, flags: Flags): Promise<void> {
  const project = await openProject(flags);
  const expression = await project.compile(() => new ShortTexts(project.engine.compiler).expression(text));
  const valueOf = (facts: unknown, record: number): unknown =>
    expression[project.hasHostCode ? 'valueAsync' : 'value'](facts, project.optionsFor(record));

  if (flags.data !== undefined || flags.format !== undefined) {
    const { runBatch, tally } = await import('../batch/batch.js');
    const records = await openFacts(flags, project, project.declaredFacts());
    const writer = await writerFor(flags, layoutIn(project), records);
    return runBatch(
      records,
      { work: (facts, { record }) => valueOf(facts, record), counts: (count) => [tally(count, 'evaluated')] },
      writer,
      flags.data !== undefined,
    );
  }
  const facts = await givenFacts(flags, project.declaredFacts());
  try {
    print(toJson(await valueOf(facts, 1)));
  } catch (thrown) {
    if (!(thrown instanceof RulewrightError)) throw thrown;
    printError(thrown);
    process.exitCode = EXIT.findings;
  }
}
