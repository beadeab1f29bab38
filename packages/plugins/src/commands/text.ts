import { defineCommand, definePlugin, toolkit, type CommandDefinition, type Plugin } from '@rulewright/core';
import * as z from 'zod/mini';
import { argumentError, requireNotNegative } from '../support/errors.js';
import { ANY, FLAG, TEXT, TEXTS, WHOLE } from '../support/schemas.js';
import { WHITE_SPACE, formatted, repeat, rewrite, textOrder, trim, truncate, type Sides } from '../support/text.js';
import { positionCommands } from './text-positions.js';
import { searchCommands } from './text-search.js';

function trimCommand(name: string, sides: Sides, where: string, examples: [string, string]): CommandDefinition {
  return defineCommand({
    name,
    description: `Removes white space, or else the characters given, from ${where} of a text.`,
    params: { text: TEXT, characters: TEXTS },
    rest: 'characters',
    returns: TEXT,
    examples: [
      { expression: `${name}('  a b  ')`, result: examples[0] },
      { expression: `${name}('-_a-b_-', '-', '_')`, result: examples[1] },
    ],
    run({ text, characters }, context) {
      if (characters.length === 0) return trim(text, sides, WHITE_SPACE, context);
      context.spendSteps(characters.length);
      // A longer text could mean a word or a set of characters, and either guess would cut the wrong thing for someone.
      const wrong = characters.find((character) => character.length !== (character.codePointAt(0)! > 0xffff ? 2 : 1));
      if (wrong === undefined) return trim(text, sides, new Set(characters), context);
      throw argumentError(
        `${name} removes single characters, but here it has ${toolkit.describe(wrong)}.`,
        `List them one by one: ${name}(text, '-', '_'). To remove a word, use Replace.`,
      );
    },
  });
}

const PADDING = z._default(TEXT, ' ');

function padCommand(name: string, side: 'start' | 'end', result: string): CommandDefinition {
  return defineCommand({
    name,
    description: `Fills a text at its ${side} until it is \`width\` long. A longer text stays as it is.`,
    params: { text: TEXT, width: WHOLE, character: PADDING },
    returns: TEXT,
    examples: [{ expression: `${name}('42', 5, '0')`, result }],
    run({ text, width, character }, context) {
      requireNotNegative(name, 'width', width);
      if (character.length !== 1) {
        throw argumentError(
          `${name} fills with one simple character, but here it has ${toolkit.describe(character)}.`,
          `Give a letter, digit or mark: ${name}(text, 5, '0')`,
        );
      }
      if (width <= text.length) return text;
      context.spendCharacters(width);
      return side === 'start' ? text.padStart(width, character) : text.padEnd(width, character);
    },
  });
}

const toUpper = (text: string): string => text.toUpperCase();
const toLower = (text: string): string => text.toLowerCase();

/** The standard commands on text, from `ToUpper` to `Format`. */
export const textPlugin: Plugin = definePlugin({
  name: 'text',
  standard: true,
  commands: [
    defineCommand({
      name: 'ToUpper',
      description: 'Gives a text in upper case, the same in every locale.',
      params: { text: TEXT },
      returns: TEXT,
      examples: [{ expression: "ToUpper('École')", result: 'ÉCOLE' }],
      run: ({ text }, context) => rewrite(text, toUpper, context),
    }),
    defineCommand({
      name: 'ToLower',
      description: 'Gives a text in lower case, the same in every locale.',
      params: { text: TEXT },
      returns: TEXT,
      examples: [{ expression: "ToLower('École')", result: 'école' }],
      run: ({ text }, context) => rewrite(text, toLower, context),
    }),
    trimCommand('Trim', 'both', 'both ends', ['a b', 'a-b']),
    trimCommand('TrimStart', 'start', 'the start', ['a b  ', 'a-b_-']),
    trimCommand('TrimEnd', 'end', 'the end', ['  a b', '-_a-b']),
    padCommand('PadLeft', 'start', '00042'),
    padCommand('PadRight', 'end', '42000'),
    ...positionCommands,
    ...searchCommands,
    defineCommand({
      name: 'Repeat',
      description: 'Gives a text `count` times over.',
      params: { text: TEXT, count: WHOLE },
      returns: TEXT,
      examples: [{ expression: "Repeat('ab', 3)", result: 'ababab' }],
      run({ text, count }, context) {
        requireNotNegative('Repeat', 'count', count);
        return repeat(text, count, context);
      },
    }),
    defineCommand({
      name: 'Truncate',
      description: 'Keeps at most `length` whole characters. An emoji or a letter with its accents counts as one.',
      params: { text: TEXT, length: WHOLE },
      returns: TEXT,
      examples: [{ expression: "Truncate('Rulewright', 4)", result: 'Rule' }],
      run({ text, length }, context) {
        requireNotNegative('Truncate', 'length', length);
        return truncate(text, length, context);
      },
    }),
    defineCommand({
      name: 'Compare',
      description:
        "Gives -1, 0 or 1 as `a` comes before, with or after `b` in the dictionary order of the run's locale.",
      params: { a: TEXT, b: TEXT, ignoreCase: FLAG },
      returns: WHOLE,
      examples: [
        { expression: "Compare('apple', 'Banana')", result: -1 },
        { expression: "Compare('gold', 'GOLD', ignoreCase: true)", result: 0 },
      ],
      run: ({ a, b, ignoreCase }, context) => Math.sign(textOrder(ignoreCase, context)(a, b)),
    }),
    defineCommand({
      name: 'Format',
      description: 'Writes a number or a date in a .NET format. Null and empty text give empty text.',
      params: { value: ANY, format: TEXT },
      returns: TEXT,
      examples: [
        { expression: "Format(1234.5, 'N2')", result: '1,234.50' },
        { expression: "Format('2026-01-31', 'd MMM yyyy')", result: '31 Jan 2026' },
      ],
      run: ({ value, format }, context) => formatted(value, format, context),
    }),
  ],
});
