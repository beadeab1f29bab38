import {
  defineFormatter,
  definePlugin,
  toolkit,
  type Context,
  type FormatterDefinition,
  type Plugin,
} from '@rulewright/core';
import { formatError } from '../support/errors.js';
import {
  WHITE_SPACE,
  charged,
  join,
  percentEncode,
  repeat,
  rewrite,
  textsOf,
  trim,
  truncate,
} from '../support/text.js';
import { inWords, lowerCase, pluralKey, titleCase, upperCase } from './wording.js';

type Options = Pick<FormatterDefinition, 'name' | 'description' | 'tag' | 'perPiece' | 'gives'>;

const isNothing = (value: unknown): boolean => value === null || value === '';

function refuseArgument(name: string, argument: string | undefined): void {
  if (argument === undefined || argument.trim() === '') return;
  throw formatError(
    `${name} takes nothing after it, but here it has ${toolkit.describe(argument)}.`,
    `Write {value:${name}}. To do several things in turn, use calls: {value:Trim().ToUpper()}`,
  );
}

/** A formatter with no argument, which changes the value's plain text. */
function textFormatter(options: Options, change: (text: string, context: Context) => string): FormatterDefinition {
  return defineFormatter({
    ...options,
    format(value, argument, context) {
      refuseArgument(options.name, argument);
      return change(toolkit.text(value, context), context);
    },
  });
}

function caseFormatter(options: Options, change: typeof upperCase): FormatterDefinition {
  return textFormatter(options, (text, context) => rewrite(text, (whole) => change(whole, context.locale), context));
}

/** A formatter whose argument is a count. */
function countFormatter(options: Options, change: typeof repeat): FormatterDefinition {
  return defineFormatter({
    ...options,
    format(value, argument = '', context) {
      const count = toolkit.toNumber(argument.trim());
      if (count !== undefined && Number.isSafeInteger(count) && count >= 0) {
        return change(toolkit.text(value, context), count, context);
      }
      throw formatError(
        `${options.name} needs a whole number of 0 or more after it, but here it has ${toolkit.describe(argument)}.`,
        `Write it like {value:${options.name}:3}.`,
      );
    },
  });
}

function itemTexts(name: string, value: unknown, context: Context): string[] {
  if (Array.isArray(value)) return textsOf(value, context);
  if (isNothing(value)) return [];
  throw formatError(
    `${name} needs a list, but here it has ${toolkit.describe(value)}.`,
    `To make a list from text, write {value.Split(','):${name}}.`,
  );
}

function numberOf(name: string, value: unknown): number {
  const number = toolkit.toNumber(value);
  if (number !== undefined) return number;
  throw formatError(
    `${name} needs a number, but here it has ${toolkit.describe(value)}.`,
    Array.isArray(value) ? 'For the number of items, write list.Length.' : 'A number is written like 1234.5.',
  );
}

/** The standard formatters, from `upper` to `plural`, and the tags `<upcase>` and `<lcase>`. */
export const formattersPlugin: Plugin = definePlugin({
  name: 'formatters',
  standard: true,
  formatters: [
    caseFormatter({ name: 'upper', description: 'Upper case.', tag: 'upcase', perPiece: true }, upperCase),
    caseFormatter({ name: 'lower', description: 'Lower case.', tag: 'lcase', perPiece: true }, lowerCase),
    caseFormatter({ name: 'title', description: 'Each word with a capital, and the rest in lower case.' }, titleCase),
    textFormatter({ name: 'trim', description: 'Without white space at the ends.' }, (text, context) =>
      trim(text, 'both', WHITE_SPACE, context),
    ),
    countFormatter({ name: 'repeat', description: 'So many times over, as in repeat:3.' }, repeat),
    countFormatter({ name: 'truncate', description: 'At most so many whole characters, as in truncate:20.' }, truncate),
    defineFormatter({
      name: 'default',
      description: 'Another text for what is absent, null, empty text or an empty list, as in default:none.',
      acceptsAbsent: true,
      format: (value, argument = '') =>
        isNothing(value) || (Array.isArray(value) && value.length === 0) ? argument : value,
    }),
    defineFormatter({
      name: 'join',
      description: 'The items of a list with a separator between them, as in join:/.',
      format: (value, separator = ', ', context) => join(itemTexts('join', value, context), separator, context),
    }),
    defineFormatter({
      name: 'list',
      description: "The items of a list in the locale's words: a, b, and c. With list:or, as alternatives.",
      format(value, argument = '', context) {
        const conjunction = argument.trim() || 'and';
        if (conjunction === 'and' || conjunction === 'or') {
          return inWords(itemTexts('list', value, context), conjunction, context);
        }
        throw formatError(
          `list takes 'and' or 'or' after it, but here it has ${toolkit.describe(argument)}.`,
          'For a separator of your own, write {value:join: / }.',
        );
      },
    }),
    defineFormatter({
      name: 'currency',
      description: "An amount of money, as in currency:EUR. With no code, in the run's currency.",
      format(value, argument, context) {
        if (isNothing(value)) return '';
        // An empty code is not the run's: it comes from data that does not say what the amount is in.
        const code = argument === undefined ? context.currency : argument.trim();
        if (code) return charged(toolkit.formatCurrency(numberOf('currency', value), code, context), context);
        throw formatError('currency needs the code of a currency.', 'Write it like {value:currency:EUR}.');
      },
    }),
    defineFormatter({
      name: 'json',
      description: 'The value as JSON.',
      gives: 'json',
      format(value, argument, context) {
        refuseArgument('json', argument);
        return toolkit.json(value, context);
      },
    }),
    textFormatter({ name: 'url', description: 'Percent-encoded, as a part of a URL.', gives: 'url' }, percentEncode),
    textFormatter(
      { name: 'raw', description: 'Not escaped. Only for text that you trust.', gives: 'raw' },
      (text) => text,
    ),
    defineFormatter({
      name: 'plural',
      description:
        "The text for a number or for its plural category in the run's locale, as in plural:one=>item|*=>items.",
      choose: (value, keys, context) => pluralKey(numberOf('plural', value), keys, context),
    }),
  ],
});
