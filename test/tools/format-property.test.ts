import { createEngine, RulewrightError } from 'rulewright';
import { expect, it } from 'vitest';
import { Expressions } from '../fuzz/expressions.mjs';
import { hostPlugin, someFacts } from '../fuzz/facts.mjs';
import { mutate } from '../fuzz/mutate.mjs';
import { Random } from '../fuzz/random.mjs';
import { ruleFile } from '../fuzz/rule-files.mjs';
import { NOW } from '../support/engines.js';

const FILES = Number(process.env.FORMAT_FILES ?? 300);
const MARKED_COMMENT = /\/\* c\d+ \*\/|\/\/ c\d+/g;

const limits = { steps: 20_000, characters: 100_000 };
const engine = createEngine({ plugins: [hostPlugin(() => {})], now: NOW, seed: 1, limits });
const commands = engine.commands().filter(({ kind, plugin }) => kind === 'command' && plugin !== 'host');
const others = { 'other.rules': 'let shared = 2', 'table.csv': 'n,s,then fee\n<2,a|b,1.5\n2..10,*,3' };

/** The text with comments and odd space put in, and some space taken out. */
function untidy(text, random) {
  let count = 0;
  const rarity = random.pick([6, 20, 60]);
  const block = () => `/* c${count++} */`;
  const line = () => ` // c${count++}\n`;
  return text.replace(/\n|(?<=[,:([{&|]) ?| (?=[:&)}])| /g, (space, at) => {
    if (!random.oneIn(space === '\n' ? 3 : rarity)) return space;
    if (space === '\n') return random.pick(['\n\n\n', '\n\t', line, () => `\n${line()}`, () => `\n${block()}`]);
    const mayBreak = /^, |^ [:&]/.test(text.slice(at - 1, at + 1)) || /^ [:&]/.test(text.slice(at, at + 2));
    return random.pick(['', '  ', '\t', block, ...(mayBreak ? ['\n', '\n\n ', line] : [])]);
  });
}

async function settled(work) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof RulewrightError) || error.message.includes('cannot be laid out')) throw error;
    return { errors: error.diagnostics.map(({ code }) => code) };
  }
}

/** All that can be seen of a file, apart from lines and columns. */
function behaviour(text, bareWords, facts) {
  return settled(async () => {
    const book = engine.load(text, { file: 'main.rules', read: (path) => others[path], bareWords });
    const seen = [book.reads, (await book.testAsync()).tests.map(({ name, passed }) => [name, passed])];
    for (const name of book.sets) {
      const { fired, ...outcome } = await settled(() => book.runAsync(name, facts, { trace: true }));
      seen.push({
        ...outcome,
        fired: fired?.map(({ label }) => label),
        trace: outcome.trace?.map(({ passed }) => passed),
      });
    }
    for (const name of book.templates) seen.push(await settled(() => book.renderAsync(name, facts)));
    return seen;
  });
}

it('is idempotent, and keeps the meaning and the comments', { timeout: 600_000 }, async () => {
  const counts = { formatted: 0, ran: 0, comments: 0 };
  for (let seed = 1; seed <= FILES; seed++) {
    const random = new Random(seed);
    const messy = untidy(ruleFile(new Expressions(random, commands)), random);
    const text = random.oneIn(4) ? mutate(messy, random) : messy;
    const bareWords = random.oneIn(8);
    const facts = someFacts(random);
    const before = await behaviour(text, bareWords, facts);
    const formatted = await settled(() => engine.formatRules(text, { bareWords }));
    const context = `seed ${seed}:\n${text}`;
    if (formatted.errors) {
      expect(before.errors, context).toEqual(expect.arrayContaining(formatted.errors));
      continue;
    }
    expect(engine.formatRules(formatted, { bareWords }), context).toBe(formatted);
    expect(await behaviour(formatted, bareWords, facts), context).toEqual(before);
    expect(formatted.match(MARKED_COMMENT), context).toEqual(text.match(MARKED_COMMENT));
    expect(formatted.replace(/[\s\u200b|,]/g, ''), context).toBe(text.replace(/[\s\u200b|,]/g, ''));
    counts.formatted++;
    counts.ran += Number(!before.errors);
    counts.comments += text.match(MARKED_COMMENT)?.length ?? 0;
  }
  expect(counts.formatted).toBeGreaterThan(FILES / 3);
  expect(counts.ran).toBeGreaterThan(FILES / 10);
  expect(counts.comments).toBeGreaterThan(FILES);
});
