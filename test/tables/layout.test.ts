import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { tableLoader } from './support.js';

describe.each(backEnds)('$name', (backEnd) => {
  const load = tableLoader(backEnd);

  it.each([
    ['commas', 'zone,kg,then fee\nN,< 2.5,1200.5\nN,*,7\n'],
    ['semicolons and decimal commas', 'zone;kg;then fee\r\nN;< 2,5;1.200,50\r\nN;;7'],
    ['tabs and lone returns', 'zone\tkg\tthen fee\rN\t< 2.5\t1200.5\rN\t\t7\r'],
    ['a sep= line', '\uFEFFsep=;\nzone;kg;then fee\nN;< 2,5;1200,5\nN;;7'],
    ['a title and empty rows', 'Fees 2026,,\n,,\nzone,kg,then fee\n\nN,< 2.5,1200.5\n,,\nN,,7\n\n'],
    ['spaces and another case', ' ZONE , Kg , Then  Fee \n N , <2.5 , "1,200.50" \nN,,7'],
    ['a header over two lines', '"zone","kg","then\nfee"\n"N","< 2.5","1200.5"\n"N","","7"'],
    ['a separator at the end of each row', 'zone,kg,then fee\nN,< 2.5,1200.5,\nN,,7,'],
    ['a column of notes', 'zone,// Why,kg,then fee\nN,"> agreed 1,5",< 2.5,1200.5\nN,#REF!,,7'],
    ['an empty column, and the result first', ',then fee,zone,kg\n,1200.5,N,< 2.5\n,7,N,'],
  ])('reads a table with %s', (_, csv) => {
    const book = load(csv);
    const feeOf = ([zone, kg]: unknown[]) => book.run('t', { zone, kg }).value;
    expect(
      [
        ['N', 2.4],
        ['N', 2.5],
        ['S', 1],
      ].map(feeOf),
    ).toEqual([1200.5, 7, null]);
  });

  it.each<[header: string, facts: object, around?: string]>([
    ['order.lines[0].qty', { order: { lines: [{ qty: 3 }] } }],
    ['Avg. price', { 'Avg. price': 3 }],
    ['`a.b`', { 'a.b': 3 }],
    ['in', { in: 3 }],
    ['Unit Price', { unitPrice: 3 }, 'facts { unitPrice: number }'],
    ['double', { n: 1.5 }, 'let double = n * 2'],
  ])('finds the fact of the header %j', (header, facts, around) => {
    expect(load(`${header},then result\n2,no\n3,yes`, { around }).run('t', facts).value).toBe('yes');
  });

  it('gives an object for several results, to a rule too', () => {
    const book = load('n,then fee,then Sent By\n1,5,', { around: 'rules doubled { t() : #.fee * 2 }' });
    expect(book.run('t', { n: 1 }).value).toEqual({ fee: 5, 'Sent By': null });
    expect([1, 2].map((n) => book.run('doubled', { n }).value)).toEqual([10, null]);
  });

  it("has a set's policies", () => {
    const valueUnder = (policy: string, n: number) => load('n,then r\n> 1,a\n> 2,b', { policy }).run('t', { n }).value;
    expect([valueUnder('first', 3), valueUnder('all', 3), valueUnder('unique', 2)]).toEqual(['a', ['a', 'b'], 'a']);
    expect(errorOf(() => valueUnder('unique', 3))).toMatchObject({
      code: 'conflict',
      message: expect.stringContaining('row 3'),
    });
  });

  it('decides a long table as its rows say', () => {
    const rows = Array.from({ length: 2000 }, (_, row) => `z${row % 40},${row}..<${row + 40},${row}`);
    const book = load(['zone,kg,then row', ...rows].join('\n'));
    for (const row of [0, 39, 1040, 1999]) {
      const outcome = book.run('t', { zone: `z${row % 40}`, kg: row + 39.5 });
      expect(outcome).toMatchObject({ value: row, fired: [{ line: row + 2 }] });
    }
  });
});
