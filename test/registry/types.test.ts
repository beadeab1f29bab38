import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { typeErrors } from '../support/type-check.js';

const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}.ts`, import.meta.url));

it("infers run's arguments from params, and a run's facts from their schema", () => {
  expect(typeErrors([fixture('inference')])).toEqual([]);
});

it.each([true, false])('accepts the decorators with experimentalDecorators %s', (legacyDecorators) => {
  expect(typeErrors([fixture('class-plugin')], { legacyDecorators })).toEqual([]);
});
