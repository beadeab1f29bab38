import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { placesOf, recordingHost } from '../support/host.js';

describe.each(backEnds)('$name', ({ engineWith }) => {
  function load(text: string, files = {}, file?: string) {
    const { log, plugins } = recordingHost();
    const asked: string[] = [];
    const read = (path: string) => (asked.push(path), files[path]);
    return { log, asked, book: engineWith({ plugins }).load(text, { read, file }) };
  }
  const valueOf = (text: string, facts = {}) => load(text).book.run('main', facts).value;

  it.each([
    ['an open bracket', 'n in [\n1,\n2\n] : Max(\n3\n, 7)'],
    ['an operator at the end', 'n >\n1 : 3 +\n4'],
    ['a colon at the end', 'n > 1 :\n3 :\n# + 4'],
    ['a colon at the start', 'n > 1\n: 3\n: # + 4'],
    ['&& and or at the start', 'n > 1\n&& n > 5\n|| n == 2\nand true\nor false : 7'],
    ['? at the start', '* : n > 1\n? 7\n: 8'],
    ['a dot at the start', '* : [3, 4]\n.Sum()'],
    ['comments between', 'n > 1 // why\n\n/* and\nwhy */ && true : 7'],
    ['the same in a let', 'let x = [3, 4]\n.Sum() +\n0\n* : x'],
  ])('continues a rule after %s', (_, text) => {
    expect(valueOf(text, { n: 2 })).toBe(7);
  });

  it.each(['\n', '\r\n', '\r', ' |\n', '\n| ', ' // note\n', ' /* a\nb */ '])('ends a rule at %j', (separator) => {
    for (const check of ['*', '(n)', '[n]', '-n', '!false'])
      expect(valueOf(`false : n${separator}${check} : 7`, { n: 2 })).toBe(7);
  });

  it('reads a file as an editor on Windows saves it', () => {
    const outcome = load('\uFEFFversion 1\r\n\r\nRULES fee {\r\n\t@flat\u00a0* : 7\r\n}\r\n').book.run('fee');
    expect(outcome).toMatchObject({ value: 7, fired: [{ label: 'flat', line: 4 }] });
  });

  it.each(['test', 'table', 'version', 'rules', 'facts', 'let', 'include', 'template'])('lets %s be a fact', (word) => {
    expect(valueOf(`${word} > 5 : 0\n${word} : # + ${word}`, { [word]: 2 })).toBe(4);
  });

  it('refuses a later version, and says nothing of the rest', () => {
    const error = errorOf(() => load('version 2\nnew syntax ('));
    expect(placesOf(error)).toEqual(['syntax 1:9']);
    expect(error.message).toContain('Upgrade');
  });

  it('calls sets and templates by name, wherever they are written', () => {
    const { book } = load(`
      @top * : [Tags(), one(), none(), greeting()]
      rules tags (all) { n > 1 : 'big' | n > 9 : 'huge' | * : 'any' }
      rules one (unique) { @inner n == 2 : 'two' }
      rules none { false : 1 }
      template greeting """Hi {n}"""`);
    expect(book.run('MAIN', { n: 2 })).toEqual({
      matched: true,
      value: [['big', 'any'], 'two', null, 'Hi 2'],
      fired: [{ label: 'top', line: 2 }],
      events: [],
    });
    expect([book.sets, book.templates, book.reads]).toEqual([['tags', 'one', 'none', 'main'], ['greeting'], ['n']]);
  });

  it('does not count a match in a set that a failing check called', () => {
    expect(load('rules inner { * : false }\ninner() : 1').book.run('main').matched).toBe(false);
  });

  it('computes a let on first use, once a run, also when it is null', () => {
    const { book, log } = load('let unused = Ask(1)\nlet x = Ask(n)\nrules inner { * : x }\n* : [x, inner(), x]');
    expect([book.run('main', { n: null }).value, book.run('main', { n: 5 }).value]).toEqual([
      [null, null, null],
      [5, 5, 5],
    ]);
    expect(log).toEqual(['Ask(null)', 'Ask(5)']);
  });

  it('looks for a variable, then a let, then a computed fact, then a fact', () => {
    const computed = () => 'computed';
    const engine = engineWith({ plugins: [{ name: 'p', facts: { a: computed, b: computed, c: computed } }] });
    const book = engine.load("let a = 'let'\nlet b = 'let'\n* : ['variable'].Map(a => [a, b, c, d, $.b])[0]");
    const facts = { a: 'fact', b: 'fact', c: 'fact', d: 'fact' };
    expect(book.run('main', facts).value).toEqual(['variable', 'let', 'computed', 'fact', 'fact']);
  });

  it('lets a set hide a standard command', () => {
    expect(valueOf('rules today { * : 7 }\n* : Today()')).toBe(7);
  });

  it.each([
    ['rules ask { * : 1 }', 'conflict 1:7', "application's commands"],
    ['rules a { * : 1 }\ntemplate A """x"""', 'conflict 2:10', 'already defined, at line 1'],
    ['let a = 1\nlet a = 2', 'conflict 2:5', 'already defined'],
    ['rules main { * : 1 }\n* : 2', 'conflict 2:1', 'outside any block'],
    ['rules a { * : b() }\nrules b { a() : 1 }', 'cycle 2:11', 'a → b → a'],
    ['let n = n + 1', 'cycle 1:9', 'write $.n'],
    ['let x = Do(1)', 'effect 1:9', 'a let may not'],
    ['rules a { * : Do(1) }\nrules b { * : a() }\nb() : 1', 'effect 3:1', 'b calls the action Do'],
    ['rules a { * : Do(1) }\ntemplate t """{a()}"""', 'effect 2:16', 'a template may not'],
    ['rules a { * : 1 }\n* : a(2)', 'arguments 2:5', 'Write a()'],
    ['rules price { * : 1 }\n* : prise()', 'unknown-name 2:5', "'price'"],
    ['let x = 1\n* : x()', 'unknown-name 2:5', 'no parentheses'],
  ])('refuses %j', (text, place, advice) => {
    const error = errorOf(() => load(text));
    expect(placesOf(error)).toEqual([place]);
    expect(error.message).toContain(advice);
  });

  it.each([
    [(book) => book.run('prise'), 'unknown-name', "Did you mean 'price'?"],
    [(book) => book.run('note'), 'unknown-name', 'use render'],
    [(book) => book.render('price'), 'unknown-name', 'use run'],
    [(book) => book.run({ n: 1 }), 'arguments', "There is 'price'"],
  ])('explains the wrong name in %s', (use, code, advice) => {
    const { book } = load('rules price { * : 1 }\ntemplate note """x"""');
    expect(errorOf(() => use(book))).toMatchObject({ code, message: expect.stringContaining(advice) });
  });

  describe('include', () => {
    it('starts from the folder of the file that names it, and reads each file once', () => {
      const files = {
        'hotel/lib/tax.rules': "include '../base.rules'\nlet tax = base * 0.25",
        'hotel/base.rules': 'let base = 100',
      };
      const text = "include './lib/tax.rules'\ninclude 'base.rules'\n* : base + tax";
      const { book, asked } = load(text, files, 'hotel/main.rules');
      expect(book.run('main').value).toBe(125);
      expect(asked).toEqual(Object.keys(files));
    });

    it('puts loose rules in its place', () => {
      const { book } = load("n == 1 : 'before'\ninclude 'a'\n* : 'after'", { a: "n < 3 : 'included'" });
      expect([1, 2, 3].map((n) => book.run('main', { n }).value)).toEqual(['before', 'included', 'after']);
    });

    it('names the included file in errors, when compiling and when running', () => {
      expect(placesOf(errorOf(() => load("include 'a'", { a: '\nlet x = Nope()' })))).toEqual(['unknown-name a:2:9']);
      const { book } = load("include 'a'\n* : x", { a: '\nlet x = 1 / n' }, 'top');
      expect(placesOf(errorOf(() => book.run('main', { n: 0 })))).toEqual(['type a:2:9']);
    });

    it('reports a missing file alone, without all that it would define', () => {
      expect(placesOf(errorOf(() => load("include 'gone'\n* : fromIt()")))).toEqual(['input 1:1']);
    });

    it('reports a circle', () => {
      const error = errorOf(() => load("include 'a'", { a: "include 'b'", b: "include 'a'" }));
      expect(error).toMatchObject({ code: 'cycle', message: expect.stringContaining('a → b → a') });
    });

    it.each(['../up.rules', 'a/../../up.rules', '/root.rules', 'C:\\a.rules'])('does not ask for %s', (path) => {
      const asked: string[] = [];
      const read = (name: string) => (asked.push(name), '');
      expect([errorOf(() => engineWith().load(`include '${path}'`, { read })).code, asked]).toEqual(['input', []]);
    });

    it.each([
      [undefined, 'the option read'],
      [async () => '', 'at once'],
      [() => JSON.parse('{'), 'JSON'],
    ])('explains a read of %s', (read, advice) => {
      const error = errorOf(() => engineWith().load("include 'a'", { read }));
      expect(error).toMatchObject({ code: 'input', message: expect.stringContaining(advice) });
    });
  });
});
