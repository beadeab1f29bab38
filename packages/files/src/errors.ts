import { existsSync } from 'node:fs';
import { RulewrightError } from '@rulewright/core';
import { clip, errorAt, printable, reasonOf, Source } from '@rulewright/core/internal';

const LONGEST_NAME = 200;
const LONGEST_EXCERPT = 200;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file.',
  ENOTDIR: 'there is no such file.',
  EISDIR: 'it is a folder.',
  EACCES: 'permission was denied.',
  EPERM: 'permission was denied.',
  EBUSY: 'another program has locked it. Close it there, and try again.',
  ELOOP: 'its symbolic links lead in a circle.',
  ENAMETOOLONG: 'its name is too long.',
};

/** A file's name, fit for a message. */
export function shown(name: string): string {
  return clip(name, LONGEST_NAME);
}

export function cannotRead(name: string, reason: string, hint?: string): RulewrightError {
  return new RulewrightError('input', `Cannot read ${shown(name)}: ${reason}`, { hint });
}

/** What the file system threw, as an error of ours. */
export function asInputError(name: string, thrown: unknown): RulewrightError {
  if (thrown instanceof RulewrightError) return thrown;
  const { code = '', path } = (thrown ?? {}) as NodeJS.ErrnoException;
  const reason = REASONS[code] ?? reasonOf(thrown);
  const isMisnamed = code === 'ENOENT' && path !== undefined && existsSync(`${path}.txt`);
  const hint = isMisnamed ? `There is ${shown(name)}.txt: Notepad adds that ending. Rename the file.` : undefined;
  return new RulewrightError('input', `Cannot read ${shown(name)}: ${reason}`, { cause: thrown, hint });
}

/** Something wrong with one line of a file. `text` is that line, or its start. */
export interface Fault {
  readonly line: number;
  readonly text: string;
  readonly message: string;
  readonly hint?: string | undefined;
}

export function faultError(file: string, { line, text, message, hint }: Fault): RulewrightError {
  const excerpt = text.slice(0, LONGEST_EXCERPT);
  return errorAt(new LineSource(excerpt, file, line).span(0, excerpt.length), 'input', message, hint);
}

/** One line of a file that is too large to keep. */
class LineSource extends Source {
  constructor(
    text: string,
    file: string,
    private readonly line: number,
  ) {
    super(text, file);
  }

  override position(): { line: number; column: number } {
    return { line: this.line, column: 1 };
  }

  override describe(): string {
    return `${this.file}:${this.line}`;
  }
}

/** The default for notices and errors that the host gave no callback for: standard error, by way of Node. */
export function warn(message: string): void {
  process.emitWarning(printable(message), 'RulewrightWarning');
}
