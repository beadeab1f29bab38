import { extname } from 'node:path';
import { oneOf } from '@rulewright/core/internal';
import { faultError } from '../errors.js';
import type { TextOptions } from '../text/decoder.js';
import { Input, peek, type InputSource } from '../text/input.js';
import { linesOf, LONGEST_RECORD } from '../text/lines.js';
import type { DataFormat, Entry, EntryOptions, Records } from './entries.js';
import { jsonEntries } from './json.js';

const CHOICES = {
  format: ['csv', 'tsv', 'json', 'jsonl'],
  dateOrder: ['dmy', 'mdy', 'ymd'],
  decimal: ['.', ','],
} as const;

/** An open input. Going through `batches` closes it, also when the loop is left early. */
export interface RecordStream extends Records {
  /** What messages call it: its path, or `standard input`. */
  readonly name: string;
  /** How much has been read, from 0 to 1. Undefined for a pipe whose end is not known yet. */
  progress(): number | undefined;
  /** For when `batches` is never started. */
  close(): Promise<void>;
}

/**
 * Opens a data file, standard input (`-`) or a stream. What spoils the whole input, such as an ambiguous column, is
 * thrown here, before the first record. What spoils one record is that record's entry.
 */
export async function openRecords(source: InputSource, options: EntryOptions = {}): Promise<RecordStream> {
  for (const name of ['format', 'dateOrder', 'decimal'] as const) oneOf<string>(name, options[name], CHOICES[name]);
  return opened(source, options, async (input) => {
    const { head, chunks } = await peek(input.chunks(), (head) => head.length > LONGEST_RECORD || /\S\s*\S/.test(head));
    const format = options.format ?? formatOf(input.name, head);
    const isCsv = format === 'csv' || format === 'tsv';
    await input.keep(isCsv);
    if (!isCsv) return { batches: jsonEntries(input.name, chunks) };
    const { openCsv } = await import('./csv.js');
    return openCsv(input, chunks, format === 'tsv' ? '\t' : ',', options);
  });
}

/** Opens a text file, standard input (`-`) or a stream as records `{ text }`, one for each line, empty ones too. */
export async function openLines(source: InputSource, options: TextOptions = {}): Promise<RecordStream> {
  async function* entries(input: Input): AsyncGenerator<Entry[], void> {
    for await (const lines of linesOf(input.chunks())) {
      yield lines.map((each) => {
        const place = { record: each.line, line: each.line };
        return 'message' in each
          ? { ...place, error: faultError(input.name, each) }
          : { ...place, facts: { text: each.text } };
      });
    }
  }
  return opened(source, options, async (input) => {
    await input.keep(false);
    return { batches: entries(input) };
  });
}

async function opened(
  source: InputSource,
  options: TextOptions,
  start: (input: Input) => Promise<Records>,
): Promise<RecordStream> {
  const input = await Input.open(source, options);
  const records = await start(input).catch(async (thrown: unknown) => {
    await input.close();
    throw thrown;
  });
  async function* batches(): AsyncGenerator<readonly Entry[], void> {
    try {
      yield* records.batches;
    } finally {
      await input.close();
    }
  }
  return {
    ...records,
    name: input.name,
    batches: batches(),
    progress: () => input.progress,
    close: () => input.close(),
  };
}

function formatOf(name: string, head: string): DataFormat {
  const extension = extname(name).slice(1).toLowerCase();
  const named = CHOICES.format.find((format) => format === extension);
  // `[Name],[Price]` is a header, not a list.
  return named ?? (/^\s*(?:\{|\[\s*(?:[-[\]{"\d]|$))/.test(head) ? 'json' : 'csv');
}
