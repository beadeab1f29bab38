import fc from 'fast-check';
import { definePlugin } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { evaluator, patientSandbox } from './support.js';

class Customer {
  readonly #secret = 'hidden';
  name = 'Bo';
  greet = () => this.#secret;
  get initial() {
    return this.name[0];
  }
}

describe.each(backEnds)('$name', (backEnd) => {
  const evaluate = evaluator(backEnd);
  const engine = backEnd.engineWith({ sandbox: patientSandbox });

  it.each<[string, unknown]>([
    ['6 * 7 // the answer', 42],
    ['', null],
    ['{ a: 1 }', { a: 1 }],
    ['{ a: 1 }; // an object', { a: 1 }],
    ["{ gold: 5 }['gold']", 5],
    ['{ const a = 3; a * a }', 9],
    ['const a = 1, b = 2; { a, b }', { a: 1, b: 2 }],
    ['const a = Number(1)\n{ a: a, b: 2 }', { a: 1, b: 2 }],
    ['const a = 1; if (a > 1)\n{ a }', null],
    ['const a = 1; if (a > 1) { 0 } else\n{ a }', 1],
    ['function twice(n)\n{ return 2 * n }\n[1, 2].map(twice)', [2, 4]],
    ['function () { return 1 }()', 1],
    ['[undefined, , { a: undefined }]', [null, null, { a: null }]],
    ['2n ** 10n', 1024],
    ['const a = [1]; [a, a]', [[1], [1]]],
    ['new (class { a = [new Date(7)] })()', { a: [new Date(7)] }],
    ['const JSON = 1, Date = 2, Object = 3; [JSON + Date + Object]', [6]],
    ['JSON.stringify = Object.keys = Array.isArray = null; ({ a: [1] })', { a: [1] }],
  ])('gives the result of %j', (code, value) => {
    expect(evaluate(code)).toEqual(value);
  });

  it.each([
    ['[1 / 0]', 'Infinity'],
    ['({ a: +"x" })', 'NaN'],
    ['[Math.abs]', 'a function'],
    ['Symbol()', 'a symbol'],
    ['(async () => 1)()', 'Promise'],
    ['new Set([1])', 'Set'],
    ['new Date("soon")', 'an invalid date'],
    ['2n ** 64n', 'too large'],
    ['const a = []; a.push({ a }); a', 'contains itself'],
    ['({ get a() { throw new Error("not today") } })', 'not today'],
    ['Array.prototype.toJSON = () => "\\u0001never"; []', 'unable to give a result'],
    ['throw { toString: null, get message() { throw 1 } }', 'no reason given'],
    ['(1234.5).toLocaleString("de")', 'takes no locale'],
  ])('refuses %j', (code, reason) => {
    const error = errorOf(() => evaluate(code));
    expect(error.code).toBe('script');
    expect(error.diagnostics[0]!.message).toContain(reason);
    expect(evaluate('[3 + 4]')).toEqual([7]);
  });

  it('keeps a key named __proto__ as plain data', () => {
    const value = evaluate(`JSON.parse('{ "__proto__": { "admin": true } }')`) as object;
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(Object.keys(value)).toEqual(['__proto__']);
  });

  it.each<[string, object, unknown]>([
    ['c', { c: new Customer() }, { name: 'Bo', initial: 'B' }],
    ['m.a', { m: new Map([['a', 1]]) }, 1],
    ['a + facts.b', new Map(Object.entries({ a: 1, b: 2 })), 3],
    ['l', { l: [undefined, () => 1, 5n] }, [null, null, 5]],
    ['l[0].at instanceof Date', { l: [{ at: new Date(0) }] }, true],
    ['Object.keys(facts)', { a: 1, b: 2 }, ['a', 'b']],
    ['facts[1]', ['a', 'b'], 'b'],
    ['[typeof coupon, facts.coupon ?? 0]', {}, ['undefined', 0]],
    ['const total = 2; total + facts.total', { total: 5 }, 7],
    ['var total = total * 2; total', { total: 5 }, 10],
    ['total += 1; total', { total: 5 }, 6],
    ['Number(facts.Number) + facts.class', { Number: '1', class: 2 }, 3],
    ['new Date(date).getTime()', { date: 9 }, 9],
    ['escape + valueOf', { escape: 1, valueOf: 2 }, 3],
    ['facts.facts', { facts: 1 }, 1],
  ])('copies in what %j names', (code, facts, value) => {
    expect(evaluate(code, facts)).toEqual(value);
  });

  it('reads no fact that the script does not name', () => {
    const facts = {
      order: { costly: 1 },
      get costly(): never {
        throw new Error('It was read.');
      },
    };
    expect(evaluate("({ costly: order.costly + facts.order['costly'] }) // costly", facts)).toEqual({ costly: 2 });
  });

  it('carries any value in and out unchanged', () => {
    const text = fc.string({ unit: fc.constantFrom('\0', '\u0001', '\ud800', '\udc00', '"', '\\', '1', 'é', '😀') });
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((double) => double + 0);
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(text, number, fc.date({ noInvalidDate: true }), fc.boolean(), fc.constant(null)),
        fc.array(tie('value')),
        fc.dictionary(text, tie('value'), { noNullPrototype: true }),
      ),
    }));
    fc.assert(
      fc.property(value, (v) => void expect(evaluate('v', { v })).toEqual(v)),
      { seed: 1, numRuns: 200 },
    );
  });

  it('lets a getter of the host run a script of its own', () => {
    const order = {
      get total() {
        return evaluate('20 + 1');
      },
    };
    expect(evaluate('order.total * 2', { order })).toBe(42);
  });

  it('reports data that the language cannot use', () => {
    expect(errorOf(() => evaluate('order', { order: { total: NaN } })).code).toBe('type');
  });

  it('sees lambda and loop variables, lets, computed facts and the previous result', () => {
    const plugins = [definePlugin({ name: 'rates', facts: { rate: () => 10 } })];
    const book = backEnd.engineWith({ sandbox: patientSandbox, plugins }).load(`
      let total = [EVAL]items.reduce((total, item) => total + item, 0)[/EVAL]
      rules main {
        * : items.Map(n => [EVAL]n * rate + total[/EVAL]) : [EVAL]result.join('+')[/EVAL]
      }`);
    expect(book.run('main', { items: [1, 2] }).value).toBe('13+23');
    expect(engine.template('{for n in l}[EVAL]loop.number * n[/EVAL] {/for}').render({ l: [5, 5] })).toBe('5 10 ');
  });

  it('inserts a result as a value', () => {
    const template = engine.template('<i>[EVAL]text[/EVAL]</i>', { escape: 'html' });
    expect(template.render({ text: '<{text}>' })).toBe('<i>&lt;{text}&gt;</i>');
  });

  it.each([
    ['1 +* 2', 2, 12, 'not valid JavaScript'],
    ['1) + (2', 2, 10, 'not valid JavaScript'],
    ['{}) + (2', 2, 11, 'not valid JavaScript'],
    ['{ a: 1, b: * }', 2, 20, "'*'"],
    ['return 1', 2, 9, "Leave out 'return'"],
    ['1;\r\n  totl', 3, 3, "Did you mean 'total'?"],
    ['1;\n{ a: totl }', 3, 6, "'totl'"],
    ['{ a: null.b }', 2, 18, 'TypeError'],
    ['\n\nthrow new Error("Too heavy")', 4, 16, 'Too heavy.'],
  ])('points at the fault in %j', (code, line, column, words) => {
    const error = errorOf(() => engine.template(`Hello\n, [EVAL]${code}[/EVAL]`).render({ total: 1 }));
    expect(error.diagnostics[0]).toMatchObject({ code: 'script', line, column });
    expect(error.message).toContain(words);
  });

  it('finds a syntax error before anything runs', () => {
    expect(errorOf(() => engine.chain('false : [EVAL]1 +[/EVAL]')).code).toBe('script');
  });

  it('quotes a short and printable piece of what was thrown', () => {
    const { message } = errorOf(() => evaluate('throw "\\x1b[2J".repeat(1e5)')).diagnostics[0]!;
    expect(message.length).toBeLessThan(1000);
    expect(message).not.toContain('\x1b');
  });
});
