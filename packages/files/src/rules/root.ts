import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { asInputError, cannotRead } from '../errors.js';

/** The folder that a rule file's includes and tables must stay in. */
export class Root {
  private readonly real: string;

  constructor(private readonly folder: string) {
    try {
      this.real = realpathSync.native(folder);
    } catch (thrown) {
      throw asInputError(folder, thrown);
    }
  }

  /** Refuses a path by its spelling alone, so that the answer tells nothing of what exists outside. */
  checkSpelling(path: string, name: string): void {
    if (!isInside(this.folder, path) && !isInside(this.real, path)) throw outside(name, 'it is');
  }

  /** The path with its symbolic links followed, if that is an ordinary file in the folder. */
  realFile(path: string, name: string): string {
    try {
      const real = realpathSync.native(path);
      if (!isInside(this.real, real)) throw outside(name, 'a symbolic link leads');
      const stats = statSync(real);
      // Opening a named pipe would hang the host.
      if (!stats.isFile())
        throw cannotRead(name, stats.isDirectory() ? 'it is a folder.' : 'it is not an ordinary file.');
      return real;
    } catch (thrown) {
      throw asInputError(name, thrown);
    }
  }
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, resolve(path));
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

function outside(name: string, subject: string): Error {
  const hint = "Move the file into that folder, or ask the application's developer to widen the option root.";
  return cannotRead(name, `${subject} outside the folder that these rules may read from.`, hint);
}
