import { closeSync, lstatSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { listed } from '@rulewright/core/internal';
import { usageError } from '../errors.js';
import { addExamples } from '../options.js';
import { paint, print, printJson } from '../terminal.js';
import { pathText } from '../tools/places.js';
import { cannotWrite } from '../tools/save.js';
import { FIRST_COMMANDS, STARTER } from '../tools/starter.js';

export function define(command: Command): void {
  command
    .argument('[folder]', 'where to write it; made if need be', '.')
    .option('--json', 'print one JSON document')
    .action(init);
  addExamples(command, ['init', 'init shipping-rules']);
}

function init(folder: string, { json }: { readonly json?: boolean }): void {
  const files = STARTER.map((file) => ({ ...file, path: join(folder, file.name) }));
  const present = files.filter(({ path }) => exists(path));
  const inTheWay = present.filter(({ mayExist }) => !mayExist).map(({ path }) => pathText(path));
  if (inTheWay.length > 0) {
    const message = `Nothing was written, because ${listed(inTheWay, 'and')} ${inTheWay.length > 1 ? 'are' : 'is'} already there.`;
    throw usageError(message, 'Name a new folder: rulewright init my-rules');
  }
  const fresh = files.filter((file) => !present.includes(file));
  writeAllOrNone(folder, fresh);
  if (json) return printJson({ written: fresh.map(({ path }) => path), kept: present.map(({ path }) => path) });
  const width = Math.max(...fresh.map(({ path }) => pathText(path).length));
  for (const { path, purpose } of fresh) print(`Wrote ${pathText(path).padEnd(width)}  ${paint.dim(purpose)}`);
  for (const { path } of present) print(`Kept  ${pathText(path)}`);
  print(`\nTry these${resolve(folder) === process.cwd() ? '' : ` in the folder ${pathText(folder)}`}:`);
  for (const line of FIRST_COMMANDS) print(`  ${paint.cyan(`rulewright ${line}`)}`);
}

/** A link that leads nowhere is there too. */
function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

function writeAllOrNone(folder: string, files: readonly { readonly path: string; readonly text: string }[]): void {
  const made: string[] = [];
  try {
    mkdirSync(resolve(folder), { recursive: true });
    for (const { path, text } of files) {
      const file = openSync(path, 'wx');
      made.push(path);
      writeFileSync(file, text);
      closeSync(file);
    }
  } catch (thrown) {
    for (const path of made) rmSync(path, { force: true });
    throw cannotWrite((thrown as NodeJS.ErrnoException).path ?? folder, thrown);
  }
}
