import type { RecordStream } from '@rulewright/files/internal';
import type { OutputFlags } from '../options.js';
import type { Layout, Writer } from './writer.js';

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
