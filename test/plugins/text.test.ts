import fc from 'fast-check';
import { createEngine } from 'rulewright';
import { expect, it } from 'vitest';
import { expressions, fails } from './cases.js';

expressions('case and trimming', [
  ["ToUpper('id')", 'ID', {}, { locale: 'tr' }],
  ['ToUpper(s)', fails('arguments'), { s: null }],
  ['ToUpper(n)', fails('arguments'), { n: 5 }],
  ['s?.ToLower()', null, { s: null }],
  ['s.Trim()', 'a', { s: '\u0085\u00a0a\u3000\n' }],
  ['s.Trim()', '\u200ba', { s: '\u200ba ' }],
  ["'😀😁a😀'.Trim('😀')", '😁a'],
  ["'😀😀'.TrimEnd('😀')", ''],
  ["'html.xml'.TrimEnd('.xml')", fails('arguments', 'single characters')],
  ["'a'.Trim('')", fails('arguments', 'empty text')],
]);

expressions('lengths', [
  ["'7'.PadLeft(3)", '  7'],
  ["'1234'.PadRight('2', '.')", '1234'],
  ["'7'.PadLeft(3, 'ab')", fails('arguments', 'one simple character')],
  ["'7'.PadLeft(-2)", fails('arguments', 'negative')],
  ["'7'.PadLeft(2.5)", fails('arguments')],
  ["''.Repeat(1e15)", ''],
  ["'ab'.Repeat(0)", ''],
  ["'ab'.Repeat(-1)", fails('arguments', 'negative')],
  ['s.Truncate(2)', '👩‍👩‍👧e\u0301', { s: '👩‍👩‍👧e\u0301x' }],
  ["'ab'.Truncate(9)", 'ab'],
  ["'ab'.Truncate(-1)", fails('arguments', 'negative')],
]);

expressions('positions', [
  ["'rule'.Substring(4)", ''],
  ["'rule'.Substring(start: 1, length: 2)", 'ul'],
  ["'rule'.Substring(5)", fails('arguments', 'whose length is 4')],
  ["'rule'.Substring(2, 3)", fails('arguments', 'Truncate')],
  ["'rule'.Substring(2, -1)", fails('arguments', 'negative')],
  ["'rule'.Remove(4)", 'rule'],
  ["'rule'.Remove(-1, 2)", fails('arguments', 'position -1')],
  ["'rule'.Insert(4, 's')", 'rules'],
  ["'rule'.Insert(5, 's')", fails('arguments')],
  ["'one two'.IndexOf('two', 0, 6)", -1],
  ["'one two'.IndexOf('', 7)", 7],
  ["'one two'.IndexOf('o', 1, 7)", fails('arguments')],
  ["'one two'.LastIndexOf('two', 5)", -1],
  ["'one two'.LastIndexOf('o', 7)", 6],
  ["'one two'.LastIndexOf('o', 5, 5)", -1],
  ["'one two'.LastIndexOf('n', 5, 5)", 1],
  ["'one two'.LastIndexOf('o', 5, 7)", fails('arguments', 'past the start')],
  ["'one two'.LastIndexOf('o', -1)", fails('arguments')],
  ["'one'.LastIndexOf('')", 3],
  ["''.LastIndexOf('a')", -1],
]);

expressions('searching', [
  ["[s.Contains('a'), s.StartsWith(''), s.EndsWith('')]", [false, false, false], { s: null }],
  ["'abc'.Contains(part)", fails('arguments'), { part: null }],
  ["'a b\tc'.Split()", ['a', 'b', 'c']],
  ["'a--b-c'.Split('--', '-')", ['a', 'b', 'c']],
  ["'a--b'.Split('-', '--')", ['a', '', 'b']],
  ["'ab'.Split('')", ['ab']],
  ["'a-b'.Replace(old: '-', new: '$&$1')", 'a$&$1b'],
  ["'ab'.Replace('', '-')", fails('arguments', 'empty text')],
  ["'cat cats'.Replace({ cat: 'dog', cats: 'mice', dog: 'cat' })", 'dog mice'],
  ["'n, x'.Replace({ n: 1.5, x: null })", '1.5, '],
  ["'ab'.Replace({})", 'ab'],
  ["'ab'.Replace(map)", 'a2', { map: new Map([['b', '2']]) }],
]);

expressions('Compare and Format', [
  ["[Compare('b', 'a'), Compare('a', 'a'), Compare('a', 'A'), Compare('é', 'E', true)]", [1, 0, -1, 1]],
  ["Compare('ä', 'z')", -1],
  ["Compare('ä', 'z')", 1, {}, { locale: 'sv' }],
  ["Format('0.125', 'F2')", '0.13'],
  ["Format(1234.5, 'N1')", '1.234,5', {}, { locale: 'de' }],
  ["Format(null, 'N2')", ''],
  ["Format('a', spec)", fails('format'), { spec: 'ToUpper()' }],
]);

expressions('patterns', [
  ["'ABC'.Matches('(?i)^abc$')", true],
  ["s.Matches('')", false, { s: null }],
  ["s.Match('a')", null, { s: null }],
  ["'b'.Match('a')", null],
  ["'x12'.Match('x(\\d)')", 'x1'],
  ["'b'.Match('(?<a>a)?(?<b>b)')", { a: null, b: 'b' }],
  ["'😀é'.Match('^.(?<rest>\\pL)')", { rest: 'é' }],
  ["s.Matches('^(x+x+)+y')", false, { s: 'x'.repeat(20_000) }],
  ["'a'.Matches('(a')", fails('arguments', 'missing closing')],
  ["s.Matches('(a')", fails('arguments'), { s: null }],
  ["'a'.Matches('a(?=b)')", fails('arguments', 'look ahead')],
  ["'a'.Matches('a'.Repeat(2001))", fails('arguments', 'too large')],
  ["'a'.Matches('a{1000}b'.Repeat(6))", fails('arguments', 'too large')],
]);

it('splits and replaces as the runtime does', () => {
  const engine = createEngine();
  const text = (minLength: number, maxLength: number) =>
    fc.string({ unit: fc.constantFrom('a', 'b', '$'), minLength, maxLength });
  fc.assert(
    fc.property(text(0, 12), text(1, 3), text(0, 2), (s, part, other) => {
      const [pieces, replaced] = [s.split(part), s.split(part).join(other)];
      const all = "[s.Split(part), s.Split(part, 'z'), s.Replace(part, other), s.Replace(pairs)]";
      const facts = { s, part, other, pairs: { [part]: other, z: '' } };
      expect(engine.evaluate(all, facts)).toEqual([pieces, pieces, replaced, replaced]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
