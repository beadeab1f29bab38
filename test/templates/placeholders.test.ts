import { defineCommand, defineAction, defineFormatter, definePlugin } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf } from '../support/engines.js';

const r = String.raw;

function host() {
  let ticket = 0;
  return definePlugin({
    name: 'host',
    commands: [
      defineCommand({ name: 'Ticket', run: () => ++ticket }),
      defineCommand({ name: 'Pair', params: { a: z.string(), b: z.string() }, run: ({ a, b }) => `(${a}/${b})` }),
      defineCommand({ name: 'Twice', params: { n: z.number() }, run: ({ n }) => n * 2 }),
      defineCommand({ name: 'Shop', params: { id: z.number() }, run: ({ id }) => ({ city: `Town ${id}` }) }),
      defineAction({ name: 'Ring', run: () => null }),
    ],
    formatters: [
      defineFormatter({ name: 'box', tag: true, format: (value, edge = '|') => `${edge}${String(value)}${edge}` }),
    ],
  });
}

type Row = [template: string, facts: unknown, text: string];

const TEXT_AND_HEADS: Row[] = [
  ['', {}, ''],
  ['{{a}} }}{{', {}, '{a} }{'],
  ['{{{a}}}', { a: 1 }, '{1}'],
  [r`C:\new\{dir}\t`, { dir: 'x' }, r`C:\new\x\t`],
  ["{'[EVAL]'} {'<upcase>'} {'}'}", {}, '[EVAL] <upcase> }'],
  ['{a}', { a: '{a} <upcase>x</upcase> $1 {{' }, '{a} <upcase>x</upcase> $1 {{'],
  ['a\r\nb\u2028`${{x}}`\0', {}, 'a\r\nb\u2028`${x}`\0'],
  ['{1}{0}{1}', ['a', 'b'], 'bab'],
  ['{0.tags[1]} {$[1] * 2}', [{ tags: ['x', 'y'] }, 4], 'y 8'],
  ['{ order.total * 1.19 }', { order: { total: 100 } }, '119'],
  ['{Shop(3).city}', {}, 'Town 3'],
  ['{Unit Price} {unit price:F1}', { 'Unit Price': 2 }, '2 2.0'],
  ['{`Terms and Conditions`}', { 'Terms and Conditions': 'ok' }, 'ok'],
  ['{größe} {名前}', { größe: 1, 名前: 'x' }, '1 x'],
  ['{format} {iffy} {elsewhere} {endif_date}', { format: 1, iffy: 2, elsewhere: 3, endif_date: 4 }, '1 2 3 4'],
  ["{n > 1 ? 'many' : 'one':upper}", { n: 1 }, 'ONE'],
  ["{nick ?? 'friend'}", {}, 'friend'],
  ['{items.Sum(i => i.n):F1}', { items: [{ n: 0.1 }, { n: 0.2 }] }, '0.3'],
  ['[{a}|{b}|{c}]', { a: null, b: false, c: 0 }, '[|false|0]'],
  ['{a} {b}', { a: 1e21, b: 1e-7 }, '1000000000000000000000 0.0000001'],
  ['{a}', { a: new Date(0) }, '1970-01-01T00:00:00.000Z'],
  ['{a} {b}', { a: [1, 'x', true], b: { k: [null] } }, '1, x, true {"k":[null]}'],
];

const WIDTHS: Row[] = [
  ['[{a,4}][{a,-4}][{a,1}][{a,0}]', { a: 'ab' }, '[  ab][ab  ][ab][ab]'],
  ['[{ a , 7 : F2 }]', { a: 3 }, '[   3.00]'],
  ['[{a,3}]', { a: null }, '[   ]'],
  ['[{a,3}][{b,-2}]', { a: '👨‍👩‍👧', b: 'e\u0301' }, '[  👨‍👩‍👧][e\u0301 ]'],
  ['[{a,6:1=>no {b}|*=>x}]', { a: 1, b: 2 }, '[  no 2]'],
  ['[{a,-4:=1?yes:no}]', { a: 1 }, '[yes ]'],
  ['[{@Ticket,3}]', {}, '[  1]'],
];

const COMMANDS: Row[] = [
  ['{@Ticket}{@ticket}{@Ticket}', {}, '123'],
  ['{@Pair: a b | c:d }', {}, '(a b/c:d)'],
  ["{@Pair:' a|b '|it's}", {}, "( a|b /it's)"],
  ['{@Pair:{x}!|}', { x: 'p|q' }, '(p|q!/)'],
  ['{@Twice:21}', {}, '42'],
  ['{@Date:dd.MM.yyyy HH:mm}', {}, '05.03.2026 07:08'],
  ['{Ticket():=1?{#}{#}:no}', {}, '11'],
  ['{Ticket():1=>{#}-{#}|*=>no}', {}, '1-1'],
  ['{a:=1?x:{@Ticket}}{@Ticket}', { a: 1 }, 'x1'],
];

const SPECS: Row[] = [
  ['{a:=5?y:n}{a:!=5?y:n}{a:<5?y:n}{a:<=5?y:n}{a:>4.5?y:n}{a:>=10?y:n}', { a: 5 }, 'ynnyyn'],
  ['{a:>9?y:n}', { a: '10' }, 'y'],
  ['{a:<2026-02-01?early:late}', { a: new Date('2026-01-31T23:00:00Z') }, 'early'],
  ['{a:=false?off:on}', { a: false }, 'off'],
  ['{a:=?-:x}{b:=?-:x}{c:=?-:x}{d:=?-:x}{e:=?-:x}', { a: null, b: '', d: 0, e: false }, '---xx'],
  ['{a:!=?[{#}]:}{b:!=?[{#}]:}', { a: 1 }, '[1]'],
  ['[{a:=1? yes : no }]', { a: 1 }, '[ yes ]'],
  [r`{a:=x\?y?C\:\dir\\:no}`, { a: 'x?y' }, 'C:\\dir\\'],
  ['{0:=?none:<{{0}}>}', ['v'], '<v>'],
  ["{a:=1?{'{'}:}", { a: 1 }, '{'],
  ['{a:>0?{#:>9?big:small {#:F1}}:none}', { a: 2 }, 'small 2.0'],
  ['{a:=?nobody:{#.name}}', { a: { name: 'Bo' } }, 'Bo'],
  ["{a:Trim().Replace(':', '}').PadLeft(5, '.')}", { a: ' a:b ' }, '..a}b'],
  ['{a:Twice()}', { a: 4 }, '8'],
  ['[{a:Trim().Substring(1)}]', { a: null }, '[]'],
  ['{a:box} {a:BOX: : } {a:box:{b}}', { a: 1, b: '+' }, '|1|  : 1 :  +1+'],
  ['{a:default:no {b}}', { b: 'name' }, 'no name'],
  ['{a:x=>1|X=>2}{b:x=>1|y=>2}', { a: 'X', b: 'Y' }, '22'],
  ['{a:*=>other|1=>one}', { a: 1 }, 'one'],
  [r`{a: de => D:\x\ | * => http://y }`, { a: 'de' }, 'D:\\x\\'],
  ["{a:'*'=>star|*=>any}{b:'*'=>star|*=>any}", { a: '*', b: 'q' }, 'starany'],
  ["{a:''=>empty|*=>full}", { a: null }, 'empty'],
  ["{a:1=>' {x}|=> '|*=>it's}{b:1=>x|*=>it's}", { a: 1, b: 2 }, " {x}|=> it's"],
  ['{a:constructor=>c|*=>o}{b:x=>1|*=>o}', { a: 'constructor', b: '__proto__' }, 'co'],
  ['{a:S|M|L}{b:1|2}', { a: 'm', b: 2 }, 'm2'],
  ['{a:upper|lower}', { a: 'lower' }, 'lower'],
  ['{a:Only}', { a: 'only' }, 'only'],
  [
    '{a:N1} {b:N1} {c:d MMM} [{d:N1}{e:N1}]',
    { a: 1234, b: '2', c: '2026-07-04', d: '', e: null },
    '1,234.0 2.0 4 Jul []',
  ],
  ['{a:1-2}|{a:3-9}|{a:7-9}', { a: 'a😀cd' }, '😀c|d|'],
  ['{a:}{a: }', { a: 1 }, '11'],
];

const TAGS: Row[] = [
  ['<upcase>a {b} <lcase>C{b}</lcase></upcase> d', { b: 'x' }, 'A X CX d'],
  ['<box>a{b}</box>', { b: 1 }, '|a1|'],
  ['<upcase>{for x in l}{x}{/for}</upcase>', { l: ['a', 'b'] }, 'AB'],
  ['<b>a < b > c</b><upper>x</upper>', {}, '<b>a < b > c</b><upper>x</upper>'],
];

describe.each(backEnds)('$name', ({ engineWith }) => {
  const render = (template: string, facts: unknown) =>
    engineWith({ plugins: [host()] })
      .template(template)
      .render(facts);

  describe.each(Object.entries({ TEXT_AND_HEADS, WIDTHS, COMMANDS, SPECS, TAGS }))('%s', (_, rows) => {
    it.each(rows)('%j with %j', (template, facts, text) => expect(render(template, facts)).toBe(text));
  });

  it.each<[string, unknown, string, string]>([
    ['Hi {frist}', { first: 1 }, 'missing-fact', 'first'],
    ['{2}', ['a'], 'missing-fact', '2'],
    ['{0 + 1}', [1], 'syntax', '$[0]'],
    ['{if 0}x{/if}', [1], 'syntax', '$[0]'],
    ['{a:S|M}', { a: 'XL' }, 'choice', "'S' or 'M'"],
    ['{a:S=>1|M=>2}', { a: null }, 'choice', "'S' or 'M'"],
    ['{a:uper}', { a: 'x' }, 'choice', 'upper'],
    ['{a:curency}', { a: 1 }, 'format', 'currency'],
    ['{a:>1?x:y}', { a: 'abc' }, 'type', 'abc'],
    ['{a:=1?x:y}', {}, 'missing-fact', 'a'],
    ['{a:Trimm()}', { a: 'x' }, 'unknown-name', 'Trim'],
    ['{@Tiket}', {}, 'unknown-name', 'Ticket'],
    ['{@Pair:a}', {}, 'arguments', 'Pair('],
    ['{@Ring}', {}, 'effect', 'Ring'],
    ['{for x in a}{/for}', { a: 'text' }, 'type', 'list'],
  ])('%j with %j is a %s error', (template, facts, code, says) => {
    const error = errorOf(() => render(template, facts));
    expect(error.code).toBe(code);
    expect(error.diagnostics.map(({ message, hint }) => `${message} ${hint}`).join()).toContain(says);
  });

  it.each<[[string, string], string, string]>([
    [['${', '}'], '{"a": {"b": ${n:F1}}} $5 ${${', '{"a": {"b": 2.0}} $5 ${'],
    [['${', '}'], '${if n}a { b: ${n} }${/if}', 'a { b: 2 }'],
    [['[%', '%]'], '[%n % 2%] [% l[0] %] [%n:=2?[%s%]:no%] 5%]', '0 7 x 5%]'],
    [['[', ']'], '[l[0]] [[n] {n} [Two Words]', '7 [n] {n} w'],
    [['#', '#'], '#s#, ##1, #n:F1#', 'x, #1, 2.0'],
    [['#', '#'], '#for i in l##i##/for#', '7'],
    [['{{', '}}'], '{ {{s}} } {{if n}}{{n,2}}{{/if}}', '{ x }  2'],
    [['<%', '%>'], '<upcase><%s%></upcase>', 'X'],
  ])('delimiters %j in %j', (delimiters, template, text) => {
    const facts = { n: 2, s: 'x', l: [7], 'Two Words': 'w' };
    expect(engineWith().template(template, { delimiters }).render(facts)).toBe(text);
  });

  it('tells which facts it reads', () => {
    const { reads } = engineWith().template('{a}{for x in b}{x}{loop.index}{/for}{c:=?{d}:}');
    expect([...reads].sort()).toEqual(['a', 'b', 'c', 'd']);
  });
});
