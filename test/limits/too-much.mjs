// Inputs past each limit, as [name, work].
import {
  circle,
  deepList,
  deepObject,
  doubling,
  evaluate,
  nested,
  render,
  run,
  table,
  times,
  upTo,
  xs,
} from './inputs.mjs';

const TOO_LONG = 16_000_001;

export const source = [
  ['an expression', evaluate(() => '1'.repeat(TOO_LONG))],
  ['a chain', (engine) => engine.chain(' '.repeat(TOO_LONG))],
  ['a template', render(() => 'x'.repeat(TOO_LONG))],
  ['a message', (engine) => engine.format('x'.repeat(TOO_LONG))],
  ['a spec', (engine) => engine.apply(1, '0'.repeat(TOO_LONG))],
  ['a rule file', run(() => '\n'.repeat(TOO_LONG))],
  ['a table', table(() => ','.repeat(TOO_LONG))],
  [
    'includes together',
    run(
      () => times(20, (n) => `include '${n}'\n`),
      undefined,
      () => `//${'x'.repeat(1e6)}`,
    ),
  ],
  [
    'includes that double',
    run(
      () => "include 'a/x'",
      undefined,
      (path) => (path.length < 90 ? "include 'a/x'\ninclude 'b/x'" : ''),
    ),
  ],
  [
    'one table used many times',
    run(
      () => times(100, (n) => `table t${n} from 't'\n`),
      undefined,
      () => `a,then b\n1,${'x'.repeat(1e6)}`,
    ),
  ],
];

const USES_OF_A_VALUE = [
  'a == b',
  'a in [b]',
  'Json(a)',
  'Text(a)',
  "$'{a}'",
  "$'{a:json}'",
  'Distinct([a, b])',
  'Join([a])',
];

export const depth = [
  ...[
    ['(', ')'],
    ['[', ']'],
    ['{ a: ', '}'],
    ['Abs(', ')'],
    ['a[', ']'],
    ['a.Map(a => ', ')'],
    ['a ? ', ' : 0'],
    ["$'{", "}'"],
    ['!', ''],
    ['- ', ''],
    ['not ', ''],
  ].map(([open, close]) => [`${open}… in an expression`, evaluate(() => nested(open, '1', close))]),
  ...[
    ['{if a}', '{/if}'],
    ['{for a in a}', '{/for}'],
    ['<upcase>', '</upcase>'],
    ['{a:=1?', ':}'],
    ['{a:x=>', '}'],
    ['{a:default:', '}'],
  ].map(([open, close]) => [`${open}… in a template`, render(() => nested(open, '1', close))]),
  ['declared objects', run(() => `facts ${nested('{ a: ', 'text', '}')}`)],
  ['declared lists', run(() => `facts { a: text${'[]'.repeat(100_000)} }`)],
  ['a run of method calls', evaluate(() => `'a'${'.Trim()'.repeat(100_000)}`)],
  ['a run of optional method calls', evaluate(() => `'a'${'?.Trim()'.repeat(100_000)}`)],
  ['a run of calls in a spec', render(() => `{0:Trim()${'.Trim()'.repeat(100_000)}}`)],
  [
    'includes of includes',
    run(
      () => "include '0'",
      undefined,
      (path) => `include '${Number(path) + 1}'`,
    ),
  ],
  ['lets that use later ones', run(() => `${times(20_000, (n) => `let a${n} = a${n + 1}\n`)}* : a0`)],
  ['lets that use earlier ones', run(() => `let a0 = 1\n${times(20_000, (n) => `let a${n + 1} = a${n}\n`)}* : a20000`)],
  [
    'sets that use earlier ones',
    run(() => `rules s0 { * : 1 }\n${times(20_000, (n) => `rules s${n + 1} { * : s${n}() }\n`)}* : s20000()`),
  ],
  [
    'lets that are each nested',
    run(() => `let a0 = 1\n${times(90, (n) => `let a${n + 1} = ${nested('Abs(', `a${n}`, ')', 90)}\n`)}* : a90`),
  ],
  [
    'lets that are each nested, last first',
    run(() => `${times(90, (n) => `let a${n} = ${nested('Abs(', `a${n + 1}`, ')', 90)}\n`)}* : a0`),
  ],
  [
    'method calls that are each nested',
    evaluate(() => upTo(48).reduce((inner) => `(${inner}${'.Abs()'.repeat(48)})`, '1')),
  ],
  ['a list that steps wrap again and again', run(() => `* : 1${' : [#]'.repeat(20_000)} : Json(#)`)],
  [
    'templates that are each nested',
    run(
      () =>
        `${times(90, (n) => `template t${n} '${nested('{for x in [1]}', `{t${n + 1}()}`, '{/for}', 90)}'\n`)}* : t0()`,
    ),
  ],
  ...Object.entries({ 'deep lists': deepList, 'deep objects': deepObject, 'cyclic facts': circle }).flatMap(
    ([name, make]) =>
      USES_OF_A_VALUE.map((text) => [
        `${text} on ${name}`,
        evaluate(
          () => text,
          () => ({ a: make(), b: make() }),
        ),
      ]),
  ),
];

const sharedLists = (last) => run(doubling('let d0 = [1]', (name, half) => `let ${name} = [${half}, ${half}]`, last));
export const doublingSets = doubling(
  'rules d0 { * : 1 }',
  (name, half) => `rules ${name} { * : ${half}() + ${half}() }`,
  'd40()',
);
const everyPair = (body) => evaluate(() => `xs.Map(a => xs.Map(b => ${body})).Length`, xs);

export const steps = [
  ['sets that double', run(doublingSets)],
  [
    'sets that double and all fire',
    run(
      doubling('rules d0 { * : 1 }', (name, half) => `rules ${name} (all) { * : ${half}() | * : ${half}() }`, 'd40()'),
    ),
  ],
  [
    'empty templates that double',
    run(doubling("template d0 ''", (name, half) => `template ${name} '{${half}()}{${half}()}'`, 'd40()')),
  ],
  ['lists that double', run(doubling('let d0 = [1]', (name, half) => `let ${name} = Concat(${half}, ${half})`, 'd40'))],
  ['shared lists as the result', sharedLists('d40')],
  ['shared lists in an event', sharedLists("Emit('e', d40) : 1")],
  ['shared lists given to an action', sharedLists('Send(d40) : 1')],
  [
    'shared lists compared',
    run(
      () =>
        `let a0 = [1]\nlet b0 = [1]\n${times(40, (n) => `let a${n + 1} = [a${n}, a${n}]\nlet b${n + 1} = [b${n}, b${n}]\n`)}a40 == b40 : 1`,
    ),
  ],
  [
    'one character at a time',
    render(
      () => `{for a in xs}{for b in xs}${'{b}x'.repeat(7)}{/for}{/for}`,
      () => ({ xs: Array(5000).fill(1) }),
    ),
  ],
  ['actions of a dry run', (engine) => engine.evaluate('xs.Map(a => xs.Map(b => Send(b)))', xs(), { dryRun: true })],
  ['loops in loops', render(() => nested('{for x in xs}', '', '{/for}', 4), xs)],
  ...[
    'b',
    '[]',
    '{}',
    '[b]',
    '[[b], {}, Now()]',
    '{ b: b }',
    'b + 0.5',
    'xs.Take(1)',
    "$'{b}'",
    'b / 7',
    'Now()',
    'b in xs',
    'xs.Sum()',
    'xs.Reverse()',
    "Emit('e')",
    'Send(b)',
  ].map((body) => [`${body} for every pair`, everyPair(body)]),
  ['a long text searched again and again', everyPair("s.Contains('abc')")],
  ['a long text matched again and again', everyPair("s.Matches('(a|b| )*c')")],
  [
    'a wide object searched again and again',
    evaluate(
      () => 'xs.Map(a => xs.Map(b => wide.absent ?? 0)).Length',
      () => ({ ...xs(), wide: Object.fromEntries(upTo(5000).map((n) => [`k${n}`, n])) }),
    ),
  ],
  [
    'long numeric text read again and again',
    evaluate(
      () => 'xs.Map(a => xs.Map(b => b == digits)).Length',
      () => ({ ...xs(), digits: `0.${'0'.repeat(1e6)}` }),
    ),
  ],
];

export const characters = [
  ['texts that double', run(doubling("let d0 = 'ab'", (name, half) => `let ${name} = ${half} + ${half}`, 'd40'))],
  ['steps that double', run(() => `* : 'ab'${" : $'{#}{#}'".repeat(40)}`)],
  [
    'templates that double',
    run(
      doubling(
        "template d0 'Some words to repeat'",
        (name, half) => `template ${name} '{${half}()}{${half}()}'`,
        'd40()',
      ),
    ),
  ],
  ...['Json(d40)', 'Text(d40)', "$'{d40}'", 'Join(d40)'].map((last) => [`${last} of shared lists`, sharedLists(last)]),
  ...[
    "Repeat('ab', 1e9)",
    "PadLeft('', 1e9)",
    "s.Replace('a', s)",
    'xs.Join(s)',
    "$'{s,999999999}'",
    "$'{s:repeat:99999}'",
    "$'{xs:join:{s}}'",
    'xs.Map(x => s.ToUpper())',
  ].map((text) => [text, evaluate(() => text, xs)]),
  ['escaping that grows', render(() => "{Repeat('''', 7e6)}", undefined, { escape: 'html' })],
  ['JSON of JSON', run(() => `* : '"'${' : Json(#)'.repeat(40)}`)],
];
