import { RulewrightError } from '../diagnostics/error.js';
import { Source, type Span } from '../diagnostics/source.js';
import { clip, quote, reasonOf } from '../diagnostics/wording.js';
import type { Statement } from '../syntax/file-tree.js';
import { parseRuleFile } from '../syntax/parse.js';
import type { Parsing } from '../syntax/parser.js';
import { limitError } from '../values/limits.js';

/** Gives the text of an include or a table, or undefined when there is no such file. */
export type ReadFile = (path: string) => string | undefined;

/** Past a few files, each counts as at least this much source, since opening a tiny one takes time too. */
const CHARACTERS_TO_OPEN = 1000;
const FEW_FILES = 100;

/** Reads a rule file's includes and tables, within the limit on all their text together. */
export class FileReader {
  /** Whether a file could not be read, so that what it defines is unknown. */
  isIncomplete = false;
  private readonly included = new Set<string>();
  private readonly open: string[] = [];
  private characters: number;
  private files = 0;

  constructor(
    private readonly main: Source,
    private readonly parsing: Parsing,
    private readonly read: ReadFile | undefined,
  ) {
    this.characters = main.text.length;
  }

  /** The statements of the file, with those of each include in its place. A file is included only once. */
  statements(source = this.main, all: Statement[] = []): Statement[] {
    const { report, limits } = this.parsing;
    this.open.push(joined('', source.file ?? ''));
    for (const statement of parseRuleFile(this.parsing, source).statements) {
      if (statement.kind !== 'include') {
        all.push(statement);
        continue;
      }
      const path = joined(source.file ?? '', statement.path);
      if (this.open.includes(path)) {
        const circle = clip([...this.open.slice(this.open.indexOf(path)), path].join(' → '), 200);
        report.add(statement, 'cycle', `${quote(path)} includes itself: ${circle}`, 'Remove one of these includes.');
      } else if (!this.included.has(path)) {
        this.included.add(path);
        if (this.open.length > limits.depth) report.attempt(statement, () => fail(limitError('depth', limits)));
        const included = this.file(statement.path, statement);
        if (included) this.statements(included, all);
      }
    }
    this.open.pop();
    return all;
  }

  /** The file that the statement at `at` names, or undefined after reporting why it cannot be read. */
  file(written: string, at: Span): Source | undefined {
    const source = this.parsing.report.attempt(at, () => {
      const path = joined(at.source.file ?? '', written);
      if (/^(?:[/\\]|[A-Za-z][\w+.-]*:)/.test(written) || (this.main.file === undefined && /^\.\.(?:\/|$)/.test(path)))
        throw unreadable(written, 'it is not a path within the folder of these rules.', "Write it as 'folder/name'.");
      const text = this.text(path);
      this.characters += ++this.files > FEW_FILES ? Math.max(text.length, CHARACTERS_TO_OPEN) : text.length;
      if (this.characters > this.parsing.limits.source) throw limitError('source', this.parsing.limits);
      return new Source(text, path);
    });
    if (!source) this.isIncomplete = true;
    return source;
  }

  private text(path: string): string {
    if (!this.read) {
      const hint = "The application's developer must pass the option read, or use loadRules from 'rulewright/files'.";
      throw unreadable(path, 'these rules were given no way to read files.', hint);
    }
    let text: unknown;
    try {
      text = this.read(path);
    } catch (thrown) {
      throw thrown instanceof RulewrightError ? thrown : unreadable(path, reasonOf(thrown));
    }
    if (typeof text === 'string') return text;
    if (text === undefined || text === null)
      throw unreadable(path, 'there is no such file.', 'A path starts from the folder of the file that names it.');
    if (text instanceof Promise) text.catch(() => undefined);
    throw unreadable(path, 'the option read gave something other than text.', 'It must give a string, and at once.');
  }
}

function fail(error: RulewrightError): never {
  throw error;
}

function unreadable(path: string, reason: string, hint?: string): RulewrightError {
  return new RulewrightError('input', `${quote(path)} cannot be read: ${reason}`, { hint });
}

/** The path `written` as seen from the folder of `file`, with `/` between its parts and no needless dots. */
function joined(file: string, written: string): string {
  const parts: string[] = [];
  for (const [position, part] of [...file.split(/[/\\]/).slice(0, -1), ...written.split(/[/\\]/)].entries()) {
    // An absolute path keeps its empty first part, and a network share its two.
    if (part === '.' || (part === '' && (position > 1 || parts.some(Boolean)))) continue;
    if (part === '..' && parts.at(-1) && parts.at(-1) !== '..') parts.pop();
    else parts.push(part);
  }
  return parts.join('/');
}
