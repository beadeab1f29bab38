import { csvCell, isList, isPlainObject, printable } from '@rulewright/core/internal';
import type { Entry } from '@rulewright/files/internal';
import type { OutputFlags } from '../options.js';
import { TableWriter } from './table.js';
import { TextWriter } from './text.js';
import { toCell, toJson } from './values.js';
import { formatOf } from './choose.js';
import type { Writer } from './writer.js';

/** Records that all have the same fields, as a data file that `--data` can read. Failures are left to standard error. */
export class FieldsWriter implements Writer<object> {
  readonly omitsFailures = true;
  private readonly format: OutputFlags['format'];
  private readonly lines = new TextWriter();
  private table: TableWriter<object> | undefined;
  private hasHeader = false;

  constructor(private readonly flags: OutputFlags) {
    this.format = formatOf(flags);
  }

  result(entry: Entry, record: object): void {
    if (this.format === 'jsonl') return this.lines.result(entry, printable(toJson(record)));
    if (this.format === 'table') {
      this.table ??= new TableWriter({ columns: namesIn(record), cells: valuesIn });
      return this.table.result(entry, record);
    }
    if (!this.hasHeader) this.lines.result(entry, (this.flags.bom ? '\uFEFF' : '') + csvLine(namesIn(record)));
    this.hasHeader = true;
    this.lines.result(entry, csvLine(valuesIn(record)));
  }

  failure(): void {}

  flush(): void {
    (this.table ?? this.lines).flush();
  }

  end(): void {
    this.flush();
  }
}

const hasFields = (value: unknown): value is object => isPlainObject(value) || isList(value);

function namesIn(record: object): string[] {
  return Object.entries(record).flatMap(([name, value]) =>
    hasFields(value) ? namesIn(value).map((inner) => `${name}.${inner}`) : name,
  );
}

function valuesIn(record: object): unknown[] {
  return Object.values(record).flatMap((value: unknown) => (hasFields(value) ? valuesIn(value) : [value]));
}

function csvLine(values: readonly unknown[]): string {
  // One empty cell must not look like a blank line.
  return `${values.map((value) => csvCell(toCell(value), typeof value === 'number')).join(',') || '""'}\n`;
}
