import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { listed, reasonOf } from '@rulewright/core/internal';
import { RulewrightError } from '@rulewright/core';
import { usageError } from '../errors.js';
import { pathText } from './places.js';

/** The files that were named, and the `*.rules` under the folders, each once. With no path, the working folder's. */
export function findRuleFiles(paths: readonly string[]): string[] {
  const wanted = paths.length > 0 ? paths : ['.'];
  const files = wanted.flatMap((path) => (isFolder(path) ? filesUnder(path) : path));
  if (files.length > 0) return [...new Map(files.map((file) => [resolve(file), file])).values()];
  const where = paths.length > 0 ? listed(paths.map(pathText)) : 'this folder';
  throw usageError(`There is no .rules file in ${where}.`, 'Name a file, or start a project with rulewright init.');
}

/** What cannot be looked at is taken for a file, and reading it gives the reason. */
function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Symbolic links are not followed, so nothing outside the folder is touched. */
function filesUnder(folder: string): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (thrown) {
    throw new RulewrightError('input', `Cannot read the folder ${pathText(folder)}: ${reasonOf(thrown)}`);
  }
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path) : entry.isFile() && /\.rules$/i.test(entry.name) ? path : [];
    });
}
