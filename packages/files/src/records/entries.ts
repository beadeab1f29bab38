import type { RulewrightError } from '@rulewright/core';
import type { DateOrder, DecimalMark, ObjectType } from '@rulewright/core/internal';
import type { TextOptions } from '../text/decoder.js';

/** The kind of a data file. */
export type DataFormat = 'csv' | 'tsv' | 'json' | 'jsonl';

/** How a data file is written, for where the file does not show it. */
export interface DataOptions extends TextOptions {
  /** By default the file's extension decides, and else its first characters. */
  readonly format?: DataFormat | undefined;
  /** The order in a CSV date such as `03/04/2026`. With it, such cells become ISO 8601 text even where no date is declared. */
  readonly dateOrder?: DateOrder | undefined;
  /** The decimal mark in CSV numbers. The other of the two separates thousands. */
  readonly decimal?: DecimalMark | undefined;
}

/** @internal */
export interface EntryOptions extends DataOptions {
  /** The declared facts, which decide the types of CSV cells. */
  readonly facts?: ObjectType | undefined;
}

/** @internal A record, or the reason why it could not be read. */
export type Entry = {
  /** Counted from 1, bad records too. */
  readonly record: number;
  /** The line that it starts on. */
  readonly line: number;
  /** For CSV: its cells as text, one for each of `columns`. A bad record may have any number. */
  readonly cells?: readonly string[];
} & (
  | { readonly facts: Record<string, unknown>; readonly error?: undefined }
  | { readonly facts?: undefined; readonly error: RulewrightError }
);

/** @internal */
export interface Records {
  /** For CSV: the headers as the file has them. */
  readonly columns?: readonly string[];
  /** For CSV: what separates its cells. */
  readonly separator?: string;
  /** For CSV: the decimal mark to write numbers with, beside its own. */
  readonly decimal?: DecimalMark;
  /** The entries in the file's order. They can be gone through once, and reading keeps pace with that. */
  readonly batches: AsyncIterable<readonly Entry[]>;
}
