import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { summaryOf } from './support.js';

const facts = { s: `<'&">`, t: 'a b/c', u: 'https://x.test/?a=1&b', yes: true, l: ['p', 'q'], n: 5, word: 'lt;' };
const S = '&lt;&#39;&amp;&quot;&gt;';
const T = 'a%20b%2Fc';
const U = 'https://x.test/?a=1&amp;b';

describe.each(backEnds)('$name', ({ engineWith }) => {
  const compile = (template: string) => engineWith().template(template, { escape: 'html' });

  it.each([
    ['<!DOCTYPE html><p>{s} &amp; {s:raw}', `<!DOCTYPE html><p>${S} &amp; <'&">`],
    [`<p a="{s}" b='{s}' c = "{s}">`, `<p a="${S}" b='${S}' c = "${S}">`],
    ['1 < 2 {s}', `1 < 2 ${S}`],
    ['&{word} &{s}', `&&#108;t; &${S}`],
    ['<title>{s}</title><textarea><b>{s}</textarea>', `<title>${S}</title><textarea><b>${S}</textarea>`],
    ['<input {if yes}checked{/if} {if !yes}disabled{/if} value="{s}">', `<input checked  value="${S}">`],
    ['<li{if yes} class="on"{/if}>{s}', `<li class="on">${S}`],
    ['<h{n:5=>1|*=>2}>{s}', `<h1>${S}`],
    ['<p {for x in l}data-x="{x}" {/for}>', '<p data-x="p" data-x="q" >'],
    ['<p style="color: {yes:true=>red|*=>blue}">', '<p style="color: red">'],
    ['{s:=?<i>-</i>:<b>{#}</b>}', `<b>${S}</b>`],
    ['{s,7}|{s:truncate:9}|{s:repeat:1}', `  ${S}|${S}|${S}`],
    ['<upcase><b>{s}x</b></upcase>', `<b>${S}X</b>`],
    ['<a href="{u}">', `<a href="${U}">`],
    ['<a href=" {u}#top" title="{t}">', `<a href=" ${U}#top" title="a b/c">`],
    ['<a href="{u}/{t}">', `<a href="${U}/${T}">`],
    ['<a href="{u}&k={t}&amp;{t}=1">', `<a href="${U}&k=${T}&amp;${T}=1">`],
    ['<A HREF="/p/{t}?q={t:url}&{t}">', `<A HREF="/p/${T}?q=${T}&${T}">`],
    ['<a href="{t}.html"><a href="{t:url}">', `<a href="a b/c.html"><a href="${T}">`],
    ['<a href="mailto:{t}"><a href="sms:{n}">', `<a href="mailto:${T}"><a href="sms:5">`],
    ['<a href="?{for x in l}{x}={t}{if !loop.last}&{/if}{/for}">', `<a href="?p=${T}&q=${T}">`],
    ['<a href="{if yes}{u}{else}/home{/if}">', `<a href="${U}">`],
    ['<a href="{u:=?#:{#}}">', `<a href="${U}">`],
    ['<img src="data:image/png;base64,{t}">', `<img src="data:image/png;base64,${T}">`],
    ['<img srcset="{u} 1x, /i/{t} 2x,{u} 3x">', `<img srcset="${U} 1x, /i/${T} 2x,${U} 3x">`],
    ['<meta name="description" content="{t}">', '<meta name="description" content="a b/c">'],
    ['<meta http-equiv="refresh" content="{n}; URL={u}">', `<meta http-equiv="refresh" content="5; URL=${U}">`],
    ['<meta http-equiv=refresh content="0;url=/?q={t}">', `<meta http-equiv=refresh content="0;url=/?q=${T}">`],
    ['<noscript><img src="/t?{t}"></noscript>{s}', `<noscript><img src="/t?${T}"></noscript>${S}`],
    ['<svg><title>{s}</title><text x="{n}">{s}</text></svg>', `<svg><title>${S}</title><text x="5">${S}</text></svg>`],
    ['<!--[if mso]><table><![endif]-->{s}', `<!--[if mso]><table><![endif]-->${S}`],
    ['<!--[if !mso]><!-->{s}<!--<![endif]-->', `<!--[if !mso]><!-->${S}<!--<![endif]-->`],
    ['<style>a>b {{ }}</style >{s}', `<style>a>b { }</style >${S}`],
    ['<script>f({s:json})</script>', String.raw`<script>f("\u003c'\u0026\"\u003e")</script>`],
    [`<script>/'/.test("//") + a / 2 + {n:json}`, `<script>/'/.test("//") + a / 2 + 5`],
    ["<script>// it's\n/* ` */ `${{{n:json}}}`", "<script>// it's\n/* ` */ `${5}`"],
    ['<svg/><script>[{for x in l}{x:json},{/for}]', '<svg/><script>["p","q",]'],
  ])('%s', (template, page) => expect(compile(template).render(facts)).toBe(page));

  it.each([
    ['<p class={s}>', 'class="{name}"'],
    ['<p class=a{s}>', 'class="{name}"'],
    ['<p {s}>', '{if done}checked{/if}'],
    ['<p a="1"{s}>', '{if done}checked{/if}'],
    ['<h{s}>', '<h{level'],
    ['Bo <{s}>', '&lt;'],
    ['</{s}>', '&lt;'],
    ['<textarea></text{s}', '&lt;'],
    ['<!-- > ^> -> {s} -->', 'comment'],
    ['<!--!> {s}', 'comment'],
    ['<!DOCTYPE {s}>', 'comment'],
    ['<svg><![CDATA[ > {s}', 'comment'],
    ['<b ONCLICK="f({s:json})">', 'data-id'],
    ['<b {if yes}on{/if}click="{s}">', 'data-id'],
    ['<b style="width: {s}">', ':raw'],
    ['<style>{s}</style>', ':raw'],
    ['<xmp>{s}</xmp>', '<pre>'],
    ['<iframe srcdoc="{s}">', 'src'],
    ['<svg><set attributeName="href" to="{s}">', 'fixed text'],
    ['<meta http-equiv="{s}">', 'fixed text'],
    ['<script>{s}</script>', ':json'],
    ['<script></scripts>{s}', ':json'],
    ['<script><!--<script></script>{s}', '<!--'],
    ['<script>"\\"{s:json}"', 'no quotes'],
    ['<script>`\n{s:json}`', 'no quotes'],
    ['<script>/* {s:json} */', 'no quotes'],
    ['<script>// {s:json}', 'no quotes'],
    ['<script>return /[/]{s:json}/', 'no quotes'],
    ['<script>if (a) /{s:json}/', 'no quotes'],
    ['<noscript><script>{s}', ':json'],
    ['<svg><textarea><b onclick="{s}">', 'data-id'],
    ['<a href="javascript:f({s})">', 'data-id'],
    ['<a href=" Java&#x0053;cript&colon;{s}">', 'data-id'],
    ['<a href="java\nscript:{s}">', 'data-id'],
    ['<iframe src="data:text/html,{s}">', 'data-id'],
    ['<a href="&#{s};">', '&amp;'],
    ['<a href="{if yes}/a/{/if}{s}">', 'each branch'],
  ])('refuses the value in %j', (template, hint) => {
    const before = template.slice(0, template.lastIndexOf('{s')).split('\n');
    expect(summaryOf(errorOf(() => compile(template)))).toEqual({
      code: 'unsafe',
      at: `${before.length}:${before.at(-1)!.length + 1}`,
      hint: expect.stringContaining(hint),
    });
  });

  it.each([
    '<a href="{s}://x">',
    '<a href="java{s}:x">',
    '<a href="{s}{t}&#58;x">',
    '<a href="{s}&Tab;t&colon;x">',
    '<a href="{s}{if yes}/{/if}:x">',
    '<meta content="0;url={u}" http-equiv="refresh">',
    '{if yes}<a href="{/if}{s}">',
    '{if yes}<script>{else}<p>{/if}',
    '{for x in l}<a title="{/for}',
    '{yes:true=><!--|*=>}',
  ])('refuses %j', (template) => expect(errorOf(() => compile(template)).code).toBe('unsafe'));

  it.each(['javascript:f()', ' \x01JaVa\tScript\n:f()', 'data:text/html,x', 'vbscript:x', 'file:///x'])(
    'refuses the link %j when it renders',
    (u) => {
      for (const start of ['a href="', 'form action=" ', 'use xlink:href="', 'meta http-equiv="refresh" content="0;']) {
        const template = compile(`<${start}{u}">`);
        expect(summaryOf(errorOf(() => template.render({ u })))).toMatchObject({
          code: 'unsafe',
          at: `1:${start.length + 2}`,
        });
      }
      expect(errorOf(() => compile('<img srcset="a 1x, {u}">').render({ u: `b 2x,${u}` })).code).toBe('unsafe');
    },
  );

  it.each(['HTTP://x', 'mailto:a@x.test', 'tel:+1', '//x', 'a/b:c', '?a:b', 'at 10:30.pdf', ''])(
    'keeps the link %j',
    (u) => {
      expect(compile('<a href="{u}">').render({ u })).toBe(`<a href="${u}">`);
    },
  );
});
