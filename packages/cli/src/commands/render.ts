import { Option, type Command } from 'commander';
import type { RunOptions, Template } from '@rulewright/core';
import { ESCAPE_MODES, quote, type EscapeMode, type ObjectType } from '@rulewright/core/internal';
import { readText } from '@rulewright/files/internal';
import { runBatch, tally, type Job } from '../batch/batch.js';
import { CONFIG_FILE } from '../config.js';
import { usageError } from '../errors.js';
import { openFacts } from '../facts.js';
import { OutputFolder } from '../merge/folder.js';
import { checkName, parseOut } from '../merge/names.js';
import { addExamples, addFactOptions, addOutputOptions, addProjectOptions } from '../options.js';
import type { FactFlags, OutputFlags, ProjectFlags } from '../options.js';
import { TextWriter } from '../output/text.js';
import { writerFor } from '../output/choose.js';
import type { Layout } from '../output/writer.js';
import { choose, openProject, refuseDataFile, type Project } from '../project.js';
import { addDelimiterOption, escapingOf, extensionsOf, type DelimiterFlags } from '../templates.js';
import { notice, outliveReader } from '../terminal.js';

interface Flags extends ProjectFlags, FactFlags, OutputFlags, DelimiterFlags {
  readonly text?: string;
  readonly out?: string;
  readonly escape?: EscapeMode;
}

type Renderer = Pick<Template, 'render' | 'renderAsync'>;

interface Body {
  readonly template: Renderer;
  readonly declared: ObjectType | undefined;
}

export function define(command: Command): void {
  const escape = new Option('--escape <mode>', "default: by the template file's extension, else that of --out");
  command
    .argument('[file]', 'a template file, or a rule file')
    .argument('[name]', 'a template in the rule file (default: the only one)')
    .option('-e, --text <template>', 'the template itself, in place of a file')
    .option('--out <pattern>', "write a file for each record, such as 'letters/{id}.html'")
    .addOption(escape.choices(ESCAPE_MODES));
  addOutputOptions(addDelimiterOption(command), 'the text alone');
  addProjectOptions(addFactOptions(command)).action(render);
  addExamples(command, [
    "render -e 'Dear {name}, you owe {total:N2}.' --set name=Ada --set total=1200",
    "render letter.html --data customers.csv --out 'letters/{id}.html'",
    'render shop.rules receipt --data order.json',
  ]);
}

async function render(file: string | undefined, name: string | undefined, flags: Flags): Promise<void> {
  refuseDataFile(flags.text === undefined ? name : file);
  if ((file === undefined) === (flags.text === undefined))
    throw usageError(
      'Give either a file or -e with a template.',
      "Write render letter.html, or render -e 'Dear {name}'",
    );
  const out = flags.out === undefined ? undefined : parseOut(flags.out);
  const project = await openProject(flags);
  const isBook = file !== undefined && (name !== undefined || extensionsOf(file).includes('rules'));
  const { template, declared } = await (isBook ? fromBook(project, file, name, flags) : fromText(project, file, flags));
  const steps = await project.compile(() =>
    (out?.steps ?? []).map((step) => project.engine.templateIn('--out', step, { facts: project.config.facts })),
  );
  const records = await openFacts(flags, project, declared);
  const inputs = [file, flags.data, flags.config, CONFIG_FILE, ...(flags.plugin ?? [])];
  const folder =
    out &&
    new OutputFolder(
      out.folder,
      inputs.filter((path) => typeof path === 'string'),
    );

  const textOf = (renderer: Renderer, facts: unknown, options?: RunOptions): string | Promise<string> =>
    project.hasHostCode ? renderer.renderAsync(facts, options) : renderer.render(facts, options);
  const toFile = async (into: OutputFolder, facts: unknown, record: number): Promise<string> => {
    const options = project.optionsFor(record);
    const names: string[] = [];
    for (const [at, step] of steps.entries())
      names.push(checkName(await textOf(step, facts, options), out!.steps[at]!));
    const text = await textOf(template, facts, options);
    return into.write(names, flags.bom || claimsOtherEncoding(text) ? `\uFEFF${text}` : text, record);
  };
  const job: Job<string> = {
    work: (facts, { record }) =>
      folder ? toFile(folder, facts, record) : textOf(template, facts, project.optionsFor(record)),
    counts: (count) => [tally(count, folder ? 'written' : 'rendered')],
  };
  const writer = flags.format ? await writerFor(flags, layoutOf(folder ? 'file' : 'text'), records) : new TextWriter();
  if (folder) outliveReader();
  await runBatch(records, job, writer, flags.data !== undefined);
}

/** Files are written in UTF-8. A browser believes a byte-order mark before the `<meta>` that a word processor left. */
function claimsOtherEncoding(text: string): boolean {
  return /<meta\s[^<>]{0,200}charset\s*=\s*["']?(?!utf-?8)\w/i.test(text);
}

async function fromText(project: Project, file: string | undefined, flags: Flags): Promise<Body> {
  const text = flags.text ?? readText(file!, project.textOptions);
  const escape = flags.escape ?? escapingOf(file) ?? escapingOf(flags.out);
  const options = { escape, delimiters: flags.delimiters, facts: project.config.facts };
  const template = await project.compile(() => project.engine.templateIn(file, text, options));
  return { template, declared: project.declaredFacts() };
}

async function fromBook(project: Project, file: string, named: string | undefined, flags: Flags): Promise<Body> {
  if (flags.escape ?? flags.delimiters) {
    const hint = 'Write it in the file, as in: template letter (escape: html) """';
    throw usageError(`${flags.escape ? '--escape' : '--delimiters'} does not apply to a rule file's templates.`, hint);
  }
  const book = await project.loadBook(file);
  const name = choose(book, 'template', named);
  const { definition } = book.loaded.program(name, 'template');
  const wanted = escapingOf(flags.out);
  if (wanted && definition.kind === 'template' && definition.escape !== wanted)
    notice(
      `The template ${quote(name)} does not escape its values for ${wanted}. Write (escape: ${wanted}) after its name.`,
    );
  const template: Renderer = {
    render: (facts, options) => book.render(name, facts, options),
    renderAsync: (facts, options) => book.renderAsync(name, facts, options),
  };
  return { template, declared: project.declaredFacts(book) };
}

function layoutOf(column: 'text' | 'file'): Layout<string> {
  return {
    json: (record, text) => JSON.stringify({ record, [column]: text }),
    columns: [column],
    cells: (text) => [text],
  };
}
