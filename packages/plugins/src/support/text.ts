import { toolkit, type Context } from '@rulewright/core';
import { perLocale } from './remembered.js';
import { spendOnScan } from './search.js';

// Operations on text that commands and formatters share. Each charges the run for what it makes.

/** What .NET counts as white space. */
export const WHITE_SPACE: ReadonlySet<string> = new Set(
  ' \t\n\v\f\r\u0085\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000',
);

export function slice(text: string, start: number, end: number, context: Context): string {
  context.spendCharacters(end - start);
  return text.slice(start, end);
}

/** For a change that keeps the length or makes it a few times longer, so that the rest can be charged afterwards. */
export function rewrite(text: string, change: (text: string) => string, context: Context): string {
  context.spendCharacters(text.length);
  const changed = change(text);
  if (changed.length > text.length) context.spendCharacters(changed.length - text.length);
  return changed;
}

/** For text that is short or exists already, so that it can be charged for afterwards. */
export function charged(text: string, context: Context): string {
  context.spendCharacters(text.length);
  return text;
}

export type Sides = 'start' | 'end' | 'both';

/** Each of `characters` is one code point. */
export function trim(text: string, sides: Sides, characters: ReadonlySet<string>, context: Context): string {
  context.spendCharacters(text.length);
  let [start, end] = [0, text.length];
  while (sides !== 'end' && start < end) {
    const size = text.codePointAt(start)! > 0xffff ? 2 : 1;
    if (!characters.has(text.slice(start, start + size))) break;
    start += size;
  }
  while (sides !== 'start' && start < end) {
    const size = end - start > 1 && text.codePointAt(end - 2)! > 0xffff ? 2 : 1;
    if (!characters.has(text.slice(end - size, end))) break;
    end -= size;
  }
  return text.slice(start, end);
}

export function repeat(text: string, count: number, context: Context): string {
  context.spendCharacters(text.length * count);
  return text.repeat(count);
}

export function truncate(text: string, length: number, context: Context): string {
  if (text.length <= length) return text;
  // Finding where whole characters end costs about a step for each.
  context.spendSteps(length);
  return charged(toolkit.sliceCharacters(text, 0, length), context);
}

/** The items as a template shows them, charged for as part of the text that they will be joined into. */
export function textsOf(list: readonly unknown[], context: Context): string[] {
  context.spendSteps(list.length);
  const texts: string[] = [];
  for (let index = 0; index < list.length; index++) {
    texts.push(charged(toolkit.text(toolkit.item(list, index), context), context));
  }
  return texts;
}

export function join(texts: readonly string[], separator: string, context: Context): string {
  context.spendCharacters(separator.length * Math.max(0, texts.length - 1));
  return texts.join(separator);
}

/** A format may come from data, and then it is compiled anew for each call. */
export function spendOnFormat(format: string, context: Context): void {
  context.spendSteps(format.length);
}

export function formatted(value: unknown, format: string, context: Context): string {
  spendOnFormat(format, context);
  return charged(toolkit.format(value, format, context), context);
}

const ENCODED_AT_ONCE = /[^]{1,4096}/gu;
const LONE_SURROGATE = /[\ud800-\udfff]/gu;

/** Leaves only RFC 3986's unreserved characters. It goes piece by piece, since one character can become nine. */
export function percentEncode(text: string, context: Context): string {
  return text.replace(ENCODED_AT_ONCE, (piece) => rewrite(piece, percentEncodePiece, context));
}

function percentEncodePiece(piece: string): string {
  return encodeURIComponent(piece.replace(LONE_SURROGATE, '\ufffd')).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

const collators = perLocale((locales) => new Intl.Collator(locales));
const collatorsIgnoringCase = perLocale((locales) => new Intl.Collator(locales, { sensitivity: 'accent' }));

/** Collating a character costs about as much as scanning this many. */
const COLLATION_COST = 8;
/** The collator sorts a run of combining marks in quadratic time. No language has a run this long. */
const HEAP_OF_MARKS = /(?<!\p{M})\p{M}{32}/u;
const SHORT_TEXT = 128;

function spendOnCollating(text: string, context: Context): void {
  spendOnScan(text.length * COLLATION_COST, context);
  if (text.length > SHORT_TEXT && HEAP_OF_MARKS.test(text)) spendOnScan((text.length * text.length) / 8, context);
}

/** Compares in the dictionary order of the run's locale. */
export function textOrder(ignoreCase: boolean, context: Context): (a: string, b: string) => number {
  const collator = (ignoreCase ? collatorsIgnoringCase : collators)(context.locale);
  return (a, b) => {
    spendOnCollating(a, context);
    spendOnCollating(b, context);
    return collator.compare(a, b);
  };
}
