import { describe, expect, it } from 'vitest';
import { patientSandbox } from './support.js';

function compile(code: string) {
  const script = patientSandbox.compile(code);
  if ('failure' in script) throw new Error(script.message);
  return script;
}

describe('the names that a script takes from outside', () => {
  it.each([
    ['a + größe * $b', '$b a größe'],
    ['a.b?.c[d]', 'a d'],
    ['[...a, 1.e3, 0x1f, 2n, 1..toFixed(b)]', 'a b'],
    ['a ?.5:b', 'a b'],
    [`'a' + "b\\"c" // d\n /* e */ + f`, 'f'],
    ['`a${b}c${`d${{ e: f }.e}`}g`', 'b f'],
    ['`${a}.` + b', 'a b'],
    ['({ a: b, c, [d]: 1, ...e })', 'b c d e'],
    ['a ? b : c', 'a b c'],
    ['switch (a) { case b, c: d }', 'a b c d'],
    ['\\u0061 + \\u{62}', 'a b'],
    ['typeof a === undefined || new Date(Math.max(b, DateTime.Now))', 'a b'],
    ['escape + name', 'escape name'],
    ['a / b / c', 'a b c'],
    ['(a) / b / c', 'a b c'],
    ['a.if(b) / c / d', 'a b c d'],
    ['a.return / b / c', 'a b c'],
    ["/['/]x/g.test(a)", 'a'],
    ["if (a) /'/.test(b)", 'a b'],
    ["{} /'/.test(a)", 'a test'],
    ['a++ / b / c', 'a b c'],
    ["a <!-- it's\n + b", 'a b it s'],
    ['const a = 1, b = c; a + b', 'c'],
    ['let a = 1\nb, c', 'b c'],
    ['var a = a * 2; a', 'a'],
    ['{ const a = 1; } a', 'a'],
    ['for (const a of b) { c += a } c', 'b c'],
    ['for (const a in b, c) {} a', 'a b c'],
    ['a.reduce((total, item) => total + item.price * b, 0)', 'a b'],
    ['a.map(b => b ? b : c)', 'a c'],
    ['a.map(b => b, b)', 'a b'],
    ['a ? b => b : b', 'a b'],
    ['const f = a => a\na', 'a'],
    ['((a = b) => a)()', 'b'],
    ['(function (a, ...b) { return a + b + c })()', 'c'],
    ['try { a } catch (b) { b }', 'a'],
    ['of + let', 'let of'],
  ])('%j', (code, names) => {
    expect(compile(code).names.toSorted().join(' ')).toBe(names);
  });
});

describe('the keys that a script takes from `facts`', () => {
  it.each([
    ['a.facts + "facts.b"', []],
    [`facts.a + facts?.b + facts['c d'] + facts?.["e"] + facts.a`, ['a', 'b', 'c d', 'e']],
    ['const facts = {}; facts.a', []],
    ['facts', 'all'],
    ['facts[a]', 'all'],
    ["facts['a' + b]", 'all'],
    ["facts['\\x61']", 'all'],
    ["facts.hasOwnProperty('a')", 'all'],
    ['facts.map(String)', 'all'],
    ['a++ / facts.b', 'all'],
  ])('%j', (code, keys) => {
    expect(compile(code).factKeys).toEqual(keys);
  });
});
