import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { recordingHost } from '../support/host.js';

const facts = {
  seats: 4,
  city: 'Tromsø',
  none: null,
  yes: true,
  no: false,
  fares: [12.5, 7, 30],
  trip: { legs: [{ to: 'BGO' }, { to: 'OSL' }] },
  'Gate No': 'B7',
  höhe: 9,
  in: 'keyword',
};

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith();

  it.each([
    ['42', 42],
    ['0.25', 0.25],
    ['2.5E-2', 0.025],
    ['9007199254740991', Number.MAX_SAFE_INTEGER],
    ['-0', 0],
    ['[TRUE, False, NULL]', [true, false, null]],
    ['[1, [2], ]', [1, [2]]],
    ["{ a: 1, 'b c': { in: [] } }", { a: 1, 'b c': { in: [] } }],
    [String.raw`'C:\rules\new'`, String.raw`C:\rules\new`],
    ["'o''clock'", "o'clock"],
    [String.raw`"\"\\\/\n\u00e9"`, '"\\/\né'],
    ["'a | b : c // d'", 'a | b : c // d'],
    ['"""\n    one\n      two\\n\n    """', 'one\n  two\\n'],
    ["$'{seats} to {city.ToUpper()}'", '4 to TROMSØ'],
    ['1 /* and */ + 2 // more', 3],
  ])('reads the literal %s', (text, value) => {
    expect(engine.evaluate(text, facts)).toEqual(value);
  });

  it.each([
    ['trip.legs[1].to', 'OSL'],
    ["trip['legs'][seats - 4].to", 'BGO'],
    ['`Gate No`', 'B7'],
    ["$['Gate No']", 'B7'],
    ['$.seats', 4],
    ['höhe', 9],
    ['`in`', 'keyword'],
    ['$.in', 'keyword'],
    ['TRIP.Legs[0].TO', 'BGO'],
    ['city.Length + fares.length', 9],
    ['{ a: [5, 6] }.a[1]', 6],
  ])('reads the path %s', (text, value) => {
    expect(engine.evaluate(text, facts)).toEqual(value);
  });

  it.each([
    ['Round(2.345, 2)', 2.35],
    ['round(2.345, DIGITS: 1)', 2.3],
    ['Max(...fares)', 30],
    ['Max(31, ...fares, 2)', 31],
    ['city.Remove(1, 4)', 'Tø'],
    ['city?.Substring(0, 2).ToUpper()', 'TR'],
    ['none?.Trim().ToUpper()', null],
    ['fares.Where(f => f > 10).Count()', 2],
    ['fares.Map((f, i) => i)', [0, 1, 2]],
    ['fares.Map(() => 1)', [1, 1, 1]],
    ['fares.Map(seats => seats + $.seats)', [16.5, 11, 34]],
    ['[1, 2].Map(a => [10, 20].Sum(b => a * b))', [30, 60]],
  ])('calls %s', (text, value) => {
    expect(engine.evaluate(text, facts)).toEqual(value);
  });

  it.each([
    ['2 + 3 * 4', 14],
    ['(2 + 3) * 4', 20],
    ['20 - 5 - 3', 12],
    ['24 / 4 / 2', 3],
    ['2 * 7 % 4', 2],
    ['-seats * -2', 8],
    ['seats + 1 > 4', true],
    ['none ?? 3 > 2', true],
    ['1 ?? 3 > 2', false],
    ['none ?? none ?? 3', 3],
    ['not seats == 5', true],
    ['!seats == false', true],
    ['not no and no', false],
    ['yes or no and no', true],
    ['no && no || yes', true],
    ['seats NOT IN [1] AND yes', true],
    ["no || yes ? 'a' : 'b'", 'a'],
    ["seats > 9 ? 'a' : seats > 3 ? 'b' : 'c'", 'b'],
    ['yes ? no ? 1 : 2 : 3', 2],
  ])('binds the operators of %s', (text, value) => {
    expect(engine.evaluate(text, facts)).toEqual(value);
  });

  it.each([[false], ['false'], ['FaLsE'], [null], [undefined], [''], [[]]])('lets %j fail', (x) => {
    expect(engine.evaluate("[x ? 'passes' : 'fails', !x, x && 1, x || 1]", { x })).toEqual([
      'fails',
      true,
      x ?? null,
      1,
    ]);
  });

  it.each([[true], [0], ['0'], [' '], ['no'], [{}], [[false]], [new Date(0)]])('lets %j pass', (x) => {
    expect(engine.evaluate("[x ? 'passes' : 'fails', !x, x && 1, x || 1]", { x })).toEqual(['passes', false, 1, x]);
  });

  it.each([[false], [0], [''], [[]]])('keeps %j before ??', (x) => {
    expect(engine.evaluate('x ?? 1', { x })).toEqual(x);
  });

  it.each([
    ['Ask(false) && Ask(2)', ['Ask(false)']],
    ['Ask(0) || Ask(2)', ['Ask(0)']],
    ['Ask(false) ?? Ask(2)', ['Ask(false)']],
    ['Ask(null) ? Ask(2) : Ask(3)', ['Ask(null)', 'Ask(3)']],
    ['none?.Concat(Ask([1]))', []],
    ['[Ask(1) + Ask(2), { a: Ask(3) }, Max(Ask(4), Ask(5))]', ['Ask(1)', 'Ask(2)', 'Ask(3)', 'Ask(4)', 'Ask(5)']],
  ])('evaluates only what %s needs, from left to right', (text, calls) => {
    const { log, plugins } = recordingHost();
    engineWith({ plugins }).evaluate(text, facts);
    expect(log).toEqual(calls);
  });

  it('never takes a bare name for a command', () => {
    expect(engine.evaluate('[Now, Year(Now())]', { Now: 'a fact' })).toEqual(['a fact', 2026]);
    expect(errorOf(() => engine.evaluate('Now')).message).toContain('write Now()');
  });

  it('makes a new list for each run', () => {
    (engine.evaluate('[1, 2]') as number[]).pop();
    expect(engine.evaluate('[1, 2]')).toEqual([1, 2]);
  });
});
