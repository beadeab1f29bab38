// What version 1 gave for these files, it gives for good. Add cases to fixtures/v1, and never change one.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineAction, definePlugin, RulewrightError } from 'rulewright';
import { loadRules } from 'rulewright/files';
import { createSandbox } from 'rulewright/sandbox';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { cliIn } from '../support/cli.js';
import { backEnds } from '../support/engines.js';

const pathOf = (name: string) => fileURLToPath(new URL(`fixtures/v1/${name}`, import.meta.url));
const fixture = (name: string): any[] => JSON.parse(readFileSync(pathOf(`${name}.json`), 'utf8'));
const asJson = (value: unknown) => JSON.parse(JSON.stringify(value));

const host = definePlugin({
  name: 'rentals',
  commands: [
    defineAction({
      name: 'Alert',
      params: { team: z.string(), text: z.string() },
      run: ({ team, text }) => `${team}: ${text}`,
    }),
    defineAction({
      name: 'Book',
      params: { bike: z.string(), due: z.date(), lock: z.boolean().default(true) },
      run: ({ bike, due, lock }) => `${bike} until ${due.toISOString()}${lock ? ', locked' : ''}`,
    }),
  ],
});
const sandbox = await createSandbox({ timeoutMs: 10_000 });

/** The result as JSON, or the error's code. Messages are not part of the promise. */
async function check({ result, error }: any, work: () => unknown) {
  const actual = await (async () => ({ result: asJson(await work()) }))().catch((thrown) => {
    if (thrown instanceof RulewrightError && error) return { error: thrown.code };
    throw thrown;
  });
  expect(actual).toEqual(error ? { error } : { result });
}

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith({ plugins: [host], sandbox });

  test.each(fixture('expressions'))('the expression $text', (row) =>
    check(row, () => engine.evaluate(row.text, row.facts, row.options)),
  );

  test.each(fixture('templates'))('the template $text', (row) =>
    check(row, () => {
      const template = engine.template(row.text, row.compile);
      return row.parse ? template.parse(row.parse) : template.render(row.facts);
    }),
  );

  test.each(fixture('runs'))('run %# of $file', async (row) => {
    const book = await loadRules(engine, pathOf(row.file));
    await check(row, () =>
      row.set ? book.run(row.set, row.facts, row.options) : book.render(row.template, row.facts),
    );
  });

  test("a file's own tests pass", async () => {
    const book = await loadRules(engine, pathOf('rentals.rules'));
    expect(await book.test()).toMatchObject({ passed: 2, failed: 0 });
  });

  test('recorded calls replay', async () => {
    expect(await engine.replay(fixture('calls'))).toEqual([
      'desk: R1',
      'cargo until 2026-06-01T11:00:00.000Z',
      'city until 2026-06-02T00:00:00.000Z, locked',
    ]);
  });
});

test('every standard command keeps its name and the names of its parameters, in order', () => {
  const current = backEnds[0]!.engineWith().commands();
  const offered = current.flatMap(({ name, params }) => {
    const names = params.map((param) => param.name);
    // A later version may add parameters at the end.
    return [...names, ''].map((_, count) => `${name}(${names.slice(0, count).join(', ')})`);
  });
  expect(fixture('commands').filter((signature) => !offered.includes(signature))).toEqual([]);
});

test('the command line keeps its records and exit codes', () => {
  const run = (facts: object) => cliIn(pathOf(''), ['run', 'zones.rules', '--facts', JSON.stringify(facts)]);
  const [good, bad] = [run({ Postcode: '00501', Kilos: 1 }), run({ Postcode: '00501', Kilos: 'heavy' })];
  expect(good.records()).toEqual([{ record: 1, matched: true, value: 'near', fired: [{ line: 2 }], events: [] }]);
  expect(bad.records()).toMatchObject([{ record: 1, error: { code: 'type' } }]);
  expect([good.status, bad.status, cliIn(pathOf(''), ['run', 'absent.rules']).status]).toEqual([0, 1, 2]);
});
