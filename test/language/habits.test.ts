import { createEngine } from 'rulewright';
import { cache, retry, timeout } from 'rulewright/plugins';
import { createSandbox } from 'rulewright/sandbox';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf } from '../support/engines.js';

const sandbox = await createSandbox();

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith({ sandbox });
  const when = new Date('2026-03-28T14:05:00Z');

  it.each([
    ['dd-mmm-yyyy', '28-Mar-2026'],
    ['d mmmm yyyy', '28 March 2026'],
    ['m/d/yyyy', '3/28/2026'],
    ['M/d m', '3/28 5'],
    ['h:mm AM/PM', '2:05 PM'],
    ['dd.MM HH:MM', '28.03 14:05'],
  ])("a spreadsheet's date format %s gives %s", (spec, text) => expect(engine.apply(when, spec)).toBe(text));

  it.each([
    [when, 'TT.MM.JJJJ', 'dd.MM.yyyy'],
    [when, 'jj/mm/aaaa', 'dd.MM.yyyy'],
    [19.9, '0,00', '#,##0.00'],
    [19.9, '#.##0,00 €', '#,##0.00'],
  ])('a format of another language is refused: %s as %s', (value, spec, hint) => {
    expect(errorOf(() => engine.apply(value, spec)).diagnostics[0]).toMatchObject({
      code: 'format',
      hint: expect.stringContaining(hint),
    });
  });

  it.each([
    [when, 'UTC', '2026-03-28T14:05:00.000Z'],
    [when, 'America/St_Johns', '2026-03-28T11:35:00.000-02:30'],
    [new Date('1850-01-01T00:00Z'), 'Europe/Berlin', '1850-01-01T00:00:00.000Z'],
    [new URL('https://example.com/a?b=1'), 'UTC', 'https://example.com/a?b=1'],
  ])('%s with no spec in %s is %s', (value, timeZone, text) => {
    expect(engine.template('{value}').render({ value }, { timeZone })).toBe(text);
  });

  const facts = z.object({
    tier: z.enum(['a', 'b']).default('a'),
    note: z.string().nullable().default('none'),
    client: z.object({ level: z.string().default('basic'), count: z.number() }),
    items: z.array(z.object({ isOk: z.boolean().default(true) })),
  });

  it.each([
    ['tier', 'a'],
    ['note', null],
    ['client.level', 'basic'],
    ['[EVAL]client.level[/EVAL]', 'basic'],
    ['[EVAL]client.count + 1[/EVAL]', 6],
    ['[EVAL]facts.client.count + 1[/EVAL]', 6],
    ['(items ?? []).All(i => i.isOk)', true],
    ['items.Concat([]).Map(i => i.isOk)', [true]],
  ])('a declared fact has one value however it is read: %s', (text, value) => {
    const given = { tier: null, note: null, client: { count: '5' }, items: [{}] };
    expect(engine.chain(`* : ${text}`, { facts }).run(given).value).toEqual(value);
    expect(given.items).toEqual([{}]);
  });

  const dates = 'facts { placed: date, due: date }';
  const addresses = 'facts { ship?: { n: number, zip?: text }, bill: { n: number, zip?: text } }';

  it.each([
    [`${dates}\n* : placed <= due`, { placed: '2026-01-31T15:00', due: '2026-01-31' }, true],
    [`${dates}\n* : placed <= due`, { placed: '2026-02-01T00:00', due: '2026-01-31' }, false],
    [`${dates}\n* : due >= placed`, { placed: '2026-01-31T15:00', due: '2026-01-31T00:00' }, false],
    [`${addresses}\n* : [(ship ?? bill).n, (ship ?? bill).zip]`, { bill: { n: '1' } }, [1, null]],
    ['let vat = 0.19\n* : VAT', { VAT: 19 }, 19],
    ['let vat = 0.19\n* : VAT', {}, 0.19],
    ['* : [2].Map(price => price * Price)', { Price: 5 }, [10]],
    ['* : [Floor((1 + 1 / 3) * 3), 1 / 3 * 1 == 1 / 3, 1 / 49 * 49]', {}, [4, true, 1]],
    ["table main from 't.csv'", { ip: '192.168.100.200' }, 'block'],
  ])('%j on %j gives %j', (text, given, value) => {
    const read = () => 'ip,then r\n192.168.100.200,block\n10.0.0.1,block\n*,allow';
    expect(engine.load(text, { read }).run('main', given).value).toEqual(value);
  });

  it.each([
    ['<upcase>a&nbsp;<a href="/x/{n}" title="{n}">{n} b</a></upcase>', 'A&nbsp;<a href="/x/bo" title="bo">BO B</a>'],
    ['<p title="<upcase>a {n}</upcase>">', '<p title="A BO">'],
    ['<upcase>1 < x</upcase>', '1 < X'],
  ])('a tag leaves the markup of a page alone: %s', (text, page) => {
    expect(engine.template(text, { escape: 'html' }).render({ n: 'bo' })).toBe(page);
  });

  it('bounds a quoted value with its escapes', () => {
    const { message } = errorOf(() => engine.evaluate('x * 2', { x: '\u202e'.repeat(1000) })).diagnostics[0];
    expect(message).toContain(`'${'\\u202e'.repeat(10)}…'`);
  });

  it('takes a logging template as it is', () => {
    expect(engine.format('{Name:l} got {Fault}', 'Bo', new RangeError('late'))).toBe('Bo got RangeError: late');
  });

  it('a default leaves no gap', () => {
    expect(engine.load("tier == 'a' : 1 | tier == 'b' : 2", { facts }).check().diagnostics).toEqual([]);
  });

  const withTable = (rule, table) => () => engine.load(`table t from 't.csv'\n${rule}`, { read: () => table });

  it.each([
    [withTable('t().prise : 1', 'x,then price,then tax\n*,1,2'), "Did you mean 'price'?"],
    [() => engine.load(`${addresses}\n* : (ship ?? bill).zap`), "Did you mean 'zip'?"],
    [withTable('', 'x,then y\n=> 800,1'), "'=>' is not a comparison"],
    [() => engine.evaluate('ROUNDUP(1.2)'), 'Ceiling(x)'],
    [() => engine.evaluate('Math.round(total)', { total: 1 }), 'with no Math'],
    [() => engine.evaluate('`Hi ${name}`', { name: 'Bo' }), "$'Hi {name}'"],
    [() => engine.evaluate('[Unit Price]'), 'backticks'],
    [() => engine.chain('* : =IF(a, 1, 2)'), 'Leave out the ='],
    [() => engine.load('rules/shop.rules'), 'loadRules'],
    [() => engine.template('<style>p { margin: 0 }</style>', { escape: 'html' }), 'double them'],
    [() => engine.template('{a}', { html: true }), 'facts, escape and delimiters'],
    [() => engine.template('{a}', { locale: 'de-DE' }), 'Give it to a run'],
  ])('says what to type for mistake %#', (work, words) => expect(errorOf(work).message).toContain(words));
});

it.each([
  [() => retry({ commands: [], attempts: 2, delay: 5 }), 'delayMs'],
  [() => timeout({ commands: [], ms: 5, seconds: 1 }), 'commands and ms'],
  [() => cache({ commands: [], ms: 5, size: 1 }), 'max'],
  [() => createEngine({ plugins: [retry({ commands: [], attempts: 2 })] }), 'interceptors: ['],
])('a misused interceptor is refused: %#', (work, words) => expect(errorOf(work).message).toContain(words));
