import { randomUUID } from 'node:crypto';
import { accessSync, chmodSync, constants, existsSync, mkdirSync, realpathSync, renameSync } from 'node:fs';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { RulewrightError } from '@rulewright/core';
import { reasonOf } from '@rulewright/core/internal';
import { pathText } from './places.js';

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission was denied.',
  EPERM: 'permission was denied.',
  EISDIR: 'it is a folder.',
  ENOTDIR: 'a part of its path is a file, not a folder.',
  EEXIST: 'a file is in the way.',
  ENOSPC: 'the disk is full.',
  EROFS: 'the disk is read-only.',
};

export function cannotWrite(path: string, thrown: unknown): RulewrightError {
  const reason = REASONS[(thrown as NodeJS.ErrnoException).code ?? ''] ?? reasonOf(thrown);
  return new RulewrightError('input', `Cannot write ${pathText(path)}: ${reason}`, { cause: thrown });
}

/** Writes a whole file or nothing, so that a server that watches it never loads half. Links and permissions stay. */
export function save(path: string, text: string): void {
  let draft: string | undefined;
  try {
    const old = existsSync(path) ? statSync(path) : undefined;
    if (old && !old.isFile()) return writeFileSync(path, text);
    const target = old ? realpathSync(path) : path;
    if (old) accessSync(target, constants.W_OK);
    else mkdirSync(dirname(target), { recursive: true });
    draft = join(dirname(target), `.${randomUUID()}.tmp`);
    writeFileSync(draft, text, { flag: 'wx' });
    if (old) chmodSync(draft, old.mode);
    renameSync(draft, target);
  } catch (thrown) {
    if (draft !== undefined) rmSync(draft, { force: true });
    throw cannotWrite(path, thrown);
  }
}
