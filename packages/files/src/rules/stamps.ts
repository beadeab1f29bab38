import { statSync, type BigIntStats } from 'node:fs';
import { stat } from 'node:fs/promises';

/** For each path, a text that changes whenever the file is written, replaced, created or removed. */
export type Stamps = ReadonlyMap<string, string>;

const UNREADABLE = 'unreadable';

function stampOf({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string {
  return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
}

export function stampNow(path: string): string {
  try {
    return stampOf(statSync(path, { bigint: true }));
  } catch {
    // Reading the file reports why.
    return UNREADABLE;
  }
}

export async function restamp(stamps: Stamps): Promise<Stamps> {
  const entries = [...stamps.keys()].map(
    async (path) => [path, await stat(path, { bigint: true }).then(stampOf, () => UNREADABLE)] as const,
  );
  return new Map(await Promise.all(entries));
}

/** Whether everything in `part` is the same in `whole`. */
export function agrees(part: ReadonlyMap<string, string>, whole: ReadonlyMap<string, string>): boolean {
  return [...part].every(([path, value]) => whole.get(path) === value);
}
