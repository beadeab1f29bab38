import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

const day = (text: string) => new Date(text);

const FITS: [template: string, text: string, facts: unknown][] = [
  ['no fields', 'no fields', {}],
  ['{a}-{b}', 'x-y-z', { a: 'x', b: 'y-z' }],
  ['{a}-{b}', '-', { a: '', b: '' }],
  ['{a}!', 'one\ntwo!!', { a: 'one\ntwo!' }],
  ["{{{a}{'}'} {First Name:raw}", '{1} Bo', { a: '1', 'First Name': 'Bo' }],
  ['{2} {0.id}', 'a b', [{ id: 'b' }, null, 'a']],
  ["{o.tags[1]} {o['x y']} {$.z}", 'a b c', { o: { tags: [null, 'a'], 'x y': 'b' }, z: 'c' }],
  // Numbers
  ['{n:N2},{rest}', '-1,234,567.50,x', { n: -1234567.5, rest: 'x' }],
  ['{n:D}-{rest}', '-5-x', { n: -5, rest: 'x' }],
  ['{name} {n:D}', 'Route 66 East 7', { name: 'Route 66 East', n: 7 }],
  ['{a:P1} {b:C} {c:X4} {d:E1}', '25.6 % (¤5.00) 00FF 1.5E-003', { a: 0.256, b: -5, c: 255, d: 0.0015 }],
  ['{n:(###) ###-####}', '(555) 010-4477', { n: 5550104477 }],
  ["{n:0.0 'm2'}", '12.5 m2', { n: 12.5 }],
  ['{a:0;(0);nil}/{b:0;(0);nil}/{c:0,K}', '(4)/nil/12K', { a: -4, b: 0, c: 12000 }],
  ['{id:D}', '12345678901234567890', { id: '12345678901234567890' }],
  ['[{n:N2}][{d:yyyy}]', '[][]', { n: null, d: null }],
  // Dates
  ['{d:d MMM yyyy} {rest}', '5 Mar 2026 a b', { d: day('2026-03-05'), rest: 'a b' }],
  ['{d:yyyy}/{d:MM}/{d:dd} {d:h:mm} {d:tt}', '2024/02/29 4:05 PM', { d: day('2024-02-29T16:05Z') }],
  ['{d:O}', '2026-03-05T09:00:00.1230000+09:00', { d: day('2026-03-05T00:00:00.123Z') }],
  ['{d:HH:mm}', '16:04', { d: day('1970-01-01T16:04Z') }],
  ['{d:d MMM}', '29 Feb', { d: day('1972-02-29') }],
  ['{d:ddd dd.MM.yy}', 'Fri 05.03.26', { d: day('1926-03-05') }],
  // Choices and maps
  ['{a}.{b:tar.gz|gz}', 'x.y.TAR.gz', { a: 'x.y', b: 'TAR.gz' }],
  ['{a:Gold} {b:North East}', 'gold North East', { a: 'gold', b: 'North East' }],
  ['{k:*=>other|a=>first}', 'first', { k: 'a' }],
  ['{k:a=>first|*=>other}', 'other', { k: null }],
  ['{k:a=>x|b=>x} {k}', 'x B', { k: 'B' }],
  ['{n:1=>one|*=>{#:N0} more}', '1,200 more', { n: 1200 }],
  ['{k:p=>to {name}|n=>no. {id:D}}!', 'no. 7!', { k: 'n', id: 7 }],
  // Widths
  ['{a,-3}{n,6:F1}{b}', 'x,    1.5 y', { a: 'x,', n: 1.5, b: ' y' }],
  ['{a,2}{b}', '😀e\u0301z', { a: '😀e\u0301', b: 'z' }],
  ['{a}{b,2}', 'abcde', { a: 'abc', b: 'de' }],
  ['{a,4} {b,2} {c}', '   x long z', { a: 'x', b: 'long', c: 'z' }],
  ['{n,6:### ###}|', '   999|', { n: 999 }],
  ['{a,2}{b,-8}', ' xend', { a: 'x', b: 'end' }],
  // Repeated names
  ['{a}-{b}-{a}', 'x-y-z-x-y', { a: 'x-y', b: 'z' }],
  ['{a,4}|{a}', '   x| x', { a: ' x' }],
  ['{n} {n:N0} {n:N2}', '1234.567 1,235 1,234.57', { n: '1234.567' }],
  ['{n:N0} {n:N2}', '1 1.50', { n: 1.499 }],
];

const MISFITS: [template: string, text: string][] = [
  ['no fields', 'no fields!'],
  ['<{a}>', ' <x>'],
  ['{n:N2}', '1234.50'],
  ['{n:N2}', '1,234.5'],
  ['{n:E0}', '1E+999999999'],
  ['{d:dd.MM.yyyy}', '31.04.2026'],
  ['{d:yyyy}', 'yyyy'],
  ['{k:a=>1|b=>2}', '3'],
  ['{n:1=>one|*=>{#} more}', '1 more'],
  ['{a,4}{b}', 'abc'],
  ['{n:F0} {n:F1}', '3 1.0'],
  ['{d:yyyy-MM} {d:MM-dd}', '2026-03 04-01'],
  ['{d:MM} {d:dd}', '02 30'],
];

describe.each(backEnds)('reading text back: $name', ({ engineWith }) => {
  const engine = engineWith();

  it.each(FITS)('%j reads %j', (template, text, facts) => {
    expect(engine.template(template).parse(text)).toEqual(facts);
  });

  it.each(MISFITS)('%j does not fit %j', (template, text) => {
    expect(engine.template(template).parse(text)).toBeNull();
  });

  it("follows the engine's locale and time zone", () => {
    const template = engineWith({ locale: 'de-DE', timeZone: 'Europe/Berlin' }).template('{n:N2} am {d:d. MMMM yyyy}');
    expect(template.parse('1.234,50 am 5. März 2026')).toEqual({ n: 1234.5, d: day('2026-03-04T23:00Z') });
  });

  it('keeps the names of built-in members as data', () => {
    const facts = engine.template("{$['__proto__'].x} {toString.y} {$['constructor'].prototype.z}").parse('1 2 3');
    expect(JSON.stringify(facts)).toBe(
      '{"__proto__":{"x":"1"},"toString":{"y":"2"},"constructor":{"prototype":{"z":"3"}}}',
    );
    expect(Object.getPrototypeOf(facts)).toBe(Object.prototype);
    expect(['x' in {}, 'y' in Object.prototype.toString, 'z' in {}]).toEqual([false, false, false]);
  });

  it.each([
    ['x {a}{b}', 6, 'give the first a width'],
    ['x {a + 1}', 4, 'not the name of a fact'],
    ['x {a[i]}', 4, 'not the name of a fact'],
    ['x {a:upper}', 6, 'cannot be undone'],
    ['x {a:Trim()}', 6, 'cannot be undone'],
    ['x {a:1-2}', 6, 'cannot be undone'],
    ['x {a:=1?y:n}', 6, 'A map can be read back'],
    ['x {if a}y{/if}', 3, 'an if block'],
    ['x {for a in b}y{/for}', 3, 'a loop'],
    ['x <upcase>y</upcase>', 3, 'the tag'],
    ['x {k,5:a=>{b}}', 3, 'cannot have a width'],
    ['{a} {a.b}', 6, 'whole fact or its members'],
    ['{a[0]} {a.b}', 9, 'names or positions'],
    ['x {a[10000]}', 4, 'beyond 9999'],
  ])('cannot read by %j', (template, column, words) => {
    const compiled = engine.template(template);
    expect(errorOf(() => compiled.parse('x'))).toMatchObject({
      code: 'format',
      diagnostics: [{ line: 1, column }],
      message: expect.stringContaining(words),
    });
  });

  it('refuses a template that escapes its values', () => {
    const template = engine.template('<b>{a}</b>', { escape: 'html' });
    expect(errorOf(() => template.parse('<b>&amp;</b>')).message).toContain("escape mode 'none'");
  });

  // The step limit stands in for a clock: a search that is worse than linear passes it.
  it.each([
    ['{a},{b},{c},{d},{e},{n:D}!', ',', 'x!', 5],
    ['{a},{m:D},{b},{n:D}!', '1,', 'x!', 25],
    ['{a},{n:N2},{b}!', '1,', '!', 100],
    ['{a},{b,3}{k:x|y},{c}!', ',', '!', 25],
    ['{a},{b},{a}!', ',', 'x!', 200],
    ['x{a},{b},x{a},{c}!', 'y,', ',x,!', 5],
    ['{a},{b},{c},{a},{n:D}', ',', 'x', 200],
  ])('turns away a long text that does not fit %j', (template, unit, ending, stepsPerCharacter) => {
    const text = (template.startsWith('x') ? 'x' : '') + unit.repeat(20_000 / unit.length) + ending;
    const limited = engineWith({ limits: { steps: stepsPerCharacter * text.length } });
    expect(limited.template(template).parse(text)).toBeNull();
  });

  it('stops at the step limit where repeated names leave too many ways to try', () => {
    const template = engineWith({ limits: { steps: 100_000 } }).template('{a},{b},{c},{a},{b},{c}!');
    expect(errorOf(() => template.parse(`${','.repeat(2000)}!`)).code).toBe('limit');
  });

  it('finds the end of a long number that a digit follows', () => {
    const template = engine.template('{n:N2}0{rest}');
    expect(template.parse(template.render({ n: 4e33, rest: 'x' }))).toEqual({ n: 4e33, rest: 'x' });
  });

  it('takes blank padding for a zero where another place shows one', () => {
    expect(engine.template('{n,4:# #}|{n:D}').parse('    |0')).toEqual({ n: 0 });
  });

  it('reads by a very long template', () => {
    const indexes = Array.from({ length: 5000 }, (_, index) => index);
    const template = engine.template(indexes.map((index) => `{f${index}:D} {same}`).join(';'));
    expect(template.parse(indexes.map((index) => `${index} x`).join(';'))).toMatchObject({ f4999: 4999, same: 'x' });
  });
});
