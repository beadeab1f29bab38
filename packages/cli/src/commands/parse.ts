import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { quote } from '@rulewright/core/internal';
import { faultError, openLines, readText, type Entry, type RecordStream } from '@rulewright/files/internal';
import { runBatch, tally, type Job } from '../batch/batch.js';
import { usageError } from '../errors.js';
import { addExamples, addOutputOptions, addProjectOptions, type OutputFlags, type ProjectFlags } from '../options.js';
import { FieldsWriter } from '../output/fields.js';
import { openProject } from '../project.js';
import { addDelimiterOption, type DelimiterFlags } from '../templates.js';

type Flags = ProjectFlags & OutputFlags & DelimiterFlags;

export function define(command: Command): void {
  command
    .argument('<template>', 'what one line looks like, or a file that holds that')
    .argument('<file>', 'the lines to read, or - for standard input');
  addProjectOptions(addOutputOptions(addDelimiterOption(command)), { ruleFiles: false }).action(parse);
  addExamples(command, [
    "parse '{day:yyyy-MM-dd} {level} {message}' app.log",
    "parse --delimiters '[% %]' '[%id%]|[%name%]' - --format csv",
  ]);
}

async function parse(given: string, file: string, flags: Flags): Promise<void> {
  const project = await openProject(flags);
  const isFile = !given.includes(flags.delimiters?.[0] ?? '{') && existsSync(given);
  const text = isFile ? readText(given, project.textOptions).trimEnd() : given;
  if (text.includes('\n')) throw usageError('The template has several lines, but the text is read line by line.');
  const options = { delimiters: flags.delimiters };
  const template = await project.compile(() => project.engine.templateIn(isFile ? given : undefined, text, options));
  // A template that cannot be run backwards is refused here, and not once for each line.
  template.parse('');
  if (template.reads.length === 0)
    throw usageError(
      `${quote(given)} ${isFile ? 'has no placeholder' : 'is neither a file nor a template with a placeholder'}.`,
      "A template looks like '{level}: {message}'",
    );

  const lines = withoutBlanks(await openLines(file, project.textOptions));
  const job: Job<object> = {
    work(facts, { line }) {
      const whole = facts.text as string;
      // Nobody sees spaces at the end of a line, so they count only where the template needs them.
      const trimmed = whole.trimEnd();
      const record = template.parse(trimmed) ?? (trimmed === whole ? null : template.parse(whole));
      if (record) return record;
      throw faultError(lines.name, {
        line,
        text: whole,
        message: 'This line does not fit the template.',
      });
    },
    counts: (count) => [tally(count, 'parsed')],
  };
  await runBatch(lines, job, new FieldsWriter(flags), true);
}

function withoutBlanks(lines: RecordStream): RecordStream {
  async function* batches(): AsyncGenerator<Entry[], void> {
    for await (const batch of lines.batches)
      yield batch.filter(({ facts }) => !facts || (facts.text as string).trim() !== '');
  }
  return { ...lines, batches: batches() };
}
