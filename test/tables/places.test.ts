import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { tableLoader } from './support.js';

describe.each(backEnds)('$name', (backEnd) => {
  const load = tableLoader(backEnd);

  it.each<[rows: string, row: number, column: number, says: string]>([
    ['', 1, 1, 'no rows'],
    ['N,>=,1', 2, 2, "missing after '>='"],
    ['N|,1,1', 2, 1, "beside '|'"],
    ['N|*,1,1', 2, 1, 'alone'],
    ['N,5..1,1', 2, 2, 'lower end first'],
    ['N,5..<5,1', 2, 2, 'No value'],
    ['N,!= 1..5,1', 2, 2, 'not a range'],
    ['> N,1,1', 2, 1, 'have an order'],
    ['N,1..2026-01-01,1', 2, 2, 'a date at the other'],
    ['N,< 1,1\n\nN,1-5,2', 4, 2, "'1-5' is not"],
    ['N,< 1,1\nN,10+,2', 3, 2, "'10+' is not"],
    ['N,>= 03/04/2026,1', 2, 2, 'which is the day'],
    ['N,1,"1,250"', 2, 3, '1250 for the whole number'],
    ['N,1,4\nN,2,4,5', 3, 4, '4 cells'],
    ['N,1,#DIV/0!', 2, 3, 'formula that failed'],
    ['N,< 1,1\nN,#NAME?,1', 3, 2, 'formula that failed'],
    ['N,1', 2, 2, '2 cells'],
    ['"two\nlines",1,1\nN,"1,1', 3, 2, 'Close the quote'],
  ])('places the mistake in %j', (rows, line, column, says) => {
    const error = errorOf(() => load(`zone,kg,then fee\n${rows}`));
    expect(error.diagnostics).toMatchObject([{ code: 'syntax', file: 't.csv', line, column }]);
    expect(error.message).toContain(says);
  });

  it.each([
    ['', 'empty'],
    ['zone,fee\nN,1', "no 'then' column"],
    ['zone,then fee,then fee\nN,1,2', 'Two result columns'],
    ['zone,,then fee\nN,x,1', 'has no header'],
  ])('refuses %j', (csv, says) => expect(errorOf(() => load(csv)).message).toContain(says));

  it.each<[csv: string, row: number, column: number, says: string]>([
    ['tier,kg,then fee\ngold,heavy,1', 2, 2, "'heavy' is not"],
    ['tier,kg,then fee\ngold,1,1\nglod,1,1', 3, 1, "'gold'"],
    ['tier,kgs,then fee\ngold,1,1\ngold,2,2', 1, 2, "Did you mean 'kg'?"],
  ])('holds %j against the declared facts', (csv, line, column, says) => {
    const error = errorOf(() => load(csv, { around: "facts { tier: 'gold' | 'basic', kg: number }" }));
    expect(error.diagnostics).toMatchObject([{ file: 't.csv', line, column }]);
    expect(error.message).toContain(says);
  });

  it('reports every bad cell at once, as a spreadsheet names it', () => {
    const error = errorOf(() => load('a,b,then r\n1,>,1\n9..1,2,2'));
    expect(error.message.match(/t\.csv, row \d, column \d \(\w+\)/g)).toEqual([
      't.csv, row 2, column 2 (B2)',
      't.csv, row 3, column 1 (A3)',
    ]);
  });

  const fees = 'Fees\nzone,kg,then fee\nS,,1\n\nN,< 5,2\nN,>= 5,3';

  it.each<[facts: object, code: string, row: number, column: number]>([
    [{ zone: 'N' }, 'missing-fact', 5, 2],
    [{ zone: 'N', kg: 'heavy' }, 'type', 5, 2],
    [{ kg: 1 }, 'missing-fact', 3, 1],
  ])('places the error of a run on %j', (facts, code, line, column) => {
    expect(errorOf(() => load(fees).run('t', facts)).diagnostics).toMatchObject([
      { code, file: 't.csv', line, column },
    ]);
  });

  it('says how to mark a column that is no fact', () => {
    const csv = 'kg,Remarks,then fee\n1,checked,2';
    for (const around of ['', 'facts { kg: number }']) {
      expect(errorOf(() => load(csv, { around }).run('t', { kg: 1 })).message).toContain('a note with //');
    }
  });

  it('traces rows and columns', () => {
    const { fired, trace } = load(fees).run('t', { zone: 'N', kg: 6 }, { trace: true });
    expect(fired).toMatchObject([{ line: 6 }]);
    expect(trace).toMatchObject([
      { set: 't', file: 't.csv', line: 3, column: 1, endLine: 3, passed: false },
      { line: 5, endLine: 5, passed: false, decidedBy: [{ text: 'kg < 5', values: [{ value: 6 }] }] },
      { line: 6, endLine: 6, passed: true },
    ]);
  });
});
