import { defineCommand, definePlugin, lambda } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds } from '../support/engines.js';

const params = { items: z.array(z.unknown()), test: lambda() };
const plugin = definePlugin({
  name: 'lists',
  commands: [
    defineCommand({ name: 'Later', params: { value: z.unknown() }, run: async ({ value }) => value }),
    defineCommand({ name: 'Hasty', params, run: ({ items, test }) => items.filter(test) }),
    defineCommand({ name: 'Patient', params, run: ({ items, test }) => Promise.all(items.map(test)) }),
  ],
});

describe.each(backEnds)('a lambda that gives a promise: $name', ({ engineWith }) => {
  const evaluate = (text) => engineWith({ plugins: [plugin] }).evaluateAsync(text);

  it.each([
    ['Hasty([1, 2], i => i > 1)', [2]],
    ['Patient([1, 2], i => Later(i) > 1)', [false, true]],
  ])('%s', async (text, value) => expect(await evaluate(text)).toEqual(value));

  it.each([
    ['Hasty([1, 2], i => Later(i) > 1)', 'async'],
    ['Hasty([1, 2], i => Later(i) / 0)', 'async'],
    ['Patient([1, 2], i => Later(i) / 0)', 'type'],
  ])('%s is an error: %s', (text, code) => expect(evaluate(text)).rejects.toMatchObject({ code }));
});
