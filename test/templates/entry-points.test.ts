import { defineCommand, definePlugin } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf } from '../support/engines.js';
import { summaryOf } from './support.js';

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith();

  it.each<[string, unknown[], string]>([
    ['{1} {0,3:D2} {1}', [7, 'b'], 'b  07 b'],
    ['{0}', [['a', 'b']], 'a, b'],
    ['no holes', [1], 'no holes'],
    ['{User} left {Room:D3}', ['bo', 7, 'spare'], 'bo left 007'],
    ['{x} {x} {x}', [1, 2], '1 2 2'],
    ['{1} {name}', ['a', 'b'], 'a b'],
    ['{@Order} {$Order} {@Date}', [{ id: 1 }, 'x', 'y'], '{"id":1} x "y"'],
    ['[EVAL]1[/EVAL] <upcase>{a}</upcase>', ['x'], '[EVAL]1[/EVAL] <upcase>x</upcase>'],
    ['{0:=?none:{0}}', [undefined], 'none'],
  ])('formats %j with %j', (text, args, expected) => expect(engine.format(text, ...args)).toBe(expected));

  it.each(['{0} {1}', '{a} {b}'])('needs an argument for each hole of %j', (text) => {
    expect(summaryOf(errorOf(() => engine.format(text, 1)))).toMatchObject({ code: 'missing-fact', at: '1:6' });
  });

  it.each<[string, unknown[], object]>([
    ['{@Order} by {$User,5} in {Ms:N0}', [{ id: 1 }, 'bo', 3], { Order: { id: 1 }, User: 'bo', Ms: 3 }],
    ['{1} {0}', ['a', 'b'], { 0: 'a', 1: 'b' }],
    ['{__proto__}', [1], { ['__proto__']: 1 }],
  ])('captures %j', (text, args, pairs) => {
    expect(Object.entries(engine.capture(text, ...args))).toEqual(Object.entries(pairs));
  });

  it.each<[unknown, string, string]>([
    ['abcdef', 'Remove(1,2).ToUpper()', 'ADEF'],
    [1234.5, 'N1', '1,234.5'],
    [3, '>2?{#} big:small', '3 big'],
    ['b', 'a=>1|b=>2', '2'],
    ['x', 'repeat:2', 'xx'],
    [5, '', '5'],
  ])('applies to %j the spec %j', (value, spec, text) => expect(engine.apply(value, spec)).toBe(text));

  it.each<[string, unknown]>([
    ["$'Hi {name}, {n:F1}'", 'Hi Bo, 2.0'],
    ["$'it''s {{{n}}}'.Length", 8],
    ["$'{nick ?? 'friend'}'", 'friend'],
    ["[1, 2].Map(i => $'{i}{name}')", ['1Bo', '2Bo']],
    ["$'{if n > 1}{n} items{/if}' + '!'", '2 items!'],
  ])('evaluates %s', (text, value) => expect(engine.evaluate(text, { name: 'Bo', n: 2 })).toEqual(value));

  it("gives # its rule's meaning in a head, and the value's in a spec", () => {
    expect(engine.chain("name : $'{#} {n:>1?{#}:}'").run({ name: 'Bo', n: 2 }).value).toBe('Bo 2');
  });

  describe('in a rule file', () => {
    const book = () =>
      engine.load(`
        let total = net * 1.19
        rules greeting { vip : 'Dear' | * : 'Hi' }
        rules mail { * : letter() }
        template letter """
          {greeting()} {name},
            you owe {total:N2}.
          """
        template bold (escape: html) """<b>{name}</b>"""
        template page (escape: html) """<p title="{bold()}">{bold()} {letter():0-4}</p>"""
        template plain """{bold()}"""
        template link (escape: url) """/find?q={name}"""
        template anchor (escape: html) """<a href="{link()}">"""
        template cells (escape: csv) """{name},{net}"""
        template row (escape: csv) """{cells()},"{cells()}" """`);
    const facts = { name: '<B,>', net: 100, vip: false };

    it.each([
      ['letter', 'Hi <B,>,\n  you owe 119.00.'],
      ['page', '<p title="&lt;b&gt;&amp;lt;B,&amp;gt;&lt;/b&gt;"><b>&lt;B,&gt;</b> Hi &lt;B</p>'],
      ['plain', '<b>&lt;B,&gt;</b>'],
      ['anchor', '<a href="/find?q=%3CB%2C%3E">'],
      ['row', '"<B,>",100,"""<B,>"",100 "'],
    ])('renders %s', (name, text) => expect(book().render(name, facts)).toBe(text));

    it('lets a rule call a template', () => expect(book().run('mail', facts).value).toMatch(/^Hi <B,>/));

    it.each([
      ['template a """\n    one\n    two {x\n    """', 'syntax', '3:9'],
      ['template a (escape: html) """\n  <p id={x}>\n  """', 'unsafe', '2:9'],
      ['template a """{b()}"""\ntemplate b """{a()}"""', 'cycle', expect.any(String)],
    ])('places the error in %j', (file, code, at) => {
      expect(summaryOf(errorOf(() => engine.load(file)))).toMatchObject({ code, at });
    });

    it('refuses a template that leaves a tag open', () => {
      const file = 'template a (escape: html) """<a href=" """\ntemplate b (escape: html) """{a()}{u}">"""';
      expect(summaryOf(errorOf(() => engine.load(file)))).toMatchObject({ code: 'unsafe', at: '2:31' });
    });
  });

  describe('asynchronously', () => {
    const slowEngine = (log: string[] = []) => {
      const run = async ({ text }: { text: string }) => {
        await new Promise((resolve) => setTimeout(resolve, text === 'a' ? 5 : 0));
        log.push(text);
        return `<${text}>`;
      };
      const commands = [defineCommand({ name: 'Slow', params: { text: z.string() }, run })];
      return engineWith({ plugins: [definePlugin({ name: 'slow', commands })] });
    };

    it('waits for each call in the order of the text', async () => {
      const log: string[] = [];
      const text = "{for x in l}{if Slow(x)}{x:Slow()}{/if}{/for}{@Slow:c}{l:=?:{Slow('d'),4}}";
      const rendered = await slowEngine(log)
        .template(text, { escape: 'html' })
        .renderAsync({ l: ['a', 'b'] });
      expect(rendered).toBe('&lt;a&gt;&lt;b&gt;&lt;c&gt; &lt;d&gt;');
      expect(log.join('')).toBe('aabbcd');
    });

    it('keeps concurrent runs apart', async () => {
      const template = slowEngine().template('{for x in l}{Slow(x)}{loop.number}{x}{/for}', { escape: 'csv' });
      const texts = await Promise.all([template.renderAsync({ l: ['a', 'b'] }), template.renderAsync({ l: ['c,'] })]);
      expect(texts).toEqual(['<a>1a<b>2b', '"<c,>1c,"']);
    });

    it('refuses a synchronous render, and rejects instead of throwing', async () => {
      const template = slowEngine().template('{Slow(x)}');
      expect(errorOf(() => template.render({ x: 'a' })).code).toBe('async');
      await expect(template.renderAsync({})).rejects.toMatchObject({ code: 'missing-fact' });
    });
  });
});
