import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { lines, shop } from './support.js';

const RULES = lines(
  'let double = total * 2',
  'rules fee {',
  '  @free total >= 50 : 0',
  '  *                 : 4.9',
  '}',
  'rules act {',
  "  kind == 'two'    : Notify('a') : Notify('b', $'{total}') : 'done'",
  "  kind == 'event'  : Emit('seen', { total: total })",
  "  kind == 'ticket' : Ticket() : Notify('c', $'{#.id}')",
  "  kind == 'notify' : Notify('a')",
  "  kind == 'fail'   : Notify('a') : Fail('No.')",
  '}',
  'template note """',
  '  Dear customer, the fee for this order',
  '  is {fee():N2}.',
  '  """',
);

describe.each(backEnds)('$name', ({ engineWith }) => {
  const { plugins, ran } = shop();
  const engine = engineWith({ plugins });
  const load = (tests: string) => engine.load(RULES + tests, { file: 'a.rules' });
  const resultOf = (kind: string, body: string) =>
    load(`test 't' {\n given { total: 10, kind: '${kind}' }\n ${body}\n}`).test().tests[0];

  it.each([
    ['', 'expect fee() == 4.9 && double == 20'],
    ['', "expect note().EndsWith('4.90.')"],
    ['', 'expect act() == null\nexpect act() calls nothing'],
    ['', "now '2030-01-02'\nexpect Year(Now()) == 2030"],
    ['', 'expect Year(Now()) == 2026'],
    ['two', "expect act() == 'done' calls Notify('a', ''), notify(text: '10', team: 'b')"],
    ['two', "expect act() calls Notify('a'), Notify('b', $'{total}')\nexpect act() == 'done'"],
    ['event', "expect act() calls Emit('seen', { total: 10 })"],
    ['', "expect Emit('a', null) calls Emit('a')"],
    ['notify', "expect act() calls Notify('a')"],
    ['fail', "expect act() calls Notify('a'), Fail('No.')"],
  ])('passes for %j: %s', (kind, body) => {
    expect(resultOf(kind, body)).toEqual({
      name: 't',
      file: 'a.rules',
      line: 17,
      column: 1,
      passed: true,
      failures: [],
    });
    expect(ran).toEqual([]);
  });

  it.each([
    ['', 'fee() == 0', { kind: 'value', expected: 0, actual: 4.9, message: 'fee() is 4.9, but the test expects 0.' }],
    ['', '5 < fee()', { operator: '>', expected: 5, message: 'fee() is 4.9, but the test expects more than 5.' }],
    ['', 'fee() > 1 && double in [1, 2]', { operator: 'in', expected: [1, 2], actual: 20 }],
    ['', 'act()', { expected: true, actual: null }],
    ['', "'a\u00a0b' == 'a b'", { message: expect.stringContaining(`is "a\\u00a0b", but the test expects 'a b'.`) }],
    [
      '',
      'note() == "Dear customer, the fee for this order\\nis 4.95."',
      { message: "From line 2, character 7, note() has '0.', but the test expects '5.'." },
    ],
    ['', "act() calls Notify('a')", { kind: 'calls', actual: [], expected: [{ args: { team: 'a', text: '' } }] }],
    ['two', "act() calls Notify('a')", { kind: 'calls' }],
    ['two', "act() calls Notify('b', '10'), Notify('a')", { kind: 'calls' }],
    ['two', "act() == 'other' calls Notify('a'), Notify('b', '10')", { kind: 'value' }],
    ['event', 'act() calls nothing', { actual: [{ command: 'Emit' }] }],
    ['notify', "act() calls Notify('b')", { kind: 'calls' }],
    ['notify', 'act() == null', { kind: 'incomplete' }],
    ['notify', 'act()', { kind: 'incomplete' }],
    ['ticket', "act() calls Ticket(), Notify('c', '7')", { kind: 'incomplete' }],
    ['ticket', 'act() calls nothing', { kind: 'calls' }],
    ['fail', "act() calls Notify('a')", { kind: 'error', message: 'No.' }],
    ['fail', "act() calls Notify('a'), Fail('Yes.')", { kind: 'calls' }],
    ['', 'weight > 1', { error: { code: 'missing-fact', line: 19 } }],
    ['', 'act() calls Notify(team)', { error: { code: 'missing-fact' } }],
    ['', 'fe() == 0', { error: { code: 'unknown-name', hint: "Did you mean 'fee'?" } }],
    ['', 'act() calls fee()', { error: { code: 'effect' } }],
  ])('fails for %j: expect %s', (kind, line, failure) => {
    const { passed, failures } = resultOf(kind, `expect ${line}`);
    expect([passed, failures]).toMatchObject([false, [{ ...failure, line: 19, text: `expect ${line}` }]]);
    expect(ran).toEqual([]);
  });

  it("says when it could see only the calls before an action's result", () => {
    expect(resultOf('ticket', 'expect act() calls Ticket()')).toMatchObject({ passed: true, partial: true });
  });

  it('explains a failure, and goes on with the next line', () => {
    const { failures } = resultOf('', 'expect fee() == 0\nexpect double == 0');
    expect(failures[0].explanation.trace[0].decidedBy).toEqual([
      { text: 'total >= 50', passed: false, values: [{ text: 'total', value: 10 }] },
    ]);
    expect(failures[1].explanation.lets).toMatchObject([{ name: 'double', value: 20 }]);
  });

  it.each([
    ['{ double: 4 }', 'conflict'],
    ['{ kind: two }', 'unknown-name'],
    ['{ total: 1 / 0 }', 'type'],
  ])('fails a test that is given %s, and runs the others', (given, code) => {
    const report = load(`test 'a' { given ${given} | expect true }\ntest 'b' { expect true }`).test();
    expect(report).toMatchObject({
      passed: 1,
      failed: 1,
      tests: [{ failures: [{ error: { code } }] }, { passed: true }],
    });
  });

  it('counts the tests that fire each rule, through lets and templates too', () => {
    const book = load(
      lines(
        "test 'a' { given { total: 1 } | expect note() | expect fee() }",
        "test 'b' { given { total: 2, kind: 'event' } | expect fee() == 0 | expect act() == null }",
      ),
    );
    const { coverage } = book.test({ coverage: true });
    expect(coverage.map(({ tests }) => tests)).toEqual([0, 2, 0, 1, 0, 0, 0]);
    expect(coverage[0]).toMatchObject({ set: 'fee', label: 'free', file: 'a.rules', line: 3 });
    expect(book.test()).not.toHaveProperty('coverage');
  });

  it('gives the same random numbers every time', () => {
    const actual = () => resultOf('', 'expect Random() > 1').failures[0].actual;
    expect(actual()).toBe(actual());
  });

  it('waits for commands only when asked to', async () => {
    const book = load("test 't' { given { n: Stock('ab') } | expect Stock('a') + n == 3 | expect Stock('') == 1 }");
    expect(errorOf(() => book.test()).message).toContain('testAsync');
    expect((await book.testAsync()).tests[0].failures).toMatchObject([{ expected: 1, actual: 0 }]);
  });
});
