import { appendFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createEngine, defineCommand, definePlugin, type RulewrightError } from 'rulewright';
import { watchRules, type WatchRulesOptions } from 'rulewright/files';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { backEnds } from '../support/engines.js';
import { folderWith, rejectionOf } from './support.js';

const FILES = {
  'main.rules': "include 'parts/rate.rules'\ntable fee from 'fee.csv'\n* : rate * fee()",
  'parts/rate.rules': 'let rate = 1',
  'fee.csv': 'kg,then fee\n*,10',
};

const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

async function watched(files: Record<string, string>, options: WatchRulesOptions = {}, engine = createEngine()) {
  const path = folderWith(files);
  const [reloads, errors]: [unknown[], RulewrightError[]] = [[], []];
  const rules = await watchRules(engine, path('main.rules'), {
    settleMs: 10,
    onReload: (book) => reloads.push(book),
    onError: (error) => errors.push(error),
    ...options,
  });
  onTestFinished(() => rules.close());
  const value = () => rules.book.run('main').value;
  return {
    path,
    rules,
    reloads,
    errors,
    value,
    write: (name: string, text: string) => writeFileSync(path(name), text),
    becomes: (expected: unknown) => eventually(() => expect(value()).toEqual(expected)),
    reports: (says: string) => eventually(() => expect(errors.at(-1)?.message).toContain(says)),
  };
}

it.each([
  ['main.rules', '* : 7', 7],
  ['parts/rate.rules', 'let rate = 2', 20],
  ['fee.csv', 'kg,then fee\n*,30', 30],
])('reloads when %s changes', async (name, text, expected) => {
  const { write, becomes, rules, reloads, errors } = await watched(FILES);
  const old = rules.book;
  write(name, text);
  await becomes(expected);
  expect([reloads.length, reloads[0] === rules.book, errors, old.run('main').value]).toEqual([1, true, [], 10]);
});

it('follows an editor that saves by rename, time after time', async () => {
  const { path, write, becomes, errors } = await watched(FILES);
  for (const fee of [11, 12, 13, 14]) {
    write('fee.tmp', `kg,then fee\n*,${fee}`);
    if (fee % 2 === 0) renameSync(path('fee.csv'), path('fee.bak'));
    renameSync(path('fee.tmp'), path('fee.csv'));
    await becomes(fee);
  }
  expect(errors).toEqual([]);
});

it.each([
  ['main.rules', 'rules main { * : ', 'main.rules'],
  ['main.rules', '', 'has become empty'],
  ['parts/rate.rules', "let rate = 'unfinished", 'rate.rules'],
  ['fee.csv', 'kg,then fee\n*', 'row 2'],
  ['main.rules', "include '../other.rules'", 'outside the folder'],
  ['fee.csv', undefined, 'no such file'],
  ['main.rules', undefined, 'no such file'],
] as const)('keeps the last good book while %s is %j', async (name, text, says) => {
  const { path, write, value, becomes, reports, reloads } = await watched(FILES);
  if (text === undefined) rmSync(path(name));
  else write(name, text);
  await reports(says);
  expect([value(), reloads]).toEqual([10, []]);
  write(
    name,
    FILES[name].replace(/1|fee\(\)/, (found) => (found === '1' ? '2' : '20')),
  );
  await becomes(20);
});

it('waits for a file whose first half would compile', async () => {
  const { path, write, becomes, reloads } = await watched({ 'main.rules': '* : 0' }, { settleMs: 1000 });
  write('main.rules', '* : 1');
  for (const digit of '234') {
    await sleep(30);
    appendFileSync(path('main.rules'), digit);
  }
  await becomes(1234);
  expect(reloads).toHaveLength(1);
});

it('watches an include that is named before it exists', async () => {
  const { write, becomes, reports } = await watched({ 'main.rules': '* : 0' });
  write('main.rules', "include 'new.rules'\n* : n");
  await reports('new.rules');
  for (const n of [1, 2]) {
    write('new.rules', `let n = ${n}`);
    await becomes(n);
  }
});

it.skipIf(process.platform === 'win32')('follows a swapped symbolic link, but not out of the root', async () => {
  const outside = folderWith({ 'n.rules': 'let n = 3' });
  const files = { 'main.rules': '* : 0', 'v1/n.rules': 'let n = 1', 'v2/n.rules': 'let n = 2' };
  const { path, write, value, becomes, reports } = await watched(files);
  const pointAt = (target: string) => {
    symlinkSync(target, path('next'));
    renameSync(path('next'), path('current'));
  };
  pointAt('v1');
  write('main.rules', "include 'current/n.rules'\n* : n");
  await becomes(1);
  pointAt('v2');
  await becomes(2);
  pointAt(outside(''));
  await reports('a symbolic link leads outside');
  expect(value()).toBe(2);
});

it('goes on after onReload throws', async () => {
  const onReload = () => Promise.reject(new Error('The log is full.'));
  const { write, becomes, reports } = await watched(FILES, { onReload });
  write('main.rules', '* : 1');
  await reports('The log is full.');
  write('main.rules', '* : 2');
  await becomes(2);
});

it('does nothing once closed', async () => {
  const { rules, write, value, reloads, errors } = await watched(FILES);
  write('main.rules', '* : 1');
  await rules.close();
  await sleep(100);
  expect([value(), reloads, errors]).toEqual([10, [], []]);
});

it.each<[string, WatchRulesOptions, string]>([
  ['a = 1 : 2', {}, 'syntax'],
  ['* : 1', { settleMs: -1 }, 'arguments'],
  ['* : 1', { onreload() {} } as WatchRulesOptions, 'arguments'],
  ['* : 1', { onError: 'log' as never }, 'arguments'],
])('rejects %j with %j', async (text, options, code) => {
  const path = folderWith({ 'main.rules': text });
  expect((await rejectionOf(watchRules(createEngine(), path('main.rules'), options))).code).toBe(code);
});

describe.each(backEnds)('$name', ({ engineWith }) => {
  it('takes every outcome from one whole valid version, through many rewrites', async () => {
    const commands = [defineCommand({ name: 'Pause', run: async () => sleep(3, true) })];
    const engine = engineWith({ plugins: [definePlugin({ name: 'pause', commands })] });
    const versionOf = (n: number) => ({
      'main.rules': `include 'n.rules'\ntable t from 't.csv'\nPause() : [${n}, Pause() && n, Pause() && t()]`,
      'n.rules': `let n = ${n}`,
      't.csv': `x,then n\n*,${n}`,
    });
    const { rules, write, errors } = await watched(versionOf(0), { settleMs: 2 }, engine);
    const outcomes: number[][] = [];
    let [isWriting, overtaken] = [true, 0];
    const runners = Array.from({ length: 8 }, async () => {
      while (isWriting) {
        const { book } = rules;
        outcomes.push((await book.runAsync('main')).value as number[]);
        if (book !== rules.book) overtaken++;
      }
    });

    const isBroken = (n: number) => n % 3 === 1;
    const last = 60;
    for (let n = 1; n <= last; n++) {
      const files = Object.entries(versionOf(n));
      files.forEach(([name, text], at) =>
        write(
          name,
          isBroken(n) && at === Math.floor(n / 3) % files.length ? text.slice(0, -String(n).length - 1) : text,
        ),
      );
      const errorsBefore = errors.length;
      // Some versions are waited for, and the others are overwritten while they may be loading.
      if (n % 5 !== 0) await sleep(n % 7);
      else if (isBroken(n)) await eventually(() => expect(errors.length).toBeGreaterThan(errorsBefore));
      else await eventually(() => expect(outcomes.at(-1)![0]).toBe(n));
    }
    isWriting = false;
    await Promise.all(runners);

    expect(outcomes.filter(([a, b, c]) => a !== b || b !== c || isBroken(a!))).toEqual([]);
    expect(new Set(outcomes.map(([n]) => n)).size).toBeGreaterThan(8);
    expect(overtaken).toBeGreaterThan(0);
  });
});
