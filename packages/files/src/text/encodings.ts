import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { RulewrightError } from '@rulewright/core';
import { quote } from '@rulewright/core/internal';
import type iconvLite from 'iconv-lite';

/** Stands in decoded text for bytes that its encoding does not have. Unicode keeps this code free for such use. */
export const UNDECODABLE = '\uFFFF';

/** How many bytes it takes to tell what kind of file this is. */
export const HEAD_BYTES = 64;

export interface ByteDecoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

// UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const NOT_TEXT = [
  ['504b0304', 'an Excel workbook or another ZIP archive'],
  ['d0cf11e0', 'an Excel workbook or another Office document'],
  ['1f8b', 'compressed with gzip'],
  ['255044462d', 'a PDF document'],
  ['7b5c727466', 'a Rich Text document'],
] as const;

function lookUp(table: readonly (readonly [string, string])[], head: Buffer): string | undefined {
  const hex = head.toString('hex', 0, 8);
  return table.find(([start]) => hex.startsWith(start))?.[1];
}

export function markedEncoding(head: Buffer): string | undefined {
  return lookUp(BYTE_ORDER_MARKS, head);
}

/** What the file is, in words, if its first bytes show that it is not text. */
export function foreignFormat(head: Buffer): string | undefined {
  return lookUp(NOT_TEXT, head);
}

/** UTF-16 without a mark shows in its zero bytes: every other one, for Latin letters, digits and separators. */
export function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(head.length, 1024);
  for (let index = 0; index < length; index++) if (head[index] === 0) zeros[index % 2]!++;
  const [even, odd] = zeros as [number, number];
  if (Math.max(even, odd) < length / 16) return undefined;
  return odd > even * 4 ? 'utf-16le' : even > odd * 4 ? 'utf-16be' : undefined;
}

/** Whether bytes that are not all valid are still UTF-8 with some damage, and not a legacy encoding. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  let balance = 0;
  for (const character of bytes.toString()) if (character > '\x7f') balance += character === '\uFFFD' ? -1 : 1;
  return balance > 0;
}

export function decodeUtf8(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : bytes.toString().replaceAll('\uFFFD', UNDECODABLE);
}

/** How many of the bytes are left when a UTF-8 character that may go on in the next chunk is held back. */
export function wholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return bytes.length - back;
  }
  return bytes.length;
}

/** A decoder for an encoding other than UTF-8. */
export function decoderFor(encoding: string): ByteDecoder {
  // Required on first use: most files are UTF-8, and includes are read synchronously.
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof iconvLite;
  const known: boolean = iconv.encodingExists(encoding);
  if (!known || /^(?:base64|hex)$/i.test(encoding)) {
    throw new RulewrightError('input', `There is no encoding named ${quote(encoding)}.`, {
      hint: 'Some that there are: utf-8, utf-16le, windows-1252, windows-1250, windows-1251, macintosh, shift_jis, gbk.',
    });
  }
  const decoder = iconv.getDecoder(encoding);
  if (/^(?:utf|ucs)/i.test(encoding)) return decoder;
  return {
    write: (bytes) => decoder.write(bytes).replaceAll('\uFFFD', UNDECODABLE),
    end: () => decoder.end()?.replaceAll('\uFFFD', UNDECODABLE),
  };
}
