import { readdirSync } from 'node:fs';
import { openRecords } from '@rulewright/files/internal';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folderWith, pipeOf, readAll, rejectionOf } from './support.js';

const recordsOf = async (text: string) => (await readAll(pipeOf(text))).records;

describe('the layout of a file', () => {
  const clean = [
    { name: 'Ann', total: 1234.5, paid: true },
    { name: 'Bo', total: 7, paid: false },
  ];

  it.each([
    ['commas', 'name,total,paid\nAnn,1234.5,true\nBo,7,false'],
    ['semicolons and decimal commas', 'name;total;paid\nAnn;1.234,50;TRUE\nBo;7,00;FALSE\n'],
    ['tabs', 'name\ttotal\tpaid\nAnn\t1,234.5\tTrue\nBo\t7\tFalse\n'],
    ['bars', 'name|total|paid\nAnn|1 234,5|true\nBo|7|false\n'],
    ['a sep= line', 'sep=^\nname^total^paid\nAnn^1234.5^true\nBo^7^false\n'],
    ['quotes around everything', '"name","total","paid"\n"Ann","1,234.50","true"\n"Bo","7","false"\n'],
    ['spaces', ' name , total,paid \nAnn, "1234.5" ,true\n Bo ,7, false\n'],
    ['empty rows', '\n,,\nname,total,paid\n\nAnn,1234.5,true\n,,\n \nBo,7,false\n\n'],
    ['empty columns', ',name,total,paid,,\n,Ann,1234.5,true,,\n,Bo,7,false\n'],
    ['a separator after each record', 'name,total,paid\nAnn,1234.5,true,\nBo,7,false,\n'],
    ['the header twice', 'name,total,paid\nAnn,1234.5,true\nname,total,paid\nBo,7,false\n'],
  ])('may have %s', async (_, text) => {
    expect(await readAll(pipeOf(text))).toMatchObject({ records: clean, notices: [] });
    expect(await recordsOf(text)).toEqual(clean);
  });

  it.each([
    ['Orders\n', 2],
    ['Orders;;\n;;\n', 3],
    ['Orders, March 2026\n', 2],
    ['"Orders" for March\n', 2],
    ['Orders\nExported;2026-03-05\n\n', 4],
    ['Customer;;\n', 2],
  ])('may have the title %j, with a notice', async (title, line) => {
    const { records, notices } = await readAll(pipeOf(`${title}name;total;paid\nAnn;1234,5;true\nBo;7,0;false\n`));
    expect(records).toEqual(clean);
    expect(notices).toEqual([expect.stringContaining(`line ${line} is taken for the header`)]);
  });

  it.each([
    ['', []],
    ['a,b\n', []],
    ['name\nAnn\nBo', [{ name: 'Ann' }, { name: 'Bo' }]],
    ['price\n4,9\n5,5\n', [{ price: 4.9 }, { price: 5.5 }]],
    [
      ',city\nx,Oslo\ny,Rome\n',
      [
        { 'Column 1': 'x', city: 'Oslo' },
        { 'Column 1': 'y', city: 'Rome' },
      ],
    ],
    ['[Name],[Price]\nAnn,5\n', [{ '[Name]': 'Ann', '[Price]': 5 }]],
    ['"Unit\r\nPrice",b\n"x\r\n""y""",5" disk\n', [{ 'Unit Price': 'x\n"y"', b: '5" disk' }]],
    ['a,b\n"""x""\ny", " z "\n', [{ a: '"x"\ny', b: ' z ' }]],
    ['A,,B,,\na,b,c,d,e\n1,2,3,4,5\n', [{ a: 1, b: 2, c: 3, d: 4, e: 5 }]],
  ])('reads %j', async (text, records) => {
    expect(await recordsOf(text)).toEqual(records);
  });

  it('points out a row of totals', async () => {
    const { records, notices } = await readAll(pipeOf('id,n\n1,5\nTotal,5\n'));
    expect([records.length, notices]).toEqual([2, [expect.stringContaining('line 3 looks like a row of totals')]]);
  });

  it('keeps __proto__ an ordinary column', async () => {
    const [record] = await recordsOf('__proto__,constructor\n,2\n');
    expect(Object.entries(record!)).toEqual([
      ['__proto__', null],
      ['constructor', 2],
    ]);
    expect(Object.getPrototypeOf(record)).toBe(Object.prototype);
  });

  it('refuses two columns of one name', async () => {
    expect((await rejectionOf(recordsOf('a,b,a\n1,2,3'))).message).toContain("Columns 1 and 3 both stand for 'a'");
  });

  it('gives the columns and cells as the file has them', async () => {
    const { stream, entries } = await readAll(pipeOf('Zip Code;total;\n"00501";1,50;\n'));
    expect([stream.columns, stream.separator, entries[0]!.cells]).toEqual([
      ['Zip Code', 'total'],
      ';',
      ['00501', '1,50'],
    ]);
  });
});

describe('a bad record', () => {
  const [one, two] = [
    { a: 1, b: 'x' },
    { a: 2, b: 'y' },
  ];

  it.each([
    ['too few cells', 'a,b\n1,x\n9\n2,y', [one, 'line 3', two]],
    ['too many cells', 'a,b\n1,x\n9,9,9\n2,y', [one, 'line 3', two]],
    ['a cell that slipped into an empty one', 'a,b\n1,x\nSmith,Ann,\n2,y', [one, 'line 3', two]],
    ['a quote that never closes', 'a,b\n1,x\n9,"oops\n2,y', [one, 'line 3', two]],
    ['a quote that a later record would close', 'a,b\n9,"oops\n1,x\n2,"y"\n', ['line 2', one, two]],
    [
      'a line counted after quoted line breaks',
      'a,b\r\n3,"p\r\nq"\r\n\r\n9\r\n2,y',
      [{ a: 3, b: 'p\nq' }, 'line 5', two],
    ],
  ])('with %s is reported, and the rest go on', async (_, text, records) => {
    expect(await recordsOf(text)).toEqual(records);
    expect((await readAll(pipeOf(text, 1))).entries.map(({ record }) => record)).toEqual([1, 2, 3]);
  });

  it('loses none of many records after an open quote', async () => {
    const records = await recordsOf(`a,b\n9,"oops\n${'2,y\n'.repeat(60_000)}`);
    expect([records.length, records[0], records.at(-1)]).toEqual([60_001, 'line 2', two]);
  });

  it('may be too long', async () => {
    expect(await recordsOf(`a,b\n1,x\n9,${'z'.repeat(16_100_000)}\n2,y\n`)).toEqual([one, 'line 3', two]);
  });
});

it('reads back any cells, with their lines, however the bytes arrive', async () => {
  const cell = fc
    .string({ unit: fc.constantFrom('a', 'é', '😀', ',', ';', '"', '\n', ' '), maxLength: 30 })
    .map((text) => `${text}z`);
  const property = fc.asyncProperty(
    fc.array(fc.tuple(cell, cell), { maxLength: 30 }),
    fc.integer({ min: 1, max: 200 }),
    async (rows, size) => {
      const lines = rows.map((cells) =>
        cells.map((text) => (/[", \n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)).join(),
      );
      const { entries } = await readAll(pipeOf(['a,b', ...lines].join('\r\n'), size));
      const lineOf = (index: number) => ['a,b', ...lines.slice(0, index), ''].join('\n').split('\n').length;
      expect(entries.map(({ facts, line }) => [facts, line])).toEqual(
        rows.map(([a, b], index) => [{ a, b }, lineOf(index)]),
      );
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 150 });
});

it('leaves no copy of piped data behind', async () => {
  const folder = folderWith({})('.');
  vi.stubEnv('TMPDIR', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  const stream = await openRecords(pipeOf('a,b\n1,2\n'));
  expect(stream.progress()).toBe(1);
  for await (const batch of stream.batches) expect(batch).toHaveLength(1);
  expect(readdirSync(folder)).toEqual([]);
});
