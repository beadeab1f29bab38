import type { Entry } from '@rulewright/files/internal';
import type { RulewrightError } from '@rulewright/core';

/** Takes a result or a failure for each record, and holds them until `flush`. */
export interface Writer<Result> {
  /** Set when it has no place for failures, so that standard error must have them all. */
  readonly omitsFailures?: boolean;
  /** The text that it holds, if it holds text. */
  readonly pending?: string;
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
