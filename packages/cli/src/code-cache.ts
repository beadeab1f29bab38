import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/**
 * `require`, but V8's compiled code is kept beside the file for the next start, where that folder can be written to.
 * Whoever can change the cache there could change the file as well.
 */
export function requireCached(file: string): unknown {
  const cache = `${file}.${process.version}-${process.arch}.cache`;
  const isOn = !process.env.NODE_DISABLE_COMPILE_CACHE;
  // V8 itself compares only the length of the source.
  const { size, mtimeMs, ctimeMs } = fs.statSync(file);
  const stamp = Buffer.from(`${size} ${mtimeMs} ${ctimeMs}\n`);
  const cachedData = isOn ? cachedCode(cache, stamp) : undefined;
  const source = `(function (module, require, __filename) {${fs.readFileSync(file, 'utf8')}\n})`;
  const script = new Script(source, { filename: file, cachedData });
  // By the end, the functions that were called have been compiled too.
  if (isOn && (!cachedData || script.cachedDataRejected)) process.once('exit', () => keep(script, cache, stamp));
  const module = { exports: {} };
  (script.runInThisContext() as (...args: unknown[]) => void)(module, createRequire(file), file);
  return module.exports;
}

function cachedCode(cache: string, stamp: Buffer): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(cache);
    return stamp.equals(bytes.subarray(0, stamp.length)) ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function keep(script: Script, cache: string, stamp: Buffer): void {
  const draft = `${cache}.${process.pid}`;
  try {
    fs.accessSync(dirname(cache), fs.constants.W_OK);
    fs.writeFileSync(draft, Buffer.concat([stamp, script.createCachedData()]), { flush: true });
    fs.renameSync(draft, cache);
  } catch {
    // The next start is only slower.
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}
