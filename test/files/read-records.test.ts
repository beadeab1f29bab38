import { createEngine } from 'rulewright';
import { loadRules, readRecords } from 'rulewright/files';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { folderWith, pipeOf, rejectionOf } from './support.js';

async function collect(...args: Parameters<typeof readRecords>): Promise<unknown[]> {
  const records = [];
  for await (const record of readRecords(...args)) records.push(record);
  return records;
}

it.each([
  ['a book', createEngine().load('facts { id: text, paid: boolean }')],
  ['a schema', z.object({ id: z.string(), paid: z.boolean() })],
])('takes names and types from %s', async (_, facts) => {
  const path = folderWith({ 'a.csv': 'ID,Paid\n7,yes\n' });
  expect(await collect(path('a.csv'), { facts })).toEqual([{ id: '7', paid: true }]);
});

it('stops at a bad record, unless onError hears of it', async () => {
  const text = 'a,b\n1,2\n3\n4,5\n';
  expect((await rejectionOf(collect(pipeOf(text)))).diagnostics).toMatchObject([{ code: 'input', line: 3 }]);
  const failed: number[] = [];
  const records = await collect(pipeOf(text), { onError: (_, record) => failed.push(record) });
  expect([records, failed]).toEqual([
    [
      { a: 1, b: 2 },
      { a: 4, b: 5 },
    ],
    [2],
  ]);
});

it.each<[string, () => Promise<unknown>]>([
  ['a path', () => collect(undefined as never)],
  ['dateOrder', () => collect('a.csv', { dateOrder: 'DMY' as never })],
  ['onError', () => collect('a.csv', { onError: true as never })],
  ['encoding', () => collect('a.csv', { encoding: 1252 as never })],
  ['an engine', () => loadRules('a.rules' as never, undefined as never)],
  ['root', () => loadRules(createEngine(), 'a.rules', { root: 1 as never })],
])('names what is wrong with %s', async (says, work) => {
  expect(await rejectionOf(work())).toMatchObject({ code: 'arguments', message: expect.stringContaining(says) });
});
