import { createEngine } from 'rulewright';
import { readRecords, type ReadRecordsOptions } from 'rulewright/files';
import { describe, expect, it } from 'vitest';
import { pipeOf, rejectionOf } from './support.js';

async function read(text: string, declared?: string, options?: ReadRecordsOptions) {
  const facts = declared === undefined ? undefined : createEngine().load(`facts { ${declared} }`);
  const records = [];
  for await (const record of readRecords(pipeOf(text), { facts, onNotice() {}, ...options })) records.push(record);
  return records;
}

/** The values of a column `x` with these cells, which `|` separates. */
async function column(cells: string, separator: string, type?: string, options?: ReadRecordsOptions) {
  const text = ['x', ...cells.split('|')]
    .map((cell) => `"${cell}"${separator}k\n`)
    .join('')
    .replace('k', 'other');
  return (await read(text, type && `x?: ${type}`, options)).map(({ x }) => x);
}

describe('without declared facts', () => {
  it.each([
    ['1|-2.50|0|0.5|1.5E-05|+3|−4|.5', ',', [1, -2.5, 0, 0.5, 0.000015, 3, -4, 0.5]],
    ['TRUE|false|yes|| ', ',', [true, false, 'yes', null, null]],
    [
      '12|n/a|12E3|0x1F|NaN|Infinity|1e+999|5%|$5|-|1.',
      ',',
      [12, 'n/a', '12E3', '0x1F', 'NaN', 'Infinity', '1e+999', '5%', '$5', '-', '1.'],
    ],
    ['10115|00501', ',', ['10115', '00501']],
    ['7|9007199254740993', ',', ['7', '9007199254740993']],
    ['9007199254740991', ',', [9007199254740991]],
    ['+4930123456', ',', ['+4930123456']],
    ['10.0.0.1|192.168.100.200|10.0.0.2', ';', ['10.0.0.1', '192.168.100.200', '10.0.0.2']],
    ['2026-03-04|03/04/2026', ',', ['2026-03-04', '03/04/2026']],
    ['1.234', ',', [1.234]],
    ['1.234', '\t', [1.234]],
    ['1,234|2.5', ',', [1234, 2.5]],
    ['1,234|1,234,567|12,34,567', ',', [1234, 1234567, 1234567]],
    ['1,234|2,5', ';', [1.234, 2.5]],
    ['1.234|2,5', ';', [1234, 2.5]],
    ['1.234|1.234.567', ';', [1234, 1234567]],
    ['0,125|1234,567', ';', [0.125, 1234.567]],
    ["1\u00a0234,5|1'234", ';', [1234.5, 1234]],
    ['2.5|2,5', ';', [2.5, 2.5]],
  ])('reads %j beside %j', async (cells, separator, values) => {
    expect(await column(cells, separator)).toEqual(values);
  });

  it('takes the decimal mark from another column', async () => {
    expect(await read('a;b\n1.234;2,5')).toEqual([{ a: 1234, b: 2.5 }]);
    expect(await read('a,b\n"1,234",2.5')).toEqual([{ a: 1234, b: 2.5 }]);
  });

  it('lets the last row of a long pipe decide the first', async () => {
    const text = `zip;n;day\n${'10115;1,234;03/04/2026\n'.repeat(20_000)}00501;2,5;31/01/2026\n`;
    expect((await read(text, 'day: date'))[0]).toEqual({ zip: '10115', n: 1.234, day: '2026-04-03' });
  });
});

describe('with declared facts', () => {
  it.each([
    ['text', '12|TRUE|1,234', ['12', 'TRUE', '1,234']],
    ["'1' | '2'", '1', ['1']],
    ['any', '12|x', [12, 'x']],
    ['number', '007|1e3|$1,234.50|(7.25)|7.25-|5 €|１２|n/a|', [7, 1000, 1234.5, -7.25, -7.25, 5, 12, 'n/a', null]],
    ['boolean', 'Yes|n|1|0|WAHR|maybe', [true, false, true, false, true, 'maybe']],
    ['date', '2026-03-04|2026/3/4|20260304|4 Mar 2026|04-Mar-26|Wednesday, March 4, 2026', Array(6).fill('2026-03-04')],
    ['date', '03/04/2026|31/01/2026', ['2026-04-03', '2026-01-31']],
    ['date', '3/4/2026|1/31/90', ['2026-03-04', '1990-01-31']],
    ['date', '04.04.2026|31.02.2026|4 Foo 2026', ['2026-04-04', '31.02.2026', '4 Foo 2026']],
    [
      'date',
      '1/31/2026 12:05 AM|1/31/2026 1:05:09 pm|2026-01-31 9:00 UTC',
      ['2026-01-31T00:05:00', '2026-01-31T13:05:09', '2026-01-31T09:00:00Z'],
    ],
  ])('reads %s from %j', async (type, cells, values) => {
    expect(await column(cells, ',', type)).toEqual(values);
  });

  it('finds them under other spellings, and nests paths', async () => {
    const declared = 'unitPrice: text, customer: { tier: text, zip: text }';
    expect(await read(' UNIT PRICE ,Customer.Tier,customer.zip,a.b\n1,gold,2,3', declared)).toEqual([
      { unitPrice: '1', customer: { tier: 'gold', zip: '2' }, 'a.b': 3 },
    ]);
  });

  it('says how it read years of two digits', async () => {
    const notices: string[] = [];
    await column('1/31/90', ',', 'date', { onNotice: (notice) => notices.push(notice) });
    expect(notices).toEqual([expect.stringContaining('1950 to 2049')]);
  });
});

describe('an ambiguous column', () => {
  it.each([
    ['1,234', ',', undefined, { decimal: '.' }, [1234]],
    ['1,234', ';', 'number', { decimal: ',' }, [1.234]],
    ['1.234', ';', undefined, { decimal: ',' }, [1234]],
    ['1,234|2.5|1,5', ';', undefined, { decimal: '.' }, [1234, 2.5, '1,5']],
    ['03/04/2026', ',', 'date', { dateOrder: 'dmy' }, ['2026-04-03']],
    ['03/04/2026|13/01/2026|01/13/2026', ',', 'date', { dateOrder: 'mdy' }, ['2026-03-04', '13/01/2026', '2026-01-13']],
    ['26-03-04', ',', 'date', { dateOrder: 'ymd' }, ['2026-03-04']],
  ] as const)('%j beside %j stops until an option settles it', async (cells, separator, type, options, values) => {
    const { code, message, diagnostics } = await rejectionOf(column(cells, separator, type));
    expect([code, diagnostics[0]!.line]).toEqual(['input', 2]);
    expect(message).toContain("column 'x'");
    expect(message).toContain('decimal' in options ? '--decimal' : '--date-order');
    expect(await column(cells, separator, type, options)).toEqual(values);
  });

  it('is not settled by a list in a file with commas', async () => {
    expect((await rejectionOf(read('latitude,ids\n1.234,"1,2"'))).message).toContain('--decimal');
  });
});

it('reads undeclared dates once their order is given', async () => {
  expect(await column('03/04/2026|1.2.10|20260304', ',', undefined, { dateOrder: 'dmy' })).toEqual([
    '2026-04-03',
    '1.2.10',
    20260304,
  ]);
});
