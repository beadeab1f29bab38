import { createReadStream, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import type { ObjectType, PairedRecords } from '@rulewright/core/internal';
import { asInputError } from '@rulewright/files/internal';
import { openFacts } from '../facts.js';
import type { FactFlags } from '../options.js';
import type { Project } from '../project.js';
import { readableRecords } from './readable.js';

type Declared = ObjectType | undefined;

/** Each record as a run of either version would see it. Declarations decide what a cell is, so it may take two readings. */
export async function* pairedRecords(flags: FactFlags, project: Project, old: Declared, next: Declared): PairedRecords {
  if (isDeepStrictEqual(old, next)) {
    for await (const { record, facts } of readableRecords(await openFacts(flags, project, next)))
      yield { record, old: facts, next: facts };
    return;
  }
  const piped = await pipedBytes(flags.data);
  const open = (declared: Declared): ReturnType<typeof openFacts> =>
    openFacts(flags, project, declared, piped && Readable.from(piped));
  const [oldStream, nextStream] = [await open(old), await open(next)];
  const oldEntries = (async function* () {
    for await (const batch of oldStream.batches) yield* batch;
  })();
  for await (const { record, facts } of readableRecords(nextStream)) {
    let entry = await oldEntries.next();
    while (!entry.done && entry.value.record < record) entry = await oldEntries.next();
    if (entry.done || entry.value.error) throw asInputError(nextStream.name, 'it changed while it was read.');
    yield { record, old: entry.value.facts, next: facts };
  }
  await oldEntries.return();
}

/** A pipe can be read only once, so its bytes are kept. */
async function pipedBytes(path: string | undefined): Promise<Buffer[] | undefined> {
  if (path === undefined) return undefined;
  try {
    if (path !== '-' && statSync(path).isFile()) return undefined;
    return (await (path === '-' ? process.stdin : createReadStream(path)).toArray()) as Buffer[];
  } catch (thrown) {
    throw asInputError(path, thrown);
  }
}
