import type { RulewrightError } from '@rulewright/core';
import { clip } from '@rulewright/core/internal';
import type { Entry } from '@rulewright/files/internal';
import { paint, print } from '../terminal.js';
import { toCell } from './values.js';
import type { Layout, Writer } from './writer.js';

/** A longer cell pushes the rest of its own row aside, and is never cut. */
const WIDEST_COLUMN = 48;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\uac00-\ud7a3\u3000-\u303f\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** How many columns of a terminal the text takes. */
function widthOf(text: string): number {
  return /^[ -~]*$/.test(text)
    ? text.length
    : [...text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '').replace(WIDE, '..')].length;
}

type Row = { readonly cells: readonly string[]; readonly error?: string };

/** Columns for people to read. The rows stream, so the header is printed again when later ones need another layout. */
export class TableWriter<Result> implements Writer<Result> {
  private readonly header: readonly string[];
  /** 0 for a column that is left out. */
  private widths: number[] = [];
  private rows: Row[] = [];

  constructor(private readonly layout: Omit<Layout<Result>, 'json'>) {
    this.header = ['record', ...layout.columns];
  }

  result({ record }: Entry, result: Result): void {
    const cells = this.layout.cells(result).map((value) => clip(toCell(value), Infinity).replaceAll('\t', '\\t'));
    this.rows.push({ cells: [String(record), ...cells] });
  }

  failure({ record }: Entry, error: RulewrightError): void {
    this.rows.push({ cells: [String(record)], error: `error: ${error.diagnostics[0]!.message}` });
  }

  flush(): void {
    const { rows, header } = this;
    if (rows.length === 0) return;
    const widths = header.map((name, at) => {
      const widest = rows.reduce((most, { cells }) => Math.max(most, widthOf(cells[at] ?? '')), this.widths[at] ?? 0);
      if (widest === 0 && this.layout.sparse?.includes(name)) return 0;
      return Math.max(widthOf(name), Math.min(widest, WIDEST_COLUMN));
    });
    const isNewLayout = widths.some((width, at) => width !== this.widths[at]);
    this.widths = widths;
    const lines = rows.map(({ cells, error }) =>
      error ? this.padded(cells) + paint.red(error) : this.padded(cells).trimEnd(),
    );
    if (isNewLayout) lines.unshift(paint.bold(this.padded(header).trimEnd()));
    print(lines.join('\n'));
    this.rows = [];
  }

  end(): void {
    this.flush();
  }

  private padded(cells: readonly string[]): string {
    const pad = (cell: string, width: number): string => cell + ' '.repeat(Math.max(0, width - widthOf(cell)) + 2);
    return cells.map((cell, at) => (this.widths[at] === 0 ? '' : pad(cell, this.widths[at]!))).join('');
  }
}
