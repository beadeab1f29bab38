import { defineAction, defineCommand } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf } from '../support/engines.js';

const overload = (tag: string, params, more = {}) => defineCommand({ name: 'F', params, run: () => tag, ...more });

const number = overload('number', { x: z.number() });
const text = overload('text', { x: z.string() });
const date = overload('date', { x: z.date() });
const anything = overload('anything', { x: z.unknown() });
const two = overload('two', { x: z.number(), y: z.number() });
const variadic = overload('variadic', { x: z.array(z.number()) }, { rest: 'x' });

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engineOf = (...commands) => engineWith({ plugins: [{ name: 'p', commands }] });

  it.each([
    ['by count', [number, two], ['1', '2'], 'two'],
    ['by type', [number, text, date], ['Now()'], 'date'],
    ['exact before converted', [number, text], ["'5'"], 'text'],
    ['converted when nothing is exact', [number, date], ["'2026-05-01'"], 'date'],
    ['fixed before variadic', [variadic, two], ['1', '2'], 'two'],
    ['variadic for the rest', [variadic, two], ['1', '2', '3'], 'variadic'],
    ['specific before unknown', [anything, number], ['1'], 'number'],
    ['unknown for the rest', [anything, number], ['null'], 'anything'],
  ])('chooses %s, in any order and whenever the types are known', (_, commands, args, winner) => {
    for (const engine of [engineOf(...commands), engineOf(...commands.toReversed())]) {
      const list = engine.evaluate(`[${args.join()}]`);
      const calls = `[F(${args.join()}), F(${args.map((_, index) => `list[${index}]`).join()}), F(...list)]`;
      expect(engine.evaluate(calls, { list })).toEqual([winner, winner, winner]);
    }
  });

  it('chooses by name', () => {
    expect(engineOf(number, overload('code', { code: z.string() })).evaluate("F(x: '5')")).toBe('number');
  });

  it('chooses anew for each value at one call', () => {
    expect(engineOf(number, text).evaluate('list.Map(x => F(x))', { list: [1, 'a', 2] })).toEqual([
      'number',
      'text',
      'number',
    ]);
  });

  it.each(['F(true)', 'F(x)', 'F()'])('lists the signatures when none fits %s', (call) => {
    const error = errorOf(() => engineOf(number, date).evaluate(call, { x: true }));
    expect(error.code).toBe('arguments');
    expect(error.diagnostics[0].hint).toMatch(/F\(x: number\)\s+F\(x: date\)/);
  });

  it("tries a host's overload before the standard ones, even one that needs converting", () => {
    const engine = engineOf(overload('host', { x: z.number() }, { name: 'Trim' }));
    expect(engine.evaluate("[Trim('5'), Trim(x), Trim(' a ')]", { x: '5' })).toEqual(['host', 'host', 'a']);
  });

  it('refuses a check that may reach an action, and allows one that cannot', () => {
    const engine = engineOf(number, defineAction({ name: 'F', params: { x: z.array(z.unknown()) }, run() {} }));
    expect(engine.chain('F(1) : #').run().value).toBe('number');
    expect(errorOf(() => engine.chain('F(x) : #')).code).toBe('effect');
  });
});
