import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf } from '../support/engines.js';
import { summaryOf } from './support.js';

describe.each(backEnds)('$name', ({ engineWith }) => {
  it.each<[template: string, at: string, hint: string]>([
    ['one }', '1:5', '}}'],
    ['one\n  {two', '2:3', '{{'],
    ['Dear {name,\nyou owe {sum}', '1:11', '{name,10}'],
    ['{a:N2', '1:1', 'Add the }'],
    ['{}', '1:1', '{name}'],
    ['{a,wide}', '1:3', '{name,10}'],
    ['{Cost $:N2}', '1:7', '{`Cost $`}'],
    ['{a | upper}', '1:4', '{name:upper}'],
    ['{Research and Development}', '1:2', '`Research and Development`'],
    ['{if a = 1}x{/if}', '1:7', '=='],
    ['x{if a}y', '1:2', '{/if}'],
    ['{for a in l}\n{if a}\n{/for}', '3:1', '{/if}'],
    ['{if a}1{else}2{else}3{/if}', '1:15', '{/if}'],
    ['{/for}', '1:1', 'Remove it'],
    ['{#each l}x{/each}', '1:2', '{for item in items}'],
    ['{if a}x{endif}', '1:9', '{/if}'],
    ['{for a of l}x{/for}', '1:8', '{for item in items}'],
    ['<upcase>x', '1:1', '</upcase>'],
    ['{a:=1?yes}', '1:4', '=1?yes:no'],
    ['{a:=1?10:30:later}', '1:12', '\\:'],
    ['{a:>{b}?x:y}', '1:5', 'a > b'],
    ['{a:x=>1|y}', '1:9', 'key=>text'],
    ['{a:x=>1|x=>2}', '1:9', 'Remove one'],
    ['{a:{b}}', '1:4', 'Format(value, format)'],
    ['{n:plural:item|items}', '1:4', 'one=>item'],
    ['{@}', '1:2', '{@Date'],
    ['a [EVAL]1', '1:3', '[/EVAL]'],
  ])('%j is malformed at %s', (template, at, hint) => {
    expect(summaryOf(errorOf(() => engineWith().template(template)))).toEqual({
      code: 'syntax',
      at,
      hint: expect.stringContaining(hint),
    });
  });

  it('reports every mistake at once', () => {
    const { diagnostics } = errorOf(() => engineWith().template('{a +}\n}\n{b,x}'));
    expect(diagnostics.map(({ line }) => line)).toEqual([1, 2, 3]);
  });

  it.each<[template: string, facts: unknown, code: string, at: string]>([
    ['Hi\n  {nmae}', { name: 1 }, 'missing-fact', '2:4'],
    ['{a:=1?\n{b}:}', { a: 1 }, 'missing-fact', '2:2'],
    ['x\n{a:S|M}', { a: 'L' }, 'choice', '2:1'],
    ['x\n{a:wrong}', { a: 1 }, 'format', '2:1'],
  ])('%j with %j fails with %s at %s', (template, facts, code, at) => {
    const compiled = engineWith().template(template);
    expect(summaryOf(errorOf(() => compiled.render(facts)))).toMatchObject({ code, at });
  });

  it.each(['E-Mail', 'first-name', 'net/gross'])('offers backticks for the fact %s', (name) => {
    const declared = z.object({ [name]: z.string() });
    const errors = [
      errorOf(() =>
        engineWith()
          .template(`{${name}}`)
          .render({ [name]: 'x' }),
      ),
      errorOf(() => engineWith().template(`{${name}}`, { facts: declared })),
    ];
    for (const error of errors) expect(summaryOf(error).hint).toContain(`\`${name}\``);
  });

  it.each<[object, string]>([
    [{ escape: 'HTML5' }, 'html'],
    [{ delimiters: ['', '}'] }, 'delimiters'],
    [{ delimiters: '${}' }, 'delimiters'],
    [{ delimiters: ['<', ''] }, 'delimiters'],
    [{ delimiters: ['<', ' '] }, 'delimiters'],
    [{ delimiters: ['{{ ', ' }}'] }, 'delimiters'],
    [{ delimiters: ['<'] }, 'delimiters'],
    [{ delimiters: [1, 2] }, 'delimiters'],
  ])('refuses the options %j', (options, says) => {
    expect(errorOf(() => engineWith().template('{a}', options)).message).toContain(says);
  });
});
