import { fails, templates } from './cases.js';

const NAMES = [
  'upper',
  'lower',
  'title',
  'trim',
  'repeat:2',
  'truncate:2',
  'join:-',
  'list',
  'currency:EUR',
  'url',
  'raw',
];

templates('null', [
  ...NAMES.map((spec) => [`{x:${spec}}`, '', { x: null }] as const),
  ['{x:plural:one=>item|*=>items}', '', { x: null }],
  ['{x:json}', 'null', { x: null }],
]);

templates('text', [
  ['{s:upper} {s:lower} {b:upper}', 'ÉI éi TRUE', { s: 'Éi', b: true }],
  ['{s:upper}', 'İZMİR', { s: 'izmir' }, { locale: 'tr' }],
  ['{s:upper:x}', fails('format', 'takes nothing'), { s: 'a' }],
  ['<upcase>a {s}</upcase> <lcase>B {s}</lcase>', 'A XY b xy', { s: 'xY' }],
  ['{s:title}', "Anne-Marie's 2nd 'Élan'", { s: "ANNE-marie's 2ND 'élan'" }],
  ['[{s:trim}]', '[a b]', { s: '\t a b\n' }],
  ['{s:repeat:{n}}', '---', { s: '-', n: 3 }],
  ['{s:repeat}', fails('format', 'whole number'), { s: '-' }],
  ['{s:truncate:-1}', fails('format', 'whole number'), { s: '-' }],
  ['{s:truncate: 2}', '🇳🇴a', { s: '🇳🇴ab' }],
  ['{s:url}', 'a%20b%2F%21~', { s: 'a b/!~' }],
  ['{o:json}', '{"a":["x"]}', { o: { a: ['x'] } }],
]);

templates('default', [
  ['{gone:default:-}{n:default:-}{s:default:-}{l:default:-}', '----', { n: null, s: '', l: [] }],
  ['{n:default:-} {b:default:-}', '0 false', { n: 0, b: false }],
  ['{nick:default:dear {name}}', 'dear Bo', { name: 'Bo' }],
]);

const many = ['a', 'b', 'c', 'd', 'e', 'Inés'];

templates('lists', [
  ['{l:join}|{l:join:}|{l:join:; }', '1, 2|12|1; 2', { l: [1, 2] }],
  ['{s:join:-}', fails('format', 'needs a list'), { s: 'abc' }],
  ['{a:list}|{b:list}|{c:list}|{c:list:or}', '|1|1 and 2|1 or 2', { a: [], b: [1], c: [1, 2] }],
  ...['en', 'de', 'es', 'zh', 'ar', 'ja'].map(
    (locale) => ['{many:list}', new Intl.ListFormat(locale).format(many), { many }, { locale }] as const,
  ),
  ['{many:list:nor}', fails('format', "'and' or 'or'"), { many }],
]);

templates('currency', [
  ['{n:currency:EUR} {n:currency:JPY}', '€1,234.57 ¥1,235', { n: '1234.565' }],
  ['{n:currency}', '2,50\u00a0€', { n: 2.5 }, { locale: 'de', currency: 'EUR' }],
  ['{n:currency}', fails('format', 'code'), { n: 1 }],
  ['{n:currency:{code}}', fails('format', 'code'), { n: 1, code: null }, { currency: 'EUR' }],
  ['{n:currency:EUR}', fails('format', 'needs a number'), { n: 'free' }],
]);

const days = '{n:plural:one=>a day|7=>a week|*=>{#} days}';

templates('plural', [
  [days, 'a day', { n: '1' }],
  [days, 'a week', { n: 7 }],
  [days, '0 days', { n: 0 }],
  [days, '1.0001 days', { n: 1.0001 }],
  [days, 'a day', { n: 0 }, { locale: 'fr' }],
  [days, fails('format', 'Length'), { n: [1] }],
  ['{n:plural:one=>a|other=>b}', 'b', { n: 3 }, { locale: 'pl' }],
  ['{n:plural:onne=>a|*=>b}', fails('format', "'onne'"), { n: 1 }],
  ['{n:plural:one=>a}', fails('choice'), { n: 2 }],
]);
