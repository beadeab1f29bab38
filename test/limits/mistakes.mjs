// Mistakes in huge inputs, as [name, the error's code, work]. Their messages must stay short.
import { deepList, evaluate, render, run, table, times, xs } from './inputs.mjs';
import { doublingSets } from './too-much.mjs';

const HUGE = 'x'.repeat(1e6);
const manyFacts = () => `facts { ${times(5000, (n) => `fact_number_${n}: number`, ',')} }\n`;

export const mistakes = [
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
  ['a trace that doubles', 'limit', (engine) => engine.load(doublingSets()).run('main', {}, { trace: true })],
  ['a long cell', 'syntax', table(() => `a,then b\n"${HUGE}`)],
];
