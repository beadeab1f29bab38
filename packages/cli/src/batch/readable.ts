import { counted } from '@rulewright/core/internal';
import type { RecordStream } from '@rulewright/files/internal';
import { EXIT, printError } from '../errors.js';
import { note } from '../terminal.js';
import { Progress } from './progress.js';

const MOST_EXPLAINED = 10;

/** The records that can be read, for work that sums them up. The others are reported, and set the exit code. */
export async function* readableRecords(
  records: RecordStream,
): AsyncGenerator<{ record: number; facts: unknown }, void> {
  const progress = new Progress();
  let unreadable = 0;
  for await (const batch of records.batches) {
    for (const { record, facts, error } of batch) {
      if (!error) yield { record, facts };
      else if (++unreadable <= MOST_EXPLAINED) printError(error, `record ${record}:`);
    }
    progress.show(batch.at(-1)?.record ?? 0, records.progress());
  }
  progress.clear();
  if (unreadable === 0) return;
  note(`Left out ${counted(unreadable, 'record')} that could not be read.`);
  process.exitCode = EXIT.findings;
}
