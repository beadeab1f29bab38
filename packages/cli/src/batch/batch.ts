import { setImmediate as nextTurn } from 'node:timers/promises';
import { RulewrightError } from '@rulewright/core';
import { counted } from '@rulewright/core/internal';
import type { Entry, RecordStream } from '@rulewright/files/internal';
import { EXIT, printError } from '../errors.js';
import type { Writer } from '../output/writer.js';
import { drained, note } from '../terminal.js';
import { Progress } from './progress.js';

/** Results wait no longer than this to be written, however slow the records after them are. */
const TURN_MS = 100;
/** Nor do more characters than this wait, however large the results are. */
const MOST_PENDING = 256 * 1024;
/** Past this, failures are only in the results, where those have them. */
const MOST_EXPLAINED = 10;

/** What a subcommand does with each record. */
export interface Job<Result> {
  /** A `RulewrightError` fails this record alone. Only a result that is a promise is waited for. */
  work(facts: Record<string, unknown>, entry: Entry): Result | Promise<Result>;
  /** Told of each result that the writer has taken. */
  onWritten?(result: Result): void;
  /** The closing count's parts before the failures, such as `3 matched`. */
  counts(succeeded: number): readonly string[];
}

/**
 * Does the job for one record after another, reading no faster than the results can be written. Failures are reported
 * and set the exit code. With `isFile`, they name their record, and a count closes the work.
 */
export async function runBatch<Result>(
  records: RecordStream,
  job: Job<Result>,
  writer: Writer<Result>,
  isFile: boolean,
): Promise<void> {
  const progress = new Progress();
  let total = 0;
  let failed = 0;
  const flush = (): void => {
    if (process.stdout.isTTY) progress.clear();
    writer.flush();
  };
  const fail = (entry: Entry, error: RulewrightError): void => {
    process.exitCode = EXIT.findings;
    writer.failure(entry, error);
    if (++failed <= MOST_EXPLAINED || writer.omitsFailures)
      printError(error, isFile ? headingOf(entry, error, records) : undefined);
    else if (failed === MOST_EXPLAINED + 1) note('More records failed. Their errors are in the results.');
  };
  // What has been done, actions above all, must be on record when the process is stopped.
  const interrupt = (signal: NodeJS.Signals): void => {
    flush();
    note(`Stopped after ${counted(total, 'record')}.`);
    void drained().then(() => process.kill(process.pid, signal));
  };
  let turnEnd = performance.now() + TURN_MS;
  const endTurn = async (): Promise<void> => {
    flush();
    progress.show(total, records.progress());
    await drained();
    await nextTurn();
    turnEnd = performance.now() + TURN_MS;
  };

  process.once('SIGINT', interrupt).once('SIGTERM', interrupt).once('exit', flush);
  try {
    for await (const batch of records.batches) {
      for (const entry of batch) {
        try {
          if (entry.error) throw entry.error;
          const started = job.work(entry.facts, entry);
          const result = started instanceof Promise ? await started : started;
          writer.result(entry, result);
          job.onWritten?.(result);
        } catch (thrown) {
          if (!(thrown instanceof RulewrightError)) throw thrown;
          fail(entry, thrown);
        }
        total++;
        if (performance.now() > turnEnd || (writer.pending?.length ?? 0) > MOST_PENDING) await endTurn();
      }
      await endTurn();
    }
    progress.clear();
    await writer.end();
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt).off('exit', flush);
    flush();
  }
  await drained();
  if (isFile)
    note(`${counted(total, 'record')}: ${[...job.counts(total - failed), tally(failed, 'failed')].join(', ')}.`);
}

export function tally(count: number, what: string): string {
  return `${count.toLocaleString('en-US')} ${what}`;
}

/** An error about the data itself already has its place in that file. */
function headingOf({ record, line }: Entry, error: RulewrightError, { name }: RecordStream): string {
  return error.diagnostics[0]!.file === name ? `record ${record}:` : `record ${record} (${name}:${line}):`;
}
