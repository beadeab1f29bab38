import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backEnds } from '../support/engines.js';
import { tableLoader } from './support.js';

const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;

describe.each(backEnds)('$name', (backEnd) => {
  const load = tableLoader(backEnd);

  it.each<[cell: string, passing: unknown[], failing: unknown[]]>([
    ['', [1, 'a', null], []],
    ['*', [1, 'a', null], []],
    ['gold', ['gold'], ['Gold', 'golden', null]],
    ['New York', ['New York'], ['New']],
    ['Ko\u0308ln', ['Köln', 'Ko\u0308ln'], ['Koln']],
    ['New\u00a0York', ['New York', 'New\u00a0York'], ['NewYork']],
    ["'#N/A'", ['#N/A'], [null]],
    ['5', [5, '5.0'], [6, null]],
    ['= 5', [5], [6]],
    ['00501', ['00501'], ['501']],
    ['TRUE', [true, 'true'], [false, 1]],
    ['null', [null], ['null', 0]],
    ['a | b|c', ['a', 'b', 'c'], ['a | b']],
    ['!= a|b', ['c', null], ['a', 'b']],
    ['<> 0', [1], [0]],
    ['>= 10', [10, '11'], [9.99, null]],
    ['≤ -2', [-2], [-1]],
    ['1..5', [1, 5], [0.9, 5.1]],
    ['1 ..< 5', [1, 4.99], [5]],
    ['-5..-1', [-5, -1], [0]],
    ['5..', [5, 1e9], [4]],
    ['< 0|7|10..20', [-1, 7, 15], [0, 8, 21]],
    ['2026-01-01..2026-01-31', ['2026-01-01', new Date('2026-01-31T23:59Z')], ['2026-02-01T00:00']],
    ['>= 31.01.2026', ['2026-01-31'], ['2026-01-30']],
    ["'a|b'|'*'", ['a|b', '*'], ['a', 'x']],
    ['"<none>"', ['<none>'], ['none']],
    ['and so on...', ['and so on...'], ['and so on']],
    ["x' : Fail('ran", ["x' : Fail('ran"], ['x']],
  ])('the condition %j', (cell, passing, failing) => {
    const book = load(`v,then result\n${quoted(cell)},yes`);
    const passes = (v: unknown) => book.run('t', { v }).matched;
    expect([...passing, ...failing].filter(passes)).toEqual(passing);
  });

  it.each<[cells: string[], values: unknown[]]>([
    [
      ['4.90', '-3', ''],
      [4.9, -3, null],
    ],
    [
      ['1,234.50', '2,000'],
      [1234.5, 2000],
    ],
    [
      ['00501', '10001'],
      ['00501', '10001'],
    ],
    [['12345678901234567890'], ['12345678901234567890']],
    [
      ['TRUE', 'false', 'yes'],
      [true, false, 'yes'],
    ],
    [
      ['12E3', '1-2', '*'],
      ['12E3', '1-2', '*'],
    ],
    [
      ['{n}', '[EVAL]1[/EVAL]', '=1+1', 'Now()'],
      ['{n}', '[EVAL]1[/EVAL]', '=1+1', 'Now()'],
    ],
  ])('the results %j', (cells, values) => {
    const book = load(`n,then result\n${cells.map((cell) => `*,${quoted(cell)}`).join('\n')}`, { policy: 'all' });
    expect(book.run('t').value).toEqual(values);
  });

  it.each<[declared: string, cell: string, value: unknown, passes: boolean]>([
    ['text', '5', '5', true],
    ['text', '5', '5.0', false],
    ['text', 'TRUE', 'TRUE', true],
    ['number', '007', 7, true],
    ['number', '>= $1,200.00', 1200, true],
    ['boolean', 'yes', true, true],
    ['date', '5 March 2026', '2026-03-05T18:00', true],
  ])('a fact declared as %s reads %j', (declared, cell, v, passes) => {
    const book = load(`v,then result\n${quoted(cell)},1`, { around: `facts { v: ${declared} }` });
    expect(book.run('t', { v }).matched).toBe(passes);
  });

  it('reads any text in a result or a quoted condition as that text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a \'"`\\|:;,\t\n{}#*/<.é\u2028'), maxLength: 10 });
    const property = fc.property(text, (middle) => {
      const v = `x${middle}x`;
      const book = load(`v,then result\n${quoted(`'${v.replaceAll("'", "''")}'`)},${quoted(v)}`);
      expect(book.run('t', { v }).value).toBe(v);
    });
    fc.assert(property, { seed: 5 });
  });
});
