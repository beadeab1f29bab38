import { defineCommand, toolkit, type CommandDefinition, type Context, type Lambda } from '@rulewright/core';
import * as z from 'zod/mini';
import { argumentError } from '../support/errors.js';
import { walk } from '../support/items.js';
import { ANY, BOOLEAN, LAMBDA, LIST, NUMBER, NUMBER_OR_NULL, OPTIONAL_LAMBDA, WHOLE } from '../support/schemas.js';
import { extreme, type Extreme } from './ordering.js';

/** Adds as `+` does. A null item is an error, since skipping it would give a total that only looks complete. */
function total(
  command: string,
  list: readonly unknown[],
  select: Lambda | undefined,
  context: Context,
): number | Promise<number> {
  let sum = 0;
  const addItem = (value: unknown, index: number): void => {
    const number = toolkit.toNumber(value);
    if (number === undefined) {
      throw argumentError(
        `${command} needs numbers, but for item ${index + 1} it has ${toolkit.describe(value)}.`,
        value === null || value === ''
          ? `Give it a default, as in list.${command}(x => x.price || 0), or leave such items out with Where.`
          : `A number is written like 1234.5. To use a member, write list.${command}(x => x.price).`,
      );
    }
    sum = index === 0 ? number : toolkit.add(sum, number);
  };
  return walk(list, select, context, addItem, () => sum);
}

/** Whether the test passes (or, for `passing` false, fails) for some item. It stops at the first. */
function some(list: readonly unknown[], test: Lambda, passing: boolean, context: Context): boolean | Promise<boolean> {
  let found = false;
  const check = (result: unknown): boolean => (found = toolkit.passes(result) === passing);
  return walk(list, test, context, check, () => found);
}

function extremeCommand(name: Extreme, word: string, result: number): CommandDefinition {
  return defineCommand({
    name,
    description: `Gives the ${word} number or date among the items, or among what \`of\` gives for them. Null for an empty list.`,
    params: { list: LIST, of: OPTIONAL_LAMBDA },
    examples: [{ expression: `[{ price: 5 }, { price: 2 }].${name}(x => x.price)`, result }],
    run: ({ list, of }, context) => extreme(name, list, of, context),
  });
}

export const summaryCommands: readonly CommandDefinition[] = [
  defineCommand({
    name: 'Count',
    description: 'Counts the items, or those that pass `test`.',
    params: { list: LIST, test: OPTIONAL_LAMBDA },
    returns: WHOLE,
    examples: [{ expression: '[4, 12, 30].Count(x => x > 10)', result: 2 }],
    run({ list, test }, context) {
      if (!test) return list.length;
      let count = 0;
      const tally = (result: unknown): void => {
        if (toolkit.passes(result)) count++;
      };
      return walk(list, test, context, tally, () => count);
    },
  }),
  defineCommand({
    name: 'Sum',
    description: 'Adds the items, or what `of` gives for them, as exactly as `+` does. 0 for an empty list.',
    params: { list: LIST, of: OPTIONAL_LAMBDA },
    returns: NUMBER,
    examples: [
      { expression: 'Sum([0.1, 0.2])', result: 0.3 },
      { expression: '[{ price: 1.1, count: 3 }].Sum(x => x.price * x.count)', result: 3.3 },
    ],
    run: ({ list, of }, context) => total('Sum', list, of, context),
  }),
  defineCommand({
    name: 'Average',
    description: 'Gives the mean of the items, or of what `of` gives for them. Null for an empty list.',
    params: { list: LIST, of: OPTIONAL_LAMBDA },
    returns: NUMBER_OR_NULL,
    examples: [{ expression: 'Average([0.1, 0.2, 0.3])', result: 0.2 }],
    run: ({ list, of }, context) =>
      list.length === 0
        ? null
        : toolkit.after(total('Average', list, of, context), (sum) => toolkit.divide(sum, list.length)),
  }),
  extremeCommand('Min', 'lowest', 2),
  extremeCommand('Max', 'highest', 5),
  defineCommand({
    name: 'Any',
    description: 'Whether some item passes `test`. With no test, whether the list has any item.',
    params: { list: LIST, test: OPTIONAL_LAMBDA },
    returns: BOOLEAN,
    examples: [{ expression: '[4, 12].Any(x => x > 10)', result: true }],
    run: ({ list, test }, context) => (test ? some(list, test, true, context) : list.length > 0),
  }),
  defineCommand({
    name: 'All',
    description: 'Whether every item passes `test`. True for an empty list.',
    params: { list: LIST, test: LAMBDA },
    returns: BOOLEAN,
    examples: [{ expression: '[4, 12].All(x => x > 10)', result: false }],
    run: ({ list, test }, context) => toolkit.after(some(list, test, false, context), (fails) => !fails),
  }),
  defineCommand({
    name: 'Contains',
    description: 'Whether some item equals `item`, as `in` tests it. False for null.',
    params: { list: z.nullable(LIST), item: ANY },
    returns: BOOLEAN,
    examples: [{ expression: "['NO', 'CH'].Contains('CH')", result: true }],
    run({ list, item }, context) {
      if (list === null) return false;
      for (let index = 0; index < list.length; index++) {
        context.spendSteps(1);
        if (toolkit.equals(item, toolkit.item(list, index), context)) return true;
      }
      return false;
    },
  }),
];
