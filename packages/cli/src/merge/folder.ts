import * as fs from 'node:fs';
import { join, sep } from 'node:path';
import { RulewrightError } from '@rulewright/core';
import { quote, reasonOf } from '@rulewright/core/internal';

/**
 * The folder of a mail merge. Each file in it is written once, whole or not at all. Everything here is synchronous,
 * so that an interruption is handled between two files.
 */
export class OutputFolder {
  private readonly real: string;
  private readonly inputs: ReadonlySet<string | undefined>;
  /** The record that has each path, spelt as the file systems that ignore case and accent forms compare it. */
  private readonly owners = new Map<string, number>();

  /** `inputs` are the files that the command reads, which it must not replace. */
  constructor(
    private readonly folder: string,
    inputs: readonly string[],
  ) {
    this.inputs = new Set(inputs.map(identityOf));
    this.real = attempt(folder || '.', () => {
      fs.mkdirSync(folder || '.', { recursive: true });
      fs.accessSync(folder || '.', fs.constants.W_OK);
      return fs.realpathSync.native(folder || '.');
    });
  }

  /** `names` are plain names: any folders, then the file. Gives the path to show. */
  write(names: readonly string[], text: string, record: number): string {
    const shown = this.folder + names.join(sep);
    attempt(shown, () => {
      const folder = names.slice(0, -1).reduce((parent, name) => this.enter(parent, name, shown), this.real);
      const path = join(folder, names.at(-1)!);
      const key = path.normalize('NFC').toUpperCase().toLowerCase();
      const owner = this.owners.get(key);
      if (owner !== undefined) {
        const hint =
          'Put a fact in --out that differs for each record. Names that differ only in case count as the same.';
        throw new RulewrightError('conflict', `Record ${owner} already wrote ${quote(shown)}.`, { hint });
      }
      replace(path, text, this.modeToKeep(path, shown));
      this.owners.set(key, record);
    });
    return shown;
  }

  private enter(parent: string, name: string, shown: string): string {
    const path = join(parent, name);
    if (!fs.lstatSync(path, { throwIfNoEntry: false })) fs.mkdirSync(path);
    const real = fs.realpathSync.native(path);
    if ((real + sep).startsWith(join(this.real, sep))) return real;
    throw unsafe(shown, 'a symbolic link leads out of the output folder');
  }

  /** The permissions of the file that is there from before, if it may be replaced. */
  private modeToKeep(path: string, shown: string): number | undefined {
    const old = fs.lstatSync(path, { throwIfNoEntry: false });
    if (!old) return undefined;
    if (old.isSymbolicLink()) throw unsafe(shown, 'it is a symbolic link');
    if (!old.isFile()) throw unsafe(shown, old.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
    if (this.inputs.has(identityOf(path))) throw unsafe(shown, 'this command reads that file');
    return old.mode & 0o777;
  }
}

function replace(path: string, text: string, mode: number | undefined): void {
  const draft = join(path, '..', `.rulewright-${process.pid}-${Date.now()}.tmp`);
  try {
    fs.writeFileSync(draft, text, { flag: 'wx', mode });
    if (mode !== undefined) fs.chmodSync(draft, mode);
    fs.renameSync(draft, path);
  } catch (thrown) {
    fs.rmSync(draft, { force: true });
    throw thrown;
  }
}

function identityOf(path: string): string | undefined {
  const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev} ${stats.ino}`;
}

function unsafe(path: string, reason: string): RulewrightError {
  return new RulewrightError('unsafe', `Cannot write ${quote(path)}: ${reason}.`);
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission was denied.',
  EEXIST: 'a file is in the place of a folder.',
  ENOTDIR: 'a file is in the place of a folder.',
  ENOSPC: 'the disk is full.',
  EBUSY: 'another program has locked it.',
};

function attempt<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof RulewrightError) throw cause;
    const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''] ?? reasonOf(cause);
    throw new RulewrightError('input', `Cannot write ${quote(path)}: ${reason}`, { cause });
  }
}
