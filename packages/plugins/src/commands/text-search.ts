import { defineCommand, toolkit, type CommandDefinition, type Context } from '@rulewright/core';
import { argumentError } from '../support/errors.js';
import { BOOLEAN, OBJECT, TEXT, TEXTS, TEXT_OR_NULL } from '../support/schemas.js';
import { findEach, spendOnScan, spendOnSearch } from '../support/search.js';
import { WHITE_SPACE, slice } from '../support/text.js';

function replaceEach(
  text: string,
  parts: readonly string[],
  replacementOf: (part: string) => string,
  context: Context,
): string {
  if (parts.includes('')) {
    throw argumentError('Replace cannot look for empty text.', "For a text that may be empty, write text || 'other'.");
  }
  let result = '';
  let done = 0;
  findEach(text, parts, context, (part, position) => {
    const replacement = replacementOf(part);
    context.spendCharacters(position - done + replacement.length);
    result += text.slice(done, position) + replacement;
    done = position + part.length;
  });
  return done === 0 ? text : result + slice(text, done, text.length, context);
}

export const searchCommands: readonly CommandDefinition[] = [
  defineCommand({
    name: 'Contains',
    description: 'Whether `part` occurs in a text, in the same case. False for null.',
    params: { text: TEXT_OR_NULL, part: TEXT },
    returns: BOOLEAN,
    examples: [{ expression: "Contains('ana@example.com', '@')", result: true }],
    run({ text, part }, context) {
      if (text === null) return false;
      spendOnSearch(text, part, context);
      return text.includes(part);
    },
  }),
  defineCommand({
    name: 'StartsWith',
    description: 'Whether a text begins with `part`, in the same case. False for null.',
    params: { text: TEXT_OR_NULL, part: TEXT },
    returns: BOOLEAN,
    examples: [{ expression: "StartsWith('INV-17', 'INV')", result: true }],
    run({ text, part }, context) {
      spendOnScan(part.length, context);
      return text !== null && text.startsWith(part);
    },
  }),
  defineCommand({
    name: 'EndsWith',
    description: 'Whether a text ends with `part`, in the same case. False for null.',
    params: { text: TEXT_OR_NULL, part: TEXT },
    returns: BOOLEAN,
    examples: [{ expression: "EndsWith('report.PDF', '.pdf')", result: false }],
    run({ text, part }, context) {
      spendOnScan(part.length, context);
      return text !== null && text.endsWith(part);
    },
  }),
  defineCommand({
    name: 'Split',
    description: 'Cuts a text at each of the separators, or with none at each white space. Empty pieces are kept.',
    params: { text: TEXT, separators: TEXTS },
    rest: 'separators',
    returns: TEXTS,
    examples: [{ expression: "Split('a,b;;c', ',', ';')", result: ['a', 'b', '', 'c'] }],
    run({ text, separators }, context) {
      context.spendCharacters(text.length);
      context.spendSteps(separators.length);
      const parts = separators.length === 0 ? [...WHITE_SPACE] : separators.filter((separator) => separator !== '');
      const pieces: string[] = [];
      let done = 0;
      findEach(text, parts, context, (part, position) => {
        pieces.push(text.slice(done, position));
        done = position + part.length;
      });
      pieces.push(text.slice(done));
      return pieces;
    },
  }),
  defineCommand({
    name: 'Replace',
    description: 'Puts `new` in place of every `old`.',
    params: { text: TEXT, old: TEXT, new: TEXT },
    returns: TEXT,
    examples: [{ expression: "Replace('a.b.c', '.', '/')", result: 'a/b/c' }],
    run: (args, context) => replaceEach(args.text, [args.old], () => args.new, context),
  }),
  defineCommand({
    name: 'Replace',
    description:
      'Puts each value in place of its name, in one pass, so nothing is replaced twice. The longest name that fits wins.',
    params: { text: TEXT, replacements: OBJECT },
    returns: TEXT,
    examples: [{ expression: "Replace('left, right', { left: 'right', right: 'left' })", result: 'right, left' }],
    run({ text, replacements }, context) {
      const values = new Map(toolkit.entries(replacements));
      context.spendSteps(values.size);
      const parts = [...values.keys()].sort((a, b) => b.length - a.length);
      return replaceEach(text, parts, (part) => toolkit.text(values.get(part), context), context);
    },
  }),
];
