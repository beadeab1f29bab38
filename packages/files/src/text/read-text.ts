import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { asInputError, cannotRead, faultError } from '../errors.js';
import { countLineEnds, Decoder, undecodable, type TextOptions } from './decoder.js';
import { UNDECODABLE } from './encodings.js';

const MOST_BYTES = 256 * 1024 * 1024;
const PIPE_CHUNK = 64 * 1024;

/** A whole file as text whose lines end in `\n`. `name` is what messages call it. */
export function readText(path: string, options: TextOptions = {}, name: string = path): string {
  let bytes: Buffer;
  try {
    bytes = readBytes(path, name);
  } catch (thrown) {
    throw asInputError(name, thrown);
  }
  return decodeText(bytes, options, name);
}

/** The same for bytes that are already read. */
export function decodeText(bytes: Buffer, options: TextOptions, name: string): string {
  const text = new Decoder(name, options).decode(bytes, true);
  const damage = text.indexOf(UNDECODABLE);
  if (damage < 0) return text;
  const start = text.lastIndexOf('\n', damage) + 1;
  const line = text.slice(Math.max(start, damage - 60), damage + 60);
  throw faultError(name, undecodable(countLineEnds(text.slice(0, start)) + 1, line)!);
}

function readBytes(path: string, name: string): Buffer {
  const file = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    let total = 0;
    // A pipe has no size, and a file may grow meanwhile.
    for (let expected = fstatSync(file).size; total + expected <= MOST_BYTES; expected = 0) {
      const chunk = Buffer.allocUnsafe(expected || PIPE_CHUNK);
      const length = readSync(file, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    throw cannotRead(name, `it is larger than the limit of ${MOST_BYTES / 1024 / 1024} MB.`);
  } finally {
    closeSync(file);
  }
}
