import fc from 'fast-check';
import { parse, type DefaultTreeAdapterTypes } from 'parse5';
import { RulewrightError } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { backEnds } from '../support/engines.js';
import { SEEDED } from './support.js';

type Node = DefaultTreeAdapterTypes.Node;

const joined = (pieces: readonly string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((chosen) => chosen.join(''));

const hostile = joined(
  `< > " ' \` = / & # ; : - ! \\ --> ]]> <b> </script> </title> </textarea> <!-- lt; colon; &#58; javascript java script:
  data: onclick=x \u2028 \ud800 é`
    .split(/[ \n]+/)
    .concat(' ', '\t', '\n'),
  5,
);

const markup = joined(
  `{a} {a} {b} {b} {a:json} < > > " " ' = / & : - <p> <b <a </a> <a_href=" <img_src=' _title=" _id= _onclick=" _style=" ">
  <!-- --> <! <script> </script> <style> </style> <title> </title> <textarea> </textarea> <noscript> </noscript> <iframe>
  <svg> </svg> <math> <desc> <![CDATA[ ]]> java script _ {if_c}"{/if} {if_c}_x{/if} {if_c}<i>{else}&{/if} {for_x_in_l}{x}/{/for}`
    .split(/\s+/)
    .map((piece) => piece.replaceAll('_', ' ')),
  9,
);

function nodesOf(node: Node): Node[] {
  return [node, ...('childNodes' in node ? node.childNodes.flatMap(nodesOf) : [])];
}

function elementsOf(page: string, scriptingEnabled = true) {
  return nodesOf(parse(page, { scriptingEnabled })).filter((node) => 'tagName' in node);
}

function textOf(element: Node): string {
  return nodesOf(element)
    .map((node) => ('value' in node ? node.value : ''))
    .join('');
}

/** Everything that a value must have no say in. */
function structureOf(page: string, scriptingEnabled: boolean): unknown {
  return nodesOf(parse(page, { scriptingEnabled })).flatMap((node): unknown[] => {
    if ('data' in node) return [node.data];
    if (!('tagName' in node)) return [];
    const attributes = node.attrs.map(({ name, value }) => {
      if (name === 'href' || name === 'src') return [name, isCode(value)];
      return name === 'onclick' || name === 'style' ? [name, value] : name;
    });
    return [[node.tagName, attributes]];
  });
}

function isCode(link: string): boolean {
  const base = 'https://example.test/';
  return URL.canParse(link, base) && /^(?:javascript|data):/.test(new URL(link, base).protocol);
}

function unlessUnsafe<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof RulewrightError && error.code === 'unsafe') return undefined;
    throw error;
  }
}

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith();
  const compile = (template: string) => engine.template(template, { escape: 'html' });

  it('gives a browser back each value as it was', () => {
    const template = compile(
      `<title>{v}</title><p title='{v}'>&{v}</p><textarea>.{v}</textarea><a href="/?q={v}"></a><script>{v:json}</script>`,
    );
    const property = fc.property(hostile, (v) => {
      const [, , title, , p, textarea, a, script] = elementsOf(template.render({ v }));
      expect([textOf(title!), p!.attrs[0]!.value, textOf(p!), textOf(textarea!)]).toEqual([v, v, `&${v}`, `.${v}`]);
      expect(new URL(a!.attrs[0]!.value, 'https://example.test').searchParams.get('q')).toBe(
        v.replaceAll('\ud800', '\uFFFD'),
      );
      expect(JSON.parse(textOf(script!))).toBe(v);
    });
    fc.assert(property, SEEDED);
  });

  it('lets no value change the structure of any template that compiles', () => {
    let compared = 0;
    const property = fc.property(markup, hostile, hostile, fc.boolean(), (text, a, b, c) => {
      // The dots and the body keep the tree from depending on whether a value is blank.
      const template = unlessUnsafe(() => compile(`<body>.${text}."'>.`));
      const page = unlessUnsafe(() => template?.render({ a, b, c, l: [a, b] }));
      if (page === undefined || !/\{[abx]/.test(text)) return;
      const harmless = unlessUnsafe(() =>
        template!.render({ a: a.replace(/[^]/g, 'x'), b: b.replace(/[^]/g, 'x'), c, l: [a, b].map((v) => v && 'x') }),
      )!;
      for (const scripting of [true, false])
        expect(structureOf(page, scripting)).toEqual(structureOf(harmless, scripting));
      compared++;
    });
    fc.assert(property, { ...SEEDED, numRuns: 1500 });
    expect(compared).toBeGreaterThan(150);
  });
});
