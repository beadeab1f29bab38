import { toolkit, type Context } from '@rulewright/core';
import { formatError } from '../support/errors.js';
import { perLocale } from '../support/remembered.js';
import { join } from '../support/text.js';

// What depends on the grammar of the run's language.

export const upperCase = (text: string, locale: string | undefined): string =>
  locale === undefined ? text.toUpperCase() : text.toLocaleUpperCase(locale);

export const lowerCase = (text: string, locale: string | undefined): string =>
  locale === undefined ? text.toLowerCase() : text.toLocaleLowerCase(locale);

const FIRST_LETTER = /(?<![\p{L}\p{M}\p{N}]['’]?)\p{L}/gu;

export function titleCase(text: string, locale: string | undefined): string {
  return lowerCase(text, locale).replace(FIRST_LETTER, (letter) => upperCase(letter, locale));
}

const LIST_FORMATS = {
  and: perLocale((locales) => new Intl.ListFormat(locales, { type: 'conjunction' })),
  or: perLocale((locales) => new Intl.ListFormat(locales, { type: 'disjunction' })),
};

/** A list of this length has each of a language's separators once: the first, the middle one and the last. */
const SAMPLE = ['1', '2', '3', '4'];
const STEPS_FOR_INTL = 20;

export function inWords(texts: readonly string[], conjunction: 'and' | 'or', context: Context): string {
  context.spendSteps(STEPS_FOR_INTL);
  const format = LIST_FORMATS[conjunction](context.locale);
  let parts = texts;
  if (texts.length > SAMPLE.length) {
    // Intl can take quadratic time on a long list, so the middle is joined here.
    const sample = format.format(SAMPLE);
    const separator = sample.slice(sample.indexOf('2') + 1, sample.indexOf('3'));
    parts = [texts[0]!, join(texts.slice(1, -2), separator, context), ...texts.slice(-2)];
  }
  const result = format.format(parts);
  context.spendCharacters(parts.reduce((added, part) => added - part.length, result.length));
  return result;
}

const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other'];
const pluralRules = perLocale((locales) => new Intl.PluralRules(locales, { maximumFractionDigits: 20 }));

/** The key that is exactly the number, else the one that names its plural category. */
export function pluralKey(number: number, keys: readonly string[], context: Context): string | undefined {
  context.spendSteps(STEPS_FOR_INTL + keys.length);
  const unknown = keys.find(
    (key) => key !== '*' && !CATEGORIES.includes(key.toLowerCase()) && toolkit.toNumber(key) === undefined,
  );
  if (unknown !== undefined) {
    throw formatError(
      `plural cannot use ${toolkit.describe(unknown)} as a key.`,
      `A key is a number, one of ${CATEGORIES.join(', ')}, or * for the rest.`,
    );
  }
  const named = (category: string): string | undefined => keys.find((key) => key.toLowerCase() === category);
  return (
    keys.find((key) => toolkit.toNumber(key) === number) ??
    named(pluralRules(context.locale).select(number)) ??
    // As in ICU's messages, `other` covers the categories that are left out.
    (keys.includes('*') ? undefined : named('other'))
  );
}
