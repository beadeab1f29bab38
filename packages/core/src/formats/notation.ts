import { RulewrightError } from '../diagnostics/error.js';
import { quote } from '../diagnostics/wording.js';
import { BoundedCache } from '../values/bounded-cache.js';
import { knownLocale } from './locale.js';

/** What stands before and after a number's digits. */
export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

/** How a locale writes plain numbers, percentages, or amounts of one currency. */
export interface Notation {
  readonly decimal: string;
  readonly group: string;
  /** Digits in each group but the last, which has three. India has two. */
  readonly groupSize: number;
  /** The fewest digits that a standard format splits into groups. Spain leaves four alone. */
  readonly fewestGrouped: number;
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** Decimal places when the format names none. */
  readonly places: number;
}

const PLAIN: Notation = {
  decimal: '.',
  group: ',',
  groupSize: 3,
  fewestGrouped: 4,
  positive: { prefix: '', suffix: '' },
  negative: { prefix: '-', suffix: '' },
  places: 2,
};
const PERCENT: Notation = { ...PLAIN, positive: { prefix: '', suffix: ' %' }, negative: { prefix: '-', suffix: ' %' } };
const MONEY: Notation = { ...PLAIN, positive: { prefix: '¤', suffix: '' }, negative: { prefix: '(¤', suffix: ')' } };

const plainNotations = new BoundedCache<Notation>(200);
const percentNotations = new BoundedCache<Notation>(200);
const currenciesByLocale = new BoundedCache<BoundedCache<Notation>>(200);
const askPlain = (locale: string): Notation => askIntl(locale, {});
const askPercent = (locale: string): Notation => askIntl(locale, { style: 'percent' });
const newCurrencies = (): BoundedCache<Notation> => new BoundedCache(200);

export function plainNotation(locale: string | undefined): Notation {
  return locale === undefined ? PLAIN : plainNotations.get(locale, askPlain);
}

export function percentNotation(locale: string | undefined): Notation {
  return locale === undefined ? PERCENT : percentNotations.get(locale, askPercent);
}

/** With a currency and no locale, it is written as in English, whose separators are the invariant culture's. */
export function currencyNotation(locale: string | undefined, code: string | undefined): Notation {
  if (code !== undefined) {
    const tag = locale ?? 'en';
    return currenciesByLocale.get(tag, newCurrencies).get(code, () => askCurrency(tag, code));
  }
  if (locale === undefined) return MONEY;
  throw new RulewrightError('format', `The format C needs a currency, and the locale ${quote(locale)} gives none.`, {
    hint: "Name it in the template, as in {total:currency:EUR}, or set the option 'currency'.",
  });
}

function askCurrency(locale: string, code: string): Notation {
  if (/^[A-Za-z]{3}$/.test(code)) return askIntl(locale, { style: 'currency', currency: code });
  throw new RulewrightError('format', `${quote(code)} is not a currency code.`, {
    hint: 'Use the three letters of ISO 4217, such as EUR or USD.',
  });
}

// Intl is asked once for the shape of a number. It is too slow to ask for each, and older versions round the double.
function askIntl(locale: string, options: Intl.NumberFormatOptions): Notation {
  const make = (more: Intl.NumberFormatOptions): Intl.NumberFormat =>
    new Intl.NumberFormat(knownLocale(locale), { ...options, ...more, numberingSystem: 'latn' });
  const format = make({ minimumFractionDigits: 1, maximumFractionDigits: 1 });
  const parts = format.formatToParts(1234567890);
  const hasGroups = (digits: number): boolean =>
    format.formatToParts(10 ** (digits - (options.style === 'percent' ? 3 : 1))).some(({ type }) => type === 'group');
  return {
    decimal: parts.find(({ type }) => type === 'decimal')!.value,
    group: parts.find(({ type }) => type === 'group')?.value ?? '',
    groupSize: parts.filter(({ type }) => type === 'integer').at(-2)?.value.length ?? 3,
    fewestGrouped: [4, 5].find(hasGroups) ?? 6,
    positive: affixesOf(parts),
    negative: affixesOf(format.formatToParts(-1)),
    places: options.style === 'currency' ? make({}).resolvedOptions().maximumFractionDigits! : 2,
  };
}

function affixesOf(parts: readonly Intl.NumberFormatPart[]): Affixes {
  const texts = parts.map(({ value }) => value);
  const first = parts.findIndex(({ type }) => type === 'integer');
  const last = parts.findIndex(({ type }) => type === 'fraction');
  return { prefix: texts.slice(0, first).join(''), suffix: texts.slice(last + 1).join('') };
}

/** Whether a group separator follows a digit that has `remaining` whole digits after it. */
export function endsGroup(remaining: number, notation: Notation): boolean {
  return remaining >= 3 && (remaining - 3) % notation.groupSize === 0;
}
