import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

describe.each(backEnds)('$name', ({ engineWith }) => {
  it.each<[string, unknown, string]>([
    ['{for n in l}{if n > 5}L{else if n > 1}M{else}S{/if}{/for}', { l: [9, 3, 0] }, 'LMS'],
    ['{for v in l}{if v}y{else}n{/if}{/for}', { l: [0, 'a', [0], '', null, false, 'FALSE', []] }, 'yyynnnnn'],
    ['{if a.b}x{/if}{if !c}y{/if}', {}, 'y'],
    ['{IF a and not b}x{ELSE}y{/IF}', { a: 1 }, 'x'],
    ['{for x in l}{loop.index}{loop.number}{loop.first}{loop.last} {/for}', { l: [1, 2] }, '01truefalse 12falsetrue '],
    ['{for r in l}{for c in r}{loop.number}{c}{/for}/{loop.number} {/for}', { l: [['a', 'b'], ['c']] }, '1a2b/1 1c/2 '],
    ['{x}{for x in l}{x}{/for}{x}', { x: 'o', l: ['i'] }, 'oio'],
    ['{for x in x}{x}{/for}', { x: [1, 2] }, '12'],
    ['{for x in l}{x}{else}none{/for}', { l: [] }, 'none'],
    ['{for x in l}{x}{else}none{/for}', { l: null }, 'none'],
    ['{for x in l.Where(n => n > 1)}{l.Count(n => n < x)}{/for}', { l: [1, 2, 3] }, '12'],
    ['{a:=?-:{for x in #}{x};{/for}}', { a: [1, 2] }, '1;2;'],
    ["a{// it's {not} shown}b", {}, 'ab'],
    ['a\n  {if x}\n  b\n  {else}\n  c\n  {/if}\nd', { x: 1 }, 'a\n  b\nd'],
    ['a\r\n\t{for x in l} \r\n{x}\r\n{/for}\r\nd', { l: [1, 2] }, 'a\r\n1\r\n2\r\nd'],
    ['{// top}\n{if x}{if x}\na\n{/if}{/if}', { x: 1 }, 'a\n'],
    ['a {if x}\nb{/if}\n\nc', { x: 1 }, 'a \nb\n\nc'],
    ['a\n{x}\nb', { x: '' }, 'a\n\nb'],
    ['{if x} {/if}', { x: 1 }, ' '],
  ])('%j with %j', (template, facts, text) => {
    expect(engineWith().template(template).render(facts)).toBe(text);
  });

  const hundred = Array.from({ length: 100 }, () => 'ten chars.');

  it.each<[string, string]>([
    ['{for a in l}{for b in l}{/for}{/for}', 'steps'],
    ['{for a in l}{a}{a}{/for}', 'characters'],
    ['{for a in l}twenty characters....{/for}', 'characters'],
    ['{s,2000000000}', 'characters'],
    ['{s,-99999999999999999999999}', 'characters'],
    ['{s:repeat:2000000000}', 'characters'],
    ['{l}{l}', 'characters'],
    ['{if s}'.repeat(11) + '{/if}'.repeat(11), 'depth'],
    ['{s:=?:'.repeat(11) + '}'.repeat(11), 'depth'],
    ['x'.repeat(501), 'source'],
  ])('stops %j at the limit on %s', (template, limit) => {
    const engine = engineWith({ limits: { steps: 1000, characters: 1500, depth: 10, source: 500 } });
    const error = errorOf(() => engine.template(template).render({ l: hundred, s: 'x' }));
    expect(error.code).toBe('limit');
    expect(error.message).toContain(`limits.${limit}`);
  });

  it('counts what escaping adds, and starts afresh with each run', () => {
    const template = engineWith({ limits: { characters: 100 } }).template('{s}', { escape: 'html' });
    expect(errorOf(() => template.render({ s: '&'.repeat(30) })).code).toBe('limit');
    for (let run = 0; run < 3; run++) expect(template.render({ s: 'x'.repeat(90) })).toHaveLength(90);
  });

  it('takes a long flat template', () => {
    const template = engineWith().template('{a},{if a}.{/if}'.repeat(5000));
    expect(template.render({ a: 1 })).toBe('1,.'.repeat(5000));
  });
});
