import { defineCommand, definePlugin, toolkit, type CommandDefinition, type Plugin } from '@rulewright/core';
import * as z from 'zod/mini';
import { argumentError } from '../support/errors.js';
import { DATE, NUMBER, NUMBER_OR_NULL, TEXT, WHOLE } from '../support/schemas.js';
import { spendOnScan } from '../support/search.js';
import { extreme, type Extreme } from './ordering.js';
import { power, squareRoot } from './powers.js';

const MOST_DIGITS = 15;
const NUMBERS_OR_DATES = z.array(z.union([NUMBER, DATE]));

function extremeCommand(name: Extreme, word: string, result: number): CommandDefinition {
  return defineCommand({
    name,
    description: `Gives the ${word} of several numbers, or of several dates.`,
    params: { values: NUMBERS_OR_DATES },
    rest: 'values',
    returns: 'item',
    examples: [{ expression: `${name}(3, 9, 4)`, result }],
    run: ({ values }, context) => extreme(name, values, undefined, context),
  });
}

function readNumber(text: string): number {
  const [, digits, exponent] = /^([^eE]*)(?:[eE]([+-]?\d{1,3}))?$/.exec(text.trim()) ?? [];
  const plain = toolkit.toNumber(digits);
  const number = plain === undefined || exponent === undefined ? plain : Number(`${digits}e${exponent}`);
  if (number !== undefined && Number.isFinite(number)) return number + 0;
  throw argumentError(
    `Number cannot read ${toolkit.describe(text)}.`,
    text === ''
      ? 'Give it a default: Number(value || 0)'
      : 'A number is written like 1234.5, with at most 15 digits. Take other marks out with Replace first.',
  );
}

/** The standard commands on numbers, from `Abs` to `Number`. */
export const numbersPlugin: Plugin = definePlugin({
  name: 'numbers',
  standard: true,
  commands: [
    defineCommand({
      name: 'Abs',
      description: 'Gives a number without its sign.',
      params: { number: NUMBER },
      returns: NUMBER,
      examples: [{ expression: 'Abs(-4.5)', result: 4.5 }],
      run: ({ number }) => Math.abs(number),
    }),
    defineCommand({
      name: 'Round',
      description:
        'Rounds to `digits` places after the point, a half away from zero. Negative digits round to tens, hundreds and so on.',
      params: { number: NUMBER, digits: z._default(WHOLE, 0) },
      returns: NUMBER,
      examples: [
        { expression: 'Round(2.5)', result: 3 },
        { expression: 'Round(2.675, 2)', result: 2.68 },
        { expression: 'Round(1250, -2)', result: 1300 },
      ],
      run({ number, digits }) {
        if (Math.abs(digits) <= MOST_DIGITS) return toolkit.round(number, digits);
        throw argumentError(`Round cannot keep ${digits} digits.`, `Give from -${MOST_DIGITS} to ${MOST_DIGITS}.`);
      },
    }),
    defineCommand({
      name: 'Floor',
      description: 'Rounds down to a whole number.',
      params: { number: NUMBER },
      returns: NUMBER,
      examples: [{ expression: 'Floor(-1.5)', result: -2 }],
      run: ({ number }) => Math.floor(number) + 0,
    }),
    defineCommand({
      name: 'Ceiling',
      description: 'Rounds up to a whole number.',
      params: { number: NUMBER },
      returns: NUMBER,
      examples: [{ expression: 'Ceiling(1.1)', result: 2 }],
      run: ({ number }) => Math.ceil(number) + 0,
    }),
    extremeCommand('Min', 'lowest', 3),
    extremeCommand('Max', 'highest', 9),
    defineCommand({
      name: 'Clamp',
      description: 'Gives the number, but no less than `min` and no more than `max`.',
      params: { number: NUMBER, min: NUMBER, max: NUMBER },
      returns: NUMBER,
      examples: [{ expression: 'Clamp(120, 0, 100)', result: 100 }],
      run({ number, min, max }) {
        if (min <= max) return Math.min(Math.max(number, min), max);
        throw argumentError(`The min of Clamp, ${min}, is above its max, ${max}.`, 'Write Clamp(number, min, max).');
      },
    }),
    defineCommand({
      name: 'Pow',
      description: 'Raises `base` to a power. With a whole exponent, a result of up to 15 digits is exact.',
      params: { base: NUMBER, exponent: NUMBER },
      returns: NUMBER,
      examples: [{ expression: 'Pow(1.1, 2)', result: 1.21 }],
      run: ({ base, exponent }, context) => power(base, exponent, context),
    }),
    defineCommand({
      name: 'Sqrt',
      description: 'Gives the square root.',
      params: { number: NUMBER },
      returns: NUMBER,
      examples: [{ expression: 'Sqrt(6.25)', result: 2.5 }],
      run: ({ number }, context) => squareRoot(number, context),
    }),
    defineCommand({
      name: 'Number',
      description: 'Reads text as a number. It may have spaces around it and an exponent. Null stays null.',
      params: { value: z.union([NUMBER_OR_NULL, TEXT]) },
      returns: NUMBER_OR_NULL,
      examples: [{ expression: "Number('10') + Number(' 2.50 ')", result: 12.5 }],
      run({ value }, context) {
        if (typeof value !== 'string') return value;
        spendOnScan(value.length, context);
        return readNumber(value);
      },
    }),
  ],
});
