import { createEngine, RulewrightError } from 'rulewright';
import { expect, it } from 'vitest';
import { Expressions } from '../fuzz/expressions.mjs';
import { hostPlugin, someFacts } from '../fuzz/facts.mjs';
import { Random } from '../fuzz/random.mjs';
import { rules } from '../fuzz/rule-files.mjs';
import { NOW } from '../support/engines.js';

const CHAINS = Number(process.env.EXPLAIN_CHAINS ?? 300);

it('tells the outcome of a dry run, and runs no action', { timeout: 600_000 }, async () => {
  const called = new Set();
  const engine = createEngine({ plugins: [hostPlugin((name) => called.add(name))], now: NOW, seed: 1 });
  const commands = engine.commands().filter(({ kind, plugin }) => kind === 'command' && plugin !== 'host');
  const reasons = new Set();
  for (let seed = 1; seed <= CHAINS; seed++) {
    const random = new Random(seed);
    const text = rules(new Expressions(random, commands), '\n');
    const facts = someFacts(random);
    let book;
    try {
      book = engine.load(text);
    } catch (error) {
      if (error instanceof RulewrightError) continue;
      throw error;
    }
    const line = 1 + random.below(text.split('\n').length);
    const { error, answer, matched, value, fired, events, calls, complete } = await book.explainAsync('main', facts, {
      rule: line,
    });
    const dry = await book.runAsync('main', facts, { dryRun: true }).catch(({ diagnostics }) => diagnostics[0]);
    expect(error ?? { matched, value, fired, events, calls, complete }, `seed ${seed}: ${text}`).toEqual(dry);
    expect(answer.reason === 'fired', `seed ${seed}`).toBe(fired.some((rule) => rule.line === answer.rule.line));
    reasons.add(answer.reason);
  }
  expect([...reasons].sort()).toEqual(['check', 'earlier-rule', 'ended', 'fired']);
  expect([called.has('See'), called.has('Do')]).toEqual([true, false]);
});
