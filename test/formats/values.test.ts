import { describe, expect, it } from 'vitest';
import { backEnds, errorOf, NOW } from '../support/engines.js';

describe.each(backEnds)('a format on each kind of value: $name', ({ engineWith }) => {
  const engine = engineWith();
  const write = (pattern: string, v: unknown) => engine.template(`{v:${pattern}}`).render({ v });

  it.each([
    ['N2', null, ''],
    ['yyyy', '', ''],
    ['1-3', 'abcdef', 'bcd'],
    ['1-3', '123456', '234'],
    ['2-99999999999999999999', 'abcd', 'cd'],
    ['5-6', 'abc', ''],
    ['1-1', 'a👨‍👩‍👧b', '👨‍👩‍👧'],
    ['0-0', 47, '4-7'],
    ['00-00', '1234', '12-34'],
    ['D', '7', '7'],
    ['D', '2026-03-05', 'Thursday, 05 March 2026'],
    ['Gold', 'gold', 'gold'],
    ["' Gold '", ' Gold ', ' Gold '],
    ['5', '5', '5'],
  ])('%s on %j gives %j', (pattern, value, text) => {
    expect(write(pattern, value)).toBe(text);
  });

  it.each([
    ['Gold', 'Silver', 'choice', "the only choice is 'Gold'"],
    ['N2', '1,234.50', 'choice', 'not a number or a date'],
    ['yyyy', '2026-02-30', 'choice', 'not a number or a date'],
    ['3-1', 'abcd', 'format', 'Write 1-3'],
    ['N2', true, 'format', 'map'],
    ['N2', [1], 'format', 'a list'],
    ['N2', { a: 1 }, 'format', 'an object'],
  ])('%s on %j is an error', (pattern, value, code, words) => {
    expect(errorOf(() => write(pattern, value))).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  it.each([
    ['curency:EUR', 'currency'],
    ['uper', 'upper'],
    ['tilte', 'title'],
    ['TRMI', 'trim'],
    ['repat:10', 'repeat'],
    ['defualt: 0', 'default'],
    ['Truncat:20', 'truncate'],
  ])('never prints the misspelt %s', (pattern, meant) => {
    for (const value of [5, '5', NOW, '2026-03-05', 'text']) {
      expect(errorOf(() => write(pattern, value)).message).toContain(`Did you mean '${meant}'?`);
    }
  });

  it('gives the command Format only number and date formats', () => {
    expect(engine.evaluate("Format('123456', '0-0')")).toBe('12345-6');
    expect(errorOf(() => engine.evaluate("Format('Gold', 'Gold')")).code).toBe('format');
  });
});
