import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { openRecords, type Entry, type EntryOptions, type InputSource } from '@rulewright/files/internal';
import { RulewrightError } from 'rulewright';
import { onTestFinished } from 'vitest';

/** A folder with these files, which goes when the test ends. Gives the path of a name in it. */
export function folderWith(files: Record<string, string | Buffer>): (name: string) => string {
  const folder = mkdtempSync(join(tmpdir(), 'rulewright-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name) => join(folder, name);
}

/** A pipe that hands over `size` bytes at a time. */
export async function* pipeOf(content: string | Buffer, size = 64 * 1024): AsyncGenerator<Buffer> {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export async function readAll(source: InputSource, options: EntryOptions = {}) {
  const notices: string[] = [];
  const stream = await openRecords(source, { ...options, onNotice: (notice) => notices.push(notice) });
  const entries: Entry[] = [];
  for await (const batch of stream.batches) entries.push(...batch);
  // A bad record shows as its line.
  const records = entries.map((entry) => entry.facts ?? `line ${entry.error.diagnostics[0]!.line}`);
  return { stream, entries, records, notices };
}

export async function rejectionOf(work: Promise<unknown>): Promise<RulewrightError> {
  const thrown = await work.then(
    () => new Error('Expected a rejection'),
    (error: unknown) => error,
  );
  if (thrown instanceof RulewrightError) return thrown;
  throw thrown;
}

export const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
