import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import { RulewrightError } from '@rulewright/core';
import { counted } from '@rulewright/core/internal';
import { decodeText, readText } from '@rulewright/files/internal';
import { errorJson, EXIT, printError, usageError, type ErrorJson } from '../errors.js';
import { addExamples, addPluginOptions, type ProjectFlags } from '../options.js';
import { openProject, type Project } from '../project.js';
import { notice, print, printJson, write } from '../terminal.js';
import { pathText } from '../tools/places.js';
import { findRuleFiles } from '../tools/rule-files.js';
import { save } from '../tools/save.js';

interface Flags extends ProjectFlags {
  readonly check?: boolean;
  readonly json?: boolean;
}

type Result = { readonly file: string } & ({ readonly changed: boolean } | { readonly error: ErrorJson });

const STANDARD_INPUT = 'standard input';

export function define(command: Command): void {
  command
    .argument('[paths...]', 'rule files, folders of them (default: this folder), or - to filter standard input')
    .option('--check', 'change nothing, and exit with 1 if a file is not formatted')
    .option('--json', 'print one JSON document')
    .option('--bare-words', 'read an unquoted argument as text, as in Say(Good morning)')
    .option('--encoding <name>', 'of files with no byte-order mark, such as windows-1250');
  addPluginOptions(command).action(format);
  addExamples(command, ['fmt shipping.rules', 'fmt --check rules/']);
}

async function format(paths: string[], flags: Flags): Promise<void> {
  const { check = false, json } = flags;
  const isFilter = paths.includes('-');
  if (isFilter && (paths.length > 1 || (json && !check)))
    throw usageError('With -, the formatted text goes to standard output, so it takes no other path and no --json.');
  const files = isFilter ? [STANDARD_INPUT] : findRuleFiles(paths);
  const project = await openProject(flags);
  const results: Result[] = [];
  for (const file of files) {
    try {
      const changed = isFilter ? await filter(project, check) : formatFile(file, project, check);
      if (changed && !json && (check || !isFilter))
        print(check ? `${pathText(file)} is not formatted.` : `Formatted ${pathText(file)}`);
      results.push({ file, changed });
    } catch (thrown) {
      if (!(thrown instanceof RulewrightError)) throw thrown;
      printError(thrown);
      results.push({ file, error: errorJson(thrown) });
    }
  }
  const hasErrors = results.some((result) => 'error' in result);
  const hasChanges = results.some((result) => 'changed' in result && result.changed);
  process.exitCode = hasErrors ? EXIT.unusable : check && hasChanges ? EXIT.findings : EXIT.fine;
  if (json) printJson({ files: results });
  else if (!hasErrors && !hasChanges && !isFilter) print(`${counted(files.length, 'file')} already formatted.`);
}

async function filter(project: Project, isCheck: boolean): Promise<boolean> {
  const bytes = await buffer(process.stdin);
  const text = decodeText(bytes, project.textOptions, STANDARD_INPUT);
  const formatted = project.engine.formatRules(text, { file: STANDARD_INPUT, bareWords: project.bareWords });
  if (!isCheck) write(savedLike(bytes, text, formatted, STANDARD_INPUT));
  return formatted !== text;
}

function formatFile(file: string, project: Project, isCheck: boolean): boolean {
  const text = readText(file, project.textOptions);
  const formatted = project.engine.formatRules(text, { file, bareWords: project.bareWords });
  if (formatted !== text && !isCheck) save(file, savedLike(readFileSync(file), text, formatted, file));
  return formatted !== text;
}

/**
 * The formatted text with the line ends and the byte-order mark of the bytes that `text` came from. Another encoding
 * becomes UTF-8 with a mark, which is read rightly whatever `--encoding` says.
 */
function savedLike(bytes: Buffer, text: string, formatted: string, name: string): string {
  const asUtf8 = bytes.toString();
  const isUtf8 = asUtf8.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n') === text;
  if (!isUtf8) notice(`${pathText(name)} is now UTF-8.`);
  const mark = !isUtf8 || asUtf8.startsWith('\uFEFF') ? '\uFEFF' : '';
  return mark + (/\r\0*\n/.test(asUtf8) ? formatted.replaceAll('\n', '\r\n') : formatted);
}
