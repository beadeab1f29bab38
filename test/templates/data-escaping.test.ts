import { execFileSync } from 'node:child_process';
import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { SEEDED, summaryOf } from './support.js';

const r = String.raw;
const awkward = fc.string({ unit: fc.constantFrom(...`ab1 ,;\t\r\n"'\\=+-@$\`*?~#&|<>(){}%/é😀`), maxLength: 8 });

describe.each(backEnds)('$name', ({ engineWith }) => {
  const compile = (template: string, escape: 'url' | 'json' | 'csv' | 'shell', delimiters?: [string, string]) =>
    engineWith().template(template, { escape, delimiters });

  describe('url', () => {
    it.each([
      ['/a b/{v}', "-._~!*'()/é", '/a b/-._~%21%2A%27%28%29%2F%C3%A9'],
      ['{v}', '😀\ud800', '%F0%9F%98%80%EF%BF%BD'],
      ['{v:url} {v:raw}', 'a/b', 'a%2Fb a/b'],
      ['?{v:=?:k={#}&}', '&', '?k=%26&'],
    ])('%s with %j', (template, v, text) => expect(compile(template, 'url').render({ v })).toBe(text));
  });

  describe('json', () => {
    const body = (template: string) => compile(template, 'json', ['${', '}']);

    it('gives a parser back each value', () => {
      const template = body(
        '{"${s}!": "\\"${s}", "v": ${v:json}, "t": "${v:json}", "l": [${for x in l}"${x}"${if !loop.last},${/if}${/for}]}',
      );
      const property = fc.property(fc.string({ unit: 'binary' }), awkward, (s, t) => {
        const v = { [`k${t}`]: [s, 1, null] };
        const parsed: unknown = JSON.parse(template.render({ s, v, l: [s, t] }));
        expect(parsed).toEqual({ [`${s}!`]: `"${s}`, v, t: JSON.stringify(v), l: [s, t] });
      });
      fc.assert(property, SEEDED);
    });

    it.each([
      [-1.5, '[-1.5]'],
      ['12', '[12]'],
      [true, '[true]'],
      [null, '[null]'],
      [{ a: '"' }, r`[{"a":"\""}]`],
    ])('writes %j outside quotes', (v, text) => expect(body('[${v}]').render({ v })).toBe(text));

    it.each([['1, 2'], ['abc'], [''], ['007'], [[1, 2]]])('refuses %j outside quotes', (v) => {
      const error = errorOf(() => body('{"a": ${v}}').render({ v }));
      expect(summaryOf(error)).toEqual({ code: 'unsafe', at: '1:7', hint: expect.stringContaining(':json') });
    });

    it('takes a text with no JSON around it for the inside of a string', () => {
      expect(body('Hi ${v}').render({ v: '"\n' })).toBe(r`Hi \"\n`);
    });

    it.each(['"C:\\${v}"', '"\\u00${v}"', '${if v}"${/if}'])('refuses %s', (template) => {
      expect(errorOf(() => body(template)).code).toBe('unsafe');
    });
  });

  describe('csv', () => {
    it.each<[string, unknown, unknown, string]>([
      ['{a},{b}\r\n', 'x', null, 'x,\r\n'],
      ['{a},{b}', '=A1', ' @x', "'=A1,' @x"],
      ['{a:N1},{b}', -1234, '-5.50', '"-1,234.0",-5.50'],
      ['{a},{b}', '-1+A1', '+49', "'-1+A1,'+49"],
      ['{a} {b},x', 'p,', 'q"', '"p, q""",x'],
      ['{a}{b}', '', '=A1', "'=A1"],
      ['{a}{b}', -1, '+A1', "'-1+A1"],
      ['{a}-{b}', '', 'A1', "'-A1"],
      ['"{a}, ""{b}""";x', '=1', '"', `"'=1, """"""";x`],
      ['name;n\n{a}, {b};1,5', 'p', 'q', 'name;n\n"p, q";1,5'],
      ['\uFEFF"{a}"\t{b}', 'p', 'q\tr', '\uFEFF"p"\t"q\tr"'],
      ['5" disk,=A1,{a}', 'x', '', '5" disk,=A1,x'],
      ['=SUM(A1:A{a}),="{b}"', 9, '0"', '=SUM(A1:A9),"=""0"""""""'],
      ['{a:raw},{b}', '1,2', '3,4', '1,2,"3,4"'],
    ])('%j with %j and %j', (template, a, b, text) => expect(compile(template, 'csv').render({ a, b })).toBe(text));

    it.each([
      ['=1+{a}', 'F(A1)'],
      ['{a}', 'x\uFDD2,y'],
      ['{a:raw}', '\uFDD0'],
    ])('refuses %j with %j', (template, a) => {
      expect(errorOf(() => compile(template, 'csv').render({ a })).code).toBe('unsafe');
    });

    it.each([',', ';', '\t'])('gives a parser back each cell between %j', (delimiter) => {
      const line = '{a}|x{a} {b}|"{b}{a}"|{for v in l}{v}{if !loop.last}|{/if}{/for}\n'.replaceAll('|', delimiter);
      const template = compile(line + line, 'csv');
      const property = fc.property(awkward, awkward, (a, b) => {
        const rows = parseCsv(template.render({ a, b, l: [a, b] }), { delimiter, recordDelimiter: '\n' });
        const cells = [a, `x${a} ${b}`, b + a, a, b].map((cell) => expect.toBeOneOf([cell, `'${cell}`]));
        expect(rows).toEqual([cells, cells]);
        for (const cell of rows.flat()) expect(cell).not.toMatch(/^\s*(?:[=+@]|-.*[^\d., ])/);
      });
      fc.assert(property, SEEDED);
    });
  });

  describe('shell', () => {
    const script = (template: string) => compile(template, 'shell', ['[%', '%]']);

    it.skipIf(process.platform === 'win32').each([
      [r`printf '%s\0' [%v%]`, ''],
      [r`printf '%s\0' "it's "[%v%]`, "it's "],
      [r`printf '%s\0' \"a#[%v%] # it's`, '"a#'],
      [`# it's\nx=[%v%]; printf '%s\\0' "\${x}"`, ''],
      [`: <<-'END' "$(: ")")" $((1 << 2))\n\tit's\n\tEND\n(printf '%s\\0' \\\n[%v%])`, ''],
    ])('gives sh one word in %j', (line, prefix) => {
      // Nothing here names a program or a file, so even a wrong escape could only print the wrong text.
      const unit = fc.constantFrom(...` \t\n"'\\$*?~#=!{}[]%é`);
      const values = fc.sample(fc.string({ unit, maxLength: 8 }), SEEDED);
      const text = script(`[%for v in values%]${line}\n[%/for%]`).render({ values });
      const printed = execFileSync('sh', ['-c', text], { encoding: 'utf8' });
      expect(printed.split('\0').slice(0, -1)).toEqual(values.map((value) => prefix + value));
    });

    it.each([
      ['echo "a [%v%]"', 'close yours'],
      ["echo '[%v%]'", 'close yours'],
      ['echo "\\"[%v%]"', 'close yours'],
      ['echo "$(echo "[%v%]")"', 'close yours'],
      ["echo $'[%v%]'", 'close yours'],
      ['echo `echo [%v%]`', '$(…)'],
      ['echo \\[%v%]', 'backslash'],
      ['echo $[%v%]', '\\$'],
      ['echo $\\\n[%v%]', '\\$'],
      ['echo;# [%v%]', 'comment'],
      ['echo ${x:-[%v%]}', 'variable'],
      ['echo $(( (1) + [%v%] ))', 'variable'],
      ['cat <<[%v%]', 'variable'],
      ['cat <<END\n END\n[%v%]\nEND', 'variable'],
      ['cat <<A <<"B"\nB\nA\n[%v%]', 'variable'],
      ['cat <<END\nx\\\nEND\n[%v%]', 'variable'],
      ['echo "$(case a in a) echo "[%v%]";; esac)"', 'variable'],
      ["echo $'\\'' [%v%]", 'variable'],
    ])('refuses %j', (template, hint) => {
      expect(summaryOf(errorOf(() => script(template)))).toMatchObject({
        code: 'unsafe',
        hint: expect.stringContaining(hint),
      });
    });

    it('refuses a NUL, which a shell would drop', () => {
      expect(errorOf(() => script('[%v%]').render({ v: 'a\0' })).code).toBe('unsafe');
    });
  });
});
