import type { Entry, RecordStream } from '@rulewright/files/internal';
import type { RulewrightError } from '@rulewright/core';
import type { OutputFlags } from '../options.js';

/** Takes a result or a failure for each record, and holds them until `flush`. */
export interface Writer<Result> {
  /** Set when it has no place for failures, so that standard error must have them all. */
  readonly omitsFailures?: boolean;
  result(entry: Entry, result: Result): void;
  failure(entry: Entry, error: RulewrightError): void;
  flush(): void;
  /** After the last record. */
  end(): void | Promise<void>;
}

/** How a subcommand's results look in each format. */
export interface Layout<Result> {
  /** One line of JSON Lines. */
  json(record: number, result: Result): string;
  /** The result's columns in a table or CSV. */
  readonly columns: readonly string[];
  cells(result: Result): readonly unknown[];
  /** Columns that a table shows only if its first rows use them. */
  readonly sparse?: readonly string[];
}

export function formatOf({ format }: OutputFlags): NonNullable<OutputFlags['format']> {
  return format ?? (process.stdout.isTTY ? 'table' : 'jsonl');
}

export async function writerFor<Result>(
  flags: OutputFlags,
  layout: Layout<Result>,
  records: RecordStream,
): Promise<Writer<Result>> {
  const format = formatOf(flags);
  if (format === 'table') return new (await import('./table.js')).TableWriter(layout);
  if (format === 'csv') return new (await import('./csv.js')).CsvWriter(layout, records, flags.bom === true);
  return new (await import('./jsonl.js')).JsonLinesWriter(layout);
}
