// Inputs that are too large, too deep or too costly, and long ones that must still work. All use the default limits.
// Each case is [name, the outcome, the work]. The outcome is the limit that stops it, another error's code, or `ok`.

const times = (count, make, separator = '') => Array.from({ length: count }, (_, index) => make(index)).join(separator);
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const nested = (open, middle, close, count = 100_000) => open.repeat(count) + middle + close.repeat(count);

const evaluate = (text, facts) => (engine) => engine.evaluate(text(), facts?.());
const render = (text, facts, options) => (engine) => engine.template(text(), options).render(facts?.());
const run = (text, facts, read) => (engine) => engine.load(text(), { read }).run('main', facts?.());
const table = (text, facts) => run(() => "table main from 'table.csv'", facts, text);

const xs = () => ({ xs: upTo(5000), s: 'ab '.repeat(100_000) });
const TOO_LONG = 16_000_001;

const source = [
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

const deepList = () => upTo(100_000).reduce((inner) => [inner], []);
const deepObject = () => upTo(100_000).reduce((next) => ({ next }), {});
const circle = () => {
  const self = { list: [] };
  self.list.push(self);
  return self;
};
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

const depth = [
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

const doubling = (first, next, last) => () =>
  `${first}\n${times(40, (n) => next(`d${n + 1}`, `d${n}`), '\n')}\n* : ${last}`;
const sharedLists = (last) => run(doubling('let d0 = [1]', (name, half) => `let ${name} = [${half}, ${half}]`, last));
const everyPair = (body) => evaluate(() => `xs.Map(a => xs.Map(b => ${body})).Length`, xs);

const steps = [
  [
    'sets that double',
    run(doubling('rules d0 { * : 1 }', (name, half) => `rules ${name} { * : ${half}() + ${half}() }`, 'd40()')),
  ],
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

const characters = [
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

const LONG = 20_000;
const one = () => ({ a: 1, no: false });
const long = [
  ...['+', '-', '*', '&&', '??'].map((operator) => [
    `a run of ${operator}`,
    evaluate(() => times(LONG, () => 'a', operator), one),
  ]),
  [
    'sets nested to the limit',
    run(
      () =>
        `rules s0 { * : 1 }\n${times(98, (n) => `rules s${n + 1} (all) { * : [1].Sum(x => Count([s${n}()])) }\n`)}* : s98()`,
    ),
  ],
  [
    'lambdas nested to the limit',
    run(
      () => `let a0 = 1\n${times(10, (n) => `let a${n + 1} = ${nested('[1].Sum(x => ', `a${n}`, ')', 24)}\n`)}* : a10`,
    ),
  ],
  [
    'calls nested to the limit, last first',
    run(() => `${times(5, (n) => `let a${n} = ${nested('Abs(', `a${n + 1}`, ')', 97)}\n`)}let a5 = 1\n* : a0`),
  ],
  [
    'blocks nested to the limit',
    run(
      () =>
        `${times(5, (n) => `template t${n} '${nested('{for x in [1]}', `{t${n + 1}()}`, '{/for}', 95)}'\n`)}template t5 ''\n* : t0()`,
    ),
  ],
  ['a run of ||', evaluate(() => times(LONG, () => 'no', '||'), one)],
  ['a run of ? :', evaluate(() => `${'no ? 0 : '.repeat(LONG)}1`, one)],
  [
    'a path',
    evaluate(
      () => `a${'.next'.repeat(LONG)}`,
      () => ({ a: deepObject() }),
    ),
  ],
  ['a list', evaluate(() => `[${'a,'.repeat(150_000)}a]`, one)],
  ['an object', evaluate(() => `{${times(LONG, (n) => `k${n}: a`, ',')}}`, one)],
  ['arguments', evaluate(() => `Max(${'a,'.repeat(150_000)}a)`, one)],
  [
    'a spread',
    evaluate(
      () => 'Max(...xs)',
      () => ({ xs: upTo(200_000) }),
    ),
  ],
  ['a chain of rules', run(() => times(LONG, (n) => `a == ${LONG - n} : ${n}`, ' | '), one)],
  ['a rule of steps', run(() => `* : 0${' : # + 1'.repeat(LONG)}`)],
  ['lets', run(() => `${times(LONG, (n) => `let a${n} = ${n}\n`)}* : ${times(LONG, (n) => `a${n}`, '+')}`)],
  [
    'declared facts',
    run(() => `facts { ${times(LONG, (n) => `f${n}?: number`, ',')} }\n* : [${times(LONG, (n) => `F${n}`, ',')}]`),
  ],
  ['rows', table(() => `a,then b\n${times(LONG, (n) => `${LONG - n},x\n`)}`, one)],
  ['columns', table(() => `${times(5000, (n) => `a${n},`)}then b\n${'*,'.repeat(5000)}1`)],
  ['placeholders', render(() => '{a} '.repeat(LONG), one)],
  ['else if', render(() => `{if no}${'{else if no}'.repeat(LONG)}{/if}`, one)],
  ['keys of a map', render(() => `{a:${times(LONG, (n) => `${n}=>x`, '|')}}`, one)],
  [
    'lets that double but are computed once',
    run(doubling('let d0 = 1', (name, half) => `let ${name} = ${half} + ${half}`, 'd40')),
  ],
  [
    'includes that meet again',
    run(
      () => "include '0'\n* : 1",
      undefined,
      (path) => (path < 40 ? `include '${+path + 1}'\n`.repeat(2) : ''),
    ),
  ],
  [
    'text that does not fit a template',
    (engine) => engine.template(`${times(30, (n) => `{f${n}} `)}!`).parse(' '.repeat(100_000)),
  ],
  [
    'deep and cyclic facts handed on',
    evaluate(
      () => '[a, b]',
      () => ({ a: deepList(), b: circle() }),
    ),
  ],
];

const HUGE = 'x'.repeat(1e6);
const manyFacts = () => `facts { ${times(5000, (n) => `fact_number_${n}: number`, ',')} }\n`;

const mistakes = [
  ['a long line', 'syntax', evaluate(() => `${'1 + '.repeat(100_000)}) ${'+ 1'.repeat(100_000)}`)],
  ['an open text', 'syntax', evaluate(() => `'${HUGE}`)],
  ['a long number', 'syntax', evaluate(() => '1'.repeat(1e6))],
  ['a million mistakes', 'syntax', run(() => ') : 1\n'.repeat(1e6))],
  ['a long command name', 'unknown-name', evaluate(() => `${HUGE}()`)],
  ['a long set name', 'unknown-name', (engine) => engine.load('* : 1').run(HUGE)],
  ['many misspelt facts', 'unknown-name', run(() => manyFacts() + times(5000, (n) => `fact_nmber_${n} : 1\n`))],
  [
    'many misspelt sets',
    'unknown-name',
    run(() => times(5000, (n) => `rules set_number_${n} { * : set_nmber_${n}() }\n`)),
  ],
  [
    'a long fact name',
    'missing-fact',
    evaluate(
      () => HUGE,
      () => ({ [`${HUGE}y`]: 1 }),
    ),
  ],
  [
    'a long key',
    'missing-fact',
    evaluate(
      () => '$[s]',
      () => ({ s: HUGE }),
    ),
  ],
  [
    'a long value',
    'type',
    evaluate(
      () => 's * 2',
      () => ({ s: HUGE }),
    ),
  ],
  [
    'a deep value',
    'type',
    evaluate(
      () => 'a < 2',
      () => ({ a: deepList() }),
    ),
  ],
  [
    'a long argument',
    'arguments',
    evaluate(
      () => 'Abs(s)',
      () => ({ s: HUGE }),
    ),
  ],
  ['many arguments', 'arguments', evaluate(() => 'Abs(...xs)', xs)],
  [
    'a long pattern',
    'arguments',
    evaluate(
      () => "'a'.Matches(s)",
      () => ({ s: `(${'x'.repeat(5000)}` }),
    ),
  ],
  [
    'a long choice',
    'choice',
    render(
      () => `{s:${times(5000, (n) => `k${n}`, '|')}}`,
      () => ({ s: HUGE }),
    ),
  ],
  ['a long format', 'format', (engine) => engine.apply(1, 'x'.repeat(100_000))],
  [
    'a long link',
    'unsafe',
    render(
      () => '<a href="{s}">',
      () => ({ s: `${HUGE}:` }),
      { escape: 'html' },
    ),
  ],
  [
    'a long failure',
    'command',
    evaluate(
      () => 'Fail(s)',
      () => ({ s: HUGE }),
    ),
  ],
  ['a long path', 'input', run(() => `include '${HUGE}'`)],
  ['a long cell', 'syntax', table(() => `a,then b\n"${HUGE}`)],
];

const expecting = (outcome, list) => list.map(([name, work]) => [name, outcome, work]);

export const cases = [
  ...expecting('source', source),
  ...expecting('depth', depth),
  ...expecting('steps', steps),
  ...expecting('characters', characters),
  ...expecting('ok', long),
  ...mistakes,
];
