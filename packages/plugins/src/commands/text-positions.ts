import { defineCommand, type CommandDefinition } from '@rulewright/core';
import { argumentError, requireNotNegative } from '../support/errors.js';
import { OPTIONAL_WHOLE, TEXT, WHOLE } from '../support/schemas.js';
import { spendOnSearch, spendOnSlowSearch } from '../support/search.js';
import { slice } from '../support/text.js';

// Positions count UTF-16 units from 0, and a range outside the text is an error, both as in .NET.

function requireStart(command: string, text: string, start: number): void {
  if (start >= 0 && start <= text.length) return;
  throw argumentError(
    `${command} cannot start at position ${start} of a text whose length is ${text.length}.`,
    'Positions count from 0. If the text may be short, test its Length first.',
  );
}

/** Where `count` characters from `start` end. With no count, that is the end of the text. */
function endOfRange(
  command: string,
  text: string,
  start: number,
  count: number | undefined,
  parameter: string,
): number {
  requireStart(command, text, start);
  if (count === undefined) return text.length;
  requireNotNegative(command, parameter, count);
  if (start + count <= text.length) return start + count;
  throw argumentError(
    `The ${parameter} ${count} from position ${start} takes ${command} past the end of a text whose length is ${text.length}.`,
    `Leave out the ${parameter} to go to the end. To shorten a text of any length, use Truncate.`,
  );
}

export const positionCommands: readonly CommandDefinition[] = [
  defineCommand({
    name: 'Substring',
    description: 'Gives `length` characters from position `start`, or all the rest. Positions count from 0.',
    params: { text: TEXT, start: WHOLE, length: OPTIONAL_WHOLE },
    returns: TEXT,
    examples: [
      { expression: "Substring('INV-2026-17', 4, 4)", result: '2026' },
      { expression: "Substring('INV-2026-17', 9)", result: '17' },
    ],
    run: ({ text, start, length }, context) =>
      slice(text, start, endOfRange('Substring', text, start, length, 'length'), context),
  }),
  defineCommand({
    name: 'Remove',
    description: 'Takes out `count` characters from position `start`, or all the rest.',
    params: { text: TEXT, start: WHOLE, count: OPTIONAL_WHOLE },
    returns: TEXT,
    examples: [{ expression: "Remove('INV-2026-17', 3, 5)", result: 'INV-17' }],
    run({ text, start, count }, context) {
      const end = endOfRange('Remove', text, start, count, 'count');
      return slice(text, 0, start, context) + slice(text, end, text.length, context);
    },
  }),
  defineCommand({
    name: 'Insert',
    description: 'Puts `part` into a text at position `start`.',
    params: { text: TEXT, start: WHOLE, part: TEXT },
    returns: TEXT,
    examples: [{ expression: "Insert('202603', 4, '-')", result: '2026-03' }],
    run({ text, start, part }, context) {
      requireStart('Insert', text, start);
      context.spendCharacters(text.length + part.length);
      return text.slice(0, start) + part + text.slice(start);
    },
  }),
  defineCommand({
    name: 'IndexOf',
    description: 'Gives the first position of `part`, or -1. It looks at `count` characters from `start`, or at all.',
    params: { text: TEXT, part: TEXT, start: OPTIONAL_WHOLE, count: OPTIONAL_WHOLE },
    returns: WHOLE,
    examples: [
      { expression: "IndexOf('a.b.c', '.')", result: 1 },
      { expression: "IndexOf('a.b.c', '.', 2)", result: 3 },
    ],
    run({ text, part, start = 0, count }, context) {
      const range = text.slice(start, endOfRange('IndexOf', text, start, count, 'count'));
      spendOnSearch(range, part, context);
      const position = range.indexOf(part);
      return position < 0 ? -1 : start + position;
    },
  }),
  defineCommand({
    name: 'LastIndexOf',
    description:
      'Gives the last position of `part`, or -1. It looks at `count` characters backwards from `start`, or at all.',
    params: { text: TEXT, part: TEXT, start: OPTIONAL_WHOLE, count: OPTIONAL_WHOLE },
    returns: WHOLE,
    examples: [
      { expression: "LastIndexOf('a.b.c', '.')", result: 3 },
      { expression: "LastIndexOf('a.b.c', '.', 2)", result: 1 },
    ],
    run({ text, part, start = text.length - 1, count }, context) {
      // The last position of empty text is -1.
      if (text !== '' || start !== -1) requireStart('LastIndexOf', text, start);
      const end = start + 1;
      requireNotNegative('LastIndexOf', 'count', count ?? 0);
      const from = end - (count ?? end);
      if (from < 0) {
        throw argumentError(
          `The count ${count} back from position ${start} takes LastIndexOf past the start of the text.`,
          'Leave out the count to go to the start.',
        );
      }
      const range = text.slice(from, end);
      spendOnSlowSearch(range, part, context);
      const position = range.lastIndexOf(part);
      return position < 0 ? -1 : Math.min(from, text.length) + position;
    },
  }),
];
