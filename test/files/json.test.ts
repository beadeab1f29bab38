import { openRecords } from '@rulewright/files/internal';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pipeOf, readAll } from './support.js';

const [one, two] = [{ a: 1 }, { a: 2 }];

it.each([
  ['a list', '[{"a":1},{"a":2}]', [one, two]],
  ['a list laid out', JSON.stringify([one, two], null, 2), [one, two]],
  ['an empty list', ' [ ] ', []],
  ['one object', JSON.stringify({ list: [one, two] }, null, 2), [{ list: [one, two] }]],
  ['one object whose second line opens another', '{"list":[\n{"a":1}]}', [{ list: [one] }]],
  ['lines', '\uFEFF{"a":1}\r\n\r\n{"a":2}', [one, two]],
  ['objects one after another', '{\n"a":1\n}\n{\n"a":2\n}', [one, two]],
  ['brackets in text', String.raw`[{"a":"}]\"\\"}]`, [{ a: '}]"\\' }]],
  [
    'a long identifier',
    '{"id":12345678901234567890,"t":"1234567890123456","x":0.12345678901234567}',
    [{ id: '12345678901234567890', t: '1234567890123456', x: Number('0.12345678901234567') }],
  ],
  ['a bad line', '{"a":1}\n{"a":\n{"a":2}\n5\n', [one, 'line 2', two, 'line 4']],
  ['a bad first line', '{"a":1\n{"a":2}\n', ['line 1', two]],
  ['bad items', '[{"a":1},\n{a:1},\n"x,y",\n[1],\n{"a":2},\nnull]', [one, 'line 2', 'line 3', 'line 4', two, 'line 6']],
  ['a list cut in a record', '[{"a":1},\n{"a":', [one, 'line 2']],
  ['a list cut between records', '[{"a":1},\n{"a":2},', [one, two, 'line 2']],
])('reads %s', async (_, text, records) => {
  for (const size of [1, 7, 1000]) expect((await readAll(pipeOf(text, size))).records).toEqual(records);
});

it('reads what JSON.stringify writes', async () => {
  const record = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 3 });
  const property = fc.asyncProperty(
    fc.array(record),
    fc.nat(2),
    fc.integer({ min: 1, max: 99 }),
    async (records, indent, size) => {
      const text = JSON.stringify(records, null, indent);
      fc.pre(!/[^.\d]\d{16}/.test(text));
      expect((await readAll(pipeOf(text, size))).records).toEqual(JSON.parse(text));
    },
  );
  await fc.assert(property, { seed: 5 });
});

it.each([
  ['lines', '', '{"a":1}\n'],
  ['a list', '[', '{"a":1},'],
])('hands on the records of %s as they come, and closes the pipe when left', async (_, start, item) => {
  let [written, isClosed] = [0, false];
  async function* endless() {
    try {
      for (yield Buffer.from(start); ; written++) yield Buffer.from(item.repeat(10));
    } finally {
      isClosed = true;
    }
  }
  for await (const batch of (await openRecords(endless())).batches) {
    expect(batch[0]!.facts).toEqual(one);
    break;
  }
  expect([written, isClosed]).toEqual([0, true]);
});
