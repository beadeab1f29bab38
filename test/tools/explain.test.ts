import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { lines, shop } from './support.js';

const RULES = lines(
  "let gold = tier == 'gold' && !blocked",
  'rules fee {',
  '  @free gold && total >= 50 : 0',
  '  @heavy weight > 20',
  "    && country in ['NO']    : 49.9",
  '  @rest *                   : 4.9',
  '}',
  'rules checkout {',
  "  @blocked blocked  : Notify('risk') : Emit('held', total) : 'held'",
  '  @ticket complaint : Ticket() : #.id',
  '  *                 : total + fee()',
  '}',
);
const FACTS = { tier: 'gold', total: 42.5, weight: 1, country: 'DE' };

const reasons = ({ decidedBy }) =>
  decidedBy.map(({ text, values }) => `${text}: ${values.map(({ text, value }) => `${text}=${value}`)}`);

describe.each(backEnds)('$name', ({ engineWith }) => {
  const { plugins, ran } = shop();
  const engine = engineWith({ plugins });
  const book = engine.load(RULES, { file: 'shop.rules' });

  it('gives each rule tried, with the part that decided it', () => {
    const { trace, lets, ...outcome } = book.explain('FEE', FACTS);
    expect(outcome).toMatchObject({ set: 'fee', matched: true, value: 4.9, fired: [{ label: 'rest', line: 6 }] });
    expect(trace[0]).toMatchObject({ text: '@free gold && total >= 50 : 0', file: 'shop.rules', passed: false });
    expect(trace.map(reasons)).toEqual([['total >= 50: total=42.5'], ['weight > 20: weight=1'], ['*: ']]);
    expect(lets).toMatchObject([{ name: 'gold', value: true, from: [{ value: 'gold' }, { absent: true }] }]);
  });

  it('follows calls into other sets', () => {
    const { trace, value } = book.explain('checkout', FACTS);
    expect(value).toBe(47.4);
    expect(trace[2].inner.map(({ set, value }) => [set, value])).toEqual([
      ['fee', undefined],
      ['fee', undefined],
      ['fee', 4.9],
    ]);
  });

  it('lists the calls and runs no action, whatever the options say', async () => {
    const explanation = await book.explainAsync('checkout', { blocked: true, total: 3 }, { dryRun: false });
    expect(explanation).toMatchObject({
      calls: [{ command: 'Notify', args: { team: 'risk', text: '' } }],
      events: [{ name: 'held', data: 3 }],
      value: 'held',
      complete: true,
    });
    expect(book.explain('checkout', { complaint: true })).toMatchObject({
      calls: [{ command: 'Ticket' }],
      complete: false,
    });
    expect(ran).toEqual([]);
  });

  it.each([
    ['blocked : 1', { bloked: true }, [{ path: 'blocked', near: 'bloked' }]],
    ['a.tier != null : 1', { a: { teir: 1 } }, [{ path: 'a.tier', near: 'teir' }]],
    ['* : discount ?? 0', { discont: 5 }, [{ path: 'discount', near: 'discont' }]],
    ['items.Any(i => !i.fragile) : 1', { items: [{ fragil: 1 }] }, [{ path: 'i.fragile', near: 'fragil' }]],
    ['let member = true\nmembr : 1', {}, [{ path: 'membr', near: 'member' }]],
    ['coupon : 1', { country: 'DE' }, [{ path: 'coupon' }]],
    ['coupon : 1', { coupon: null, cupon: 1 }, []],
  ])('points out what is absent in %s', (text, facts, absent) => {
    expect(engine.load(text).explain('main', facts).absent).toEqual(absent);
  });

  it('gives an error as a result, with what came before it', () => {
    const { error, trace, complete, matched } = book.explain('fee', { tier: 'basic', wieght: 3 });
    expect(error).toMatchObject({ code: 'missing-fact', line: 4, hint: "Did you mean 'wieght'?" });
    expect([complete, matched, trace.map(({ failed }) => failed)]).toEqual([false, false, [undefined, true]]);
  });

  it.each([
    ['fee', 'rest', FACTS, 'fired', true],
    ['fee', '@FREE', FACTS, 'check', false],
    ['fee', 5, FACTS, 'check', false],
    ['fee', '6', { ...FACTS, total: 60 }, 'earlier-rule', true],
    ['fee', 'heavy', { ...FACTS, total: 60 }, 'earlier-rule', false],
    ['checkout', 'rest', FACTS, 'fired', true],
    ['checkout', 'free', { ...FACTS, blocked: true }, 'not-called', false],
    ['checkout', 'rest', { complaint: true }, 'ended', true],
    ['fee', 'rest', { tier: 'basic' }, 'ended', true],
  ])('in %s, rule %s on %j: %s', (set, rule, facts, reason, passed) => {
    const { answer, ...rest } = book.explain(set, facts, { rule });
    expect(answer).toMatchObject({ reason, rule: { passed } });
    expect(answer.instead?.label).toBe(reason === 'earlier-rule' ? 'free' : undefined);
    expect(rest).toEqual(book.explain(set, facts));
  });

  it('names every unmet condition, but none that an earlier one guards', () => {
    const { answer } = book.explain('fee', { ...FACTS, tier: 'basic', blocked: true }, { rule: 'free' });
    expect(reasons(answer.rule)).toEqual([
      "tier == 'gold': tier=basic",
      '!blocked: blocked=true',
      'total >= 50: total=42.5',
    ]);
    const guarded = engine.load('@a n != 0 && 1 / n > 2 : 1').explain('main', { n: 0 }, { rule: 'a' });
    expect([guarded.error, reasons(guarded.answer.rule)]).toEqual([undefined, ['n != 0: n=0']]);
  });

  it('says that a passing rule of a unique set did not fire', () => {
    const { answer, error } = engine.load('rules r (unique) { @a * : 1 | * : 2 }').explain('r', {}, { rule: 'a' });
    expect([answer.reason, error.code]).toEqual(['ended', 'conflict']);
  });

  it('waits for commands only when asked to', async () => {
    const slow = engine.load("Stock('abc') > 5 : 1 | @b Stock('a') > 1 && Stock('ab') > 2 : 2");
    expect(errorOf(() => slow.explain('main')).message).toContain('explainAsync');
    expect((await slow.explainAsync('main', {}, { rule: 'b' })).answer.rule.decidedBy).toHaveLength(2);
  });

  it('hands over no value that is too large to write out', () => {
    const doubled = Array.from({ length: 40 }, (_, n) => `let a${n + 1} = [a${n}, a${n}]`);
    const explanation = engine.load(lines('let a0 = 1', ...doubled.slice(0, 30), 'a30 : 1')).explain('main', {});
    expect(explanation.error.code).toBe('limit');
    const traced = errorOf(() =>
      engine.load(lines('let a0 = 1', ...doubled, 'a40 : 1')).run('main', {}, { trace: true }),
    );
    expect(traced.code).toBe('limit');
  });

  it.each([
    [() => book.explain('fee', {}, { rule: 'fre' }), 'unknown-name', "Did you mean 'free'?"],
    [() => book.explain('fee', {}, { rule: 99 }), 'unknown-name', 'no rule on line 99'],
    [() => book.explain('fee', {}, { rule: {} }), 'arguments', 'a label or a line'],
    [() => book.explain('fee', {}, { rules: 'free' }), 'arguments', "Did you mean 'rule'?"],
    [() => book.explain('fe'), 'unknown-name', "Did you mean 'fee'?"],
    [() => book.explain('fee', '{}'), 'arguments', 'JSON.parse'],
    [() => book.explain('fee', {}, { signal: AbortSignal.abort() }), 'aborted', 'aborted'],
    [() => engine.load('@a x : 1\n@a y : 2').explain('main', {}, { rule: 'a' }), 'conflict', "line 2 in 'main'"],
  ])('refuses wrong use %#', (work, code, words) => {
    expect(errorOf(work)).toMatchObject({ code, message: expect.stringContaining(words) });
  });
});
