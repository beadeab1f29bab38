import type { Diagnostic, RuleBook } from '@rulewright/core';
import { clip, TableSource } from '@rulewright/core/internal';

export interface Place {
  readonly file?: string | undefined;
  readonly line: number;
}

const LONGEST_PATH = 200;
const LONGEST_LINE = 200;
const MOST_LINES = 8;
const QUOTED_OR_SPACE = /('[^']*'|"(?:\\.|[^"\\])*"|`[^`]*`)|\s+/g;

/** Names the places in one book: a line of its own file, a line of an include, or a row of a table. */
export class Places {
  private readonly main: string | undefined;
  private readonly tables = new Set<string | undefined>();

  constructor({ loaded }: RuleBook) {
    this.main = loaded.source.file;
    for (const definition of loaded.bound.definitions) {
      const source = definition.kind === 'set' && definition.rules[0]?.at.source;
      if (source instanceof TableSource) this.tables.add(source.file);
    }
  }

  /** Such as `line 4` or `row 4`. */
  line({ file, line }: Place): string {
    return `${this.tables.has(file) ? 'row' : 'line'} ${line}`;
  }

  /** The same, with the file if it is not the book's own. */
  short(place: Place): string {
    return place.file === this.main ? this.line(place) : `${this.line(place)} of ${pathText(place.file)}`;
  }

  rule(rule: Place & { readonly label?: string | undefined }): string {
    return rule.label === undefined ? this.short(rule) : `@${rule.label} (${this.short(rule)})`;
  }

  error(error: Diagnostic): string[] {
    return [`${this.short(error)}: ${error.message}`, ...(error.hint?.split('\n') ?? [])];
  }
}

export function pathText(file: string | undefined): string {
  return clip(file ?? '', LONGEST_PATH);
}

/** A rule's lines as they were written, without the padding that aligns them in the file. */
export function writtenLines(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  const shown = lines
    .slice(0, MOST_LINES)
    .map((line) => clip(line, 2 * LONGEST_LINE).replace(QUOTED_OR_SPACE, (_, quoted?: string) => quoted ?? ' '))
    .map((line, index) => (index > 0 ? '  ' : '') + clip(line.trim(), LONGEST_LINE));
  return lines.length > MOST_LINES ? [...shown, '  …'] : shown;
}

/** An expression on one line. */
export function written(text: string): string {
  return clip(
    writtenLines(text)
      .map((line) => line.trim())
      .join(' '),
    100,
  );
}

export function indented(lines: readonly string[], by = 2): string[] {
  return lines.map((line) => (line === '' ? '' : ' '.repeat(by) + line));
}
