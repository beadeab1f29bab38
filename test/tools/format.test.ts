import { createEngine } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../support/engines.js';
import { lines } from './support.js';

const engine = createEngine();

function expectLayout(text: string, expected: string, options = {}) {
  expect(engine.formatRules(text, options)).toBe(expected);
  expect(engine.formatRules(expected, options)).toBe(expected);
}

describe('spacing', () => {
  it.each([
    ['a+b*-c-1', 'a + b * -c - 1'],
    ['- - a', '--a'],
    ['! ( a&&b )||not(c)', '!(a && b) || not (c)'],
    ['a?b:c?d:e', 'a ? b : c ? d : e'],
    ['a . b ?. c [ 0 ] ?. [ 1 ] . Trim ( )', 'a.b?.c[0]?.[1].Trim()'],
    ['x.in - 1 + x . not ( )', 'x.in - 1 + x.not()'],
    ['a not  in[ 1,2, ]', 'a not in [1, 2,]'],
    ["{a:1,'b c':{ },d:x?1:2}", "{ a: 1, 'b c': {}, d: x ? 1 : 2 }"],
    ['Round(x,digits :2)+Max( ... xs)', 'Round(x, digits: 2) + Max(...xs)'],
    ['xs.Map((x,i)=>-x)', 'xs.Map((x, i) => -x)'],
    ['a??( 1 )', 'a ?? (1)'],
    ['[ EVAL ]', '[ EVAL]'],
    ['[EVAL]a  +  1 // no comment[/EVAL]*2', '[EVAL]a  +  1 // no comment[/EVAL] * 2'],
    ["$'{ a ??  'x  y' }  // z'+'  '", "$'{ a ??  'x  y' }  // z' + '  '"],
    ['`a  b`  AND  1.50e3', '`a  b` AND 1.50e3'],
  ])('%s', (written, expected) => expectLayout(`let   v=${written}`, `let v = ${expected}\n`));
});

describe('layout', () => {
  it.each([
    ['nothing', ' \n\n', ''],
    ['one rule a line', 'a>1:1|bb:F():G(#)\n|*:3', lines('a > 1 : 1', 'bb    : F() : G(#)', '*     : 3')],
    [
      'labels and colons',
      'rules r(all){@a x:1\n@long-one y>2:2\nz?1:0:3}',
      lines('rules r (all) {', '  @a        x     : 1', '  @long-one y > 2 : 2', '  z ? 1 : 0       : 3', '}'),
    ],
    ['a blank line starts afresh', '\n\naaa:1\n\n\n\nb:2\n\n', lines('aaa : 1', '', 'b : 2')],
    ['a check on two lines', 'a\n&& bb:1\n*:2', lines('a', '  && bb : 1', '*       : 2')],
    ['steps under their colon', 'abc:F()\n:G()\nd\n:1', lines('abc : F()', '    : G()', 'd', '  : 1')],
    ['a label on its own line', '@a\n   x:1', lines('@a', 'x : 1')],
    ['a very long check', `${'x'.repeat(90)}:1\nab:2\n*:3`, lines(`${'x'.repeat(90)} : 1`, 'ab : 2', '*  : 3')],
    ['wide letters', "a=='東京':1\na=='e\u0301':2", lines("a == '東京' : 1", "a == 'e\u0301'    : 2")],
    [
      'brackets',
      'let a = F({\n\nb: [\n1,\n2\n],\nc: x\n&& y\n})',
      lines('let a = F({', '  b: [', '    1,', '    2', '  ],', '  c: x', '    && y', '})'),
    ],
    [
      'facts',
      "facts\n{a ? :text,b:{c:'x'|'y',d:- 1|2} [ ] , e:(text|null)[],}",
      lines('facts {', '  a?: text', "  b: { c: 'x' | 'y', d: -1 | 2 }[]", '  e: (text | null)[]', '}'),
    ],
    [
      'tests',
      "test 't'{\n\ngiven{a:1}|now  '2026-01-01' expect(a)==1 calls F( ),G()\nexpect -a\n\n}",
      lines(
        "test 't' {",
        '  given { a: 1 }',
        "  now '2026-01-01'",
        '  expect (a) == 1 calls F(), G()',
        '  expect -a',
        '}',
      ),
    ],
    [
      'heads',
      "version  1 include'a.rules' table t from't.csv'(unique)",
      lines('version 1', "include 'a.rules'", "table t from 't.csv' (unique)"),
    ],
    [
      'the text of a template',
      'template t(escape:html,delimiters:["<%","%>"])"""\n\t a  \n\n\n  // <% b %>\n\t"""',
      lines('template t (escape: html, delimiters: ["<%", "%>"]) """', '\t a  ', '', '', '  // <% b %>', '\t"""'),
    ],
    [
      'comments',
      '  // top  \nrules r {// head\n// own\na:1 |// one\nbbb/* in */:22  // two\n    // last\n}/* end\n   */',
      lines(
        '// top',
        'rules r { // head',
        '  // own',
        '  a            : 1  // one',
        '  bbb /* in */ : 22 // two',
        '  // last',
        '} /* end',
        '   */',
      ),
    ],
    ['line ends and the byte-order mark', '\uFEFFa:1\r\nb:2', '\uFEFFa : 1\r\nb : 2\r\n'],
  ])('%s', (_, text, expected) => expectLayout(text, expected));

  it('leaves bare words as they are', () => {
    expectLayout("Is( a+b  c ,// d):Say(it's,,5)", "Is(a+b  c, // d) : Say(it's,, 5)\n", { bareWords: true });
  });
});

it('refuses a file with syntax errors, and lists them all', () => {
  const { diagnostics } = errorOf(() => engine.formatRules('a = 1 : 2\nb : (', { file: 'a.rules' }));
  expect(diagnostics).toMatchObject([
    { code: 'syntax', file: 'a.rules', line: 1 },
    { code: 'syntax', line: 2 },
  ]);
});
