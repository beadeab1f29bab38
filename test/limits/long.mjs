// Inputs that are long but within the limits, as [name, work].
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
} from './inputs.mjs';

const LONG = 20_000;
const one = () => ({ a: 1, no: false });

function useTools(engine, text) {
  const book = engine.load(engine.formatRules(text));
  book.check();
  book.explain('main', one());
  return book.diff(engine.load(`no : 0\n${text}`));
}

export const long = [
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
  ...Object.entries({
    'a long check': () => `${times(LONG, (n) => `a != ${n}`, ' && ')} : 1`,
    'a long sum': () => `${times(LONG, () => 'a', ' + ')} > 0 : 1`,
    'checks that multiply': () =>
      `${times(40, (n) => `(a${n} || b${n})`, ' && ')} : 1\n${times(40, (n) => `(a${n} && b${n})`, ' || ')} : 2`,
    'lets that double': () =>
      `let d0 = a > 0\n${times(40, (n) => `let d${n + 1} = d${n} && (d${n} || no)\n`)}d40 : 1\nd39 : 2`,
  }).map(([name, text]) => [`the tools on ${name}`, (engine) => useTools(engine, text())]),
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
