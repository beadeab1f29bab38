import { defineCommand, definePlugin, toolkit, type CommandDefinition, type Plugin } from '@rulewright/core';
import * as z from 'zod/mini';
import { collect, copyItems, walk } from '../support/items.js';
import { FLAG, LAMBDA, LIST, OPTIONAL_LAMBDA, TEXT, WHOLE } from '../support/schemas.js';
import { join, textsOf } from '../support/text.js';
import { distinctBy } from './distinct.js';
import { summaryCommands } from './list-summaries.js';
import { sortBy } from './ordering.js';

function endCommand(name: 'First' | 'Last', result: number): CommandDefinition {
  const end = name.toLowerCase();
  return defineCommand({
    name,
    description: `Gives the ${end} item, or the ${end} that passes \`test\`. Null if there is none.`,
    params: { list: LIST, test: OPTIONAL_LAMBDA },
    returns: 'item',
    examples: [{ expression: `[4, 12, 30, 7].${name}(x => x > 10)`, result }],
    run({ list, test }) {
      const position = (turn: number): number => (name === 'First' ? turn : list.length - 1 - turn);
      const itemAt = (turn: number): unknown => toolkit.item(list, position(turn));
      if (!test) return list.length === 0 ? null : itemAt(0);
      let found: unknown = null;
      const searched = toolkit.inTurn(
        list.length,
        (turn) => test(itemAt(turn), position(turn)),
        (passed, turn) => {
          if (!toolkit.passes(passed)) return false;
          found = itemAt(turn);
          return true;
        },
      );
      return toolkit.after(searched, () => found);
    },
  });
}

/** The standard commands on lists, from `Count` to `Pick`. None changes the list that it is given. */
export const listsPlugin: Plugin = definePlugin({
  name: 'lists',
  standard: true,
  commands: [
    ...summaryCommands,
    defineCommand({
      name: 'Where',
      description: 'Keeps the items that pass `test`.',
      params: { list: LIST, test: LAMBDA },
      returns: 'list',
      examples: [{ expression: '[4, 12, 30].Where(x => x > 10)', result: [12, 30] }],
      run({ list, test }, context) {
        const kept: unknown[] = [];
        const keep = (result: unknown, index: number): void => {
          if (toolkit.passes(result)) kept.push(toolkit.item(list, index));
        };
        return walk(list, test, context, keep, () => kept);
      },
    }),
    defineCommand({
      name: 'Map',
      description: 'Gives the list of what `to` gives for each item.',
      params: { list: LIST, to: LAMBDA },
      returns: LIST,
      examples: [
        { expression: '[1, 2].Map(x => x * 10)', result: [10, 20] },
        { expression: "['a', 'b'].Map((x, index) => index)", result: [0, 1] },
      ],
      run: ({ list, to }, context) => collect(list, to, context, (results) => results),
    }),
    endCommand('First', 12),
    endCommand('Last', 30),
    defineCommand({
      name: 'Skip',
      description: 'Leaves out the first `count` items. A negative count is 0.',
      params: { list: LIST, count: WHOLE },
      returns: 'list',
      examples: [{ expression: '[1, 2, 3].Skip(1)', result: [2, 3] }],
      run: ({ list, count }, context) => copyItems(list, count, list.length, context),
    }),
    defineCommand({
      name: 'Take',
      description: 'Keeps at most the first `count` items. A negative count is 0.',
      params: { list: LIST, count: WHOLE },
      returns: 'list',
      examples: [{ expression: '[1, 2, 3].Take(2)', result: [1, 2] }],
      run: ({ list, count }, context) => copyItems(list, 0, count, context),
    }),
    defineCommand({
      name: 'Sort',
      description:
        'Orders the items, by themselves or by what `by` gives. If all are numbers or all dates (also as text) they go by value, and other text goes in dictionary order. Ties keep their order, and nulls come last.',
      params: { list: LIST, by: OPTIONAL_LAMBDA, descending: FLAG },
      returns: 'list',
      examples: [
        { expression: "['pear', 'Fig', 'apple'].Sort()", result: ['apple', 'Fig', 'pear'] },
        { expression: "['fig', 'apple'].Sort(x => x.Length, descending: true)", result: ['apple', 'fig'] },
      ],
      run: ({ list, by, descending }, context) =>
        collect(list, by, context, (keys) => sortBy(list, keys, descending, context)),
    }),
    defineCommand({
      name: 'Distinct',
      description:
        "Keeps the first of the items that have the same type and content, or for which `by` gives the same. 7 and '7' differ.",
      params: { list: LIST, by: OPTIONAL_LAMBDA },
      returns: 'list',
      examples: [{ expression: "['a', 'B', 'A'].Distinct(x => x.ToLower())", result: ['a', 'B'] }],
      run: ({ list, by }, context) => collect(list, by, context, (keys) => distinctBy(list, keys, context)),
    }),
    defineCommand({
      name: 'Reverse',
      description: 'Gives the items from last to first.',
      params: { list: LIST },
      returns: 'list',
      examples: [{ expression: '[1, 2, 3].Reverse()', result: [3, 2, 1] }],
      run: ({ list }, context) => copyItems(list, 0, list.length, context).reverse(),
    }),
    defineCommand({
      name: 'Concat',
      description: 'Makes one list of the items of several.',
      params: { lists: z.array(LIST) },
      rest: 'lists',
      returns: LIST,
      examples: [{ expression: '[1, 2].Concat([3], [4])', result: [1, 2, 3, 4] }],
      run({ lists }, context) {
        context.spendSteps(lists.length);
        const all: unknown[] = [];
        for (const list of lists) copyItems(list, 0, list.length, context, all);
        return all;
      },
    }),
    defineCommand({
      name: 'Join',
      description: 'Writes the items as one text, with `separator` between them. A null item is empty text.',
      params: { list: LIST, separator: z._default(TEXT, ', ') },
      returns: TEXT,
      examples: [{ expression: "['a', 2, true].Join(' / ')", result: 'a / 2 / true' }],
      run: ({ list, separator }, context) => join(textsOf(list, context), separator, context),
    }),
    defineCommand({
      name: 'Pick',
      description: "Gives an item at random, following the run's `seed`. Null for an empty list.",
      params: { list: LIST },
      returns: 'item',
      examples: [{ expression: "Pick(['Hi', 'Hello']) in ['Hi', 'Hello']", result: true }],
      run: ({ list }, context) => toolkit.item(list, Math.floor(context.random() * list.length)),
    }),
  ],
});
