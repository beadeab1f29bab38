import { gzipSync } from 'node:zlib';
import { openLines, readText } from '@rulewright/files/internal';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../support/engines.js';
import { folderWith, pipeOf, readAll, utf16 } from './support.js';

const TEXT = 'name,note\nZoë,5 €\n';
const legacy = (text: string) => Buffer.from(text.replace('€', '\x80'), 'latin1');
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)!).buffer);

describe.each([
  ['UTF-8', Buffer.from(TEXT), 0],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`), 0],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n')), 0],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r')), 0],
  ['UTF-16LE', utf16(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`), 0],
  ['UTF-16BE', utf16(`\uFEFF${TEXT}`).swap16(), 0],
  ['UTF-16LE without a mark', utf16(TEXT), 0],
  ['UTF-16BE without a mark', utf16(TEXT).swap16(), 0],
  ['UTF-32', utf32(`\uFEFF${TEXT}`), 0],
  ['Windows-1252', legacy(TEXT), 1],
])('%s', (_, bytes, noticeCount) => {
  it('is read whole', () => {
    const notices: string[] = [];
    expect(readText(folderWith({ a: bytes })('a'), { onNotice: (notice) => notices.push(notice) })).toBe(TEXT);
    expect(notices).toEqual(Array(noticeCount).fill(expect.stringContaining('Windows-1252')));
  });

  it.each([1, 2, 3, 1000])('is read %i bytes at a time', async (size) => {
    const { records, entries, notices } = await readAll(pipeOf(bytes, size));
    expect(records).toEqual([{ name: 'Zoë', note: '5 €' }]);
    expect(entries[0]!.line).toBe(2);
    expect(notices).toHaveLength(noticeCount);
  });
});

describe('the encoding', () => {
  it('is found when the first accent comes late', async () => {
    const { records, notices } = await readAll(pipeOf(legacy(`name\n${'Ann\n'.repeat(40_000)}Zoë\n`)));
    expect(records.at(-1)).toEqual({ name: 'Zoë' });
    expect(notices).toHaveLength(1);
  });

  it('can be named, which a byte-order mark still overrules', () => {
    const at = folderWith({ cyrillic: Buffer.from([0xc4, 0xe0]), marked: '\uFEFFДа' });
    const options = { encoding: 'windows-1251', onNotice: expect.unreachable };
    expect([readText(at('cyrillic'), options), readText(at('marked'), options)]).toEqual(['Да', 'Да']);
  });

  it('keeps a replacement character that is really in the file', () => {
    expect(readText(folderWith({ a: 'a\uFFFDb' })('a'))).toBe('a\uFFFDb');
  });

  const damaged = Buffer.concat([Buffer.from('name\nZoë Müller\nB'), Buffer.from([0xe9]), Buffer.from('a\nAnn\n')]);

  it('costs one record where UTF-8 is damaged', async () => {
    expect((await readAll(pipeOf(damaged))).records).toEqual([{ name: 'Zoë Müller' }, 'line 3', { name: 'Ann' }]);
  });

  it.each([
    ['damaged UTF-8', damaged, {}, /a:3: Some bytes/],
    ['a wrong encoding', legacy(TEXT), { encoding: 'utf-8' }, /a:2: Some bytes/],
    ['an unknown encoding', TEXT, { encoding: 'klingon' }, /no encoding named 'klingon'/],
    ['a workbook', Buffer.from('PK\x03\x04\x14\0'), {}, /Excel workbook/],
    ['gzip', gzipSync(TEXT), {}, /gzip/],
    ['binary data', Buffer.from([1, 2, 0, 0, 0, 0, 7, 8]), {}, /not text/],
  ])('refuses %s', (_, bytes, options, message) => {
    const error = errorOf(() => readText(folderWith({ a: bytes })('a'), options));
    expect([error.code, error.message]).toEqual(['input', expect.stringMatching(message)]);
  });
});

it('gives every line of a text, empty ones too', async () => {
  const lines = [];
  for await (const batch of (await openLines(pipeOf('one\r\n\r\n three', 2))).batches) lines.push(...batch);
  expect(lines.map(({ line, facts }) => [line, facts?.text])).toEqual([
    [1, 'one'],
    [2, ''],
    [3, ' three'],
  ]);
});
