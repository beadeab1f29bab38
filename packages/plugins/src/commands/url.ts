import { toolkit, type Context } from '@rulewright/core';
import { findEach } from '../support/search.js';
import { percentEncode } from '../support/text.js';

// The address is edited as text, so that it may be relative and all that is not named stays exactly as it was.

function cutAt(text: string, mark: string): [before: string, fromMark: string] {
  const position = text.indexOf(mark);
  return position < 0 ? [text, ''] : [text.slice(0, position), text.slice(position)];
}

function nameOf(pair: string): string {
  // Unlike decodeURIComponent, this reads a stray % as a server does. The & keeps a leading ? in the name.
  return /[%+]/.test(pair) ? new URLSearchParams(`&${pair}`).keys().next().value! : cutAt(pair, '=')[0];
}

/** A list repeats its name, and null or empty text gives no pair. */
function pairsOf(name: string, value: unknown, context: Context): string[] {
  const items: readonly unknown[] = Array.isArray(value) ? value : [value];
  context.spendSteps(items.length + 1);
  const pairs: string[] = [];
  for (let index = 0; index < items.length; index++) {
    const text = toolkit.text(toolkit.item(items, index), context);
    if (text !== '') pairs.push(`${percentEncode(name, context)}=${percentEncode(text, context)}`);
  }
  context.spendCharacters(2 * pairs.length);
  return pairs;
}

/** Sets query parameters. One that the address has already keeps its place, and new ones go last. */
export function withParameters(base: string, parameters: object, context: Context): string {
  context.spendCharacters(base.length);
  const [address, fragment] = cutAt(base, '#');
  const [path, query] = cutAt(address, '?');
  const given = new Map(toolkit.entries(parameters).map(([name, value]) => [name, pairsOf(name, value, context)]));
  const groups: string[][] = [];
  let start = 1;
  findEach(`${query}&`, ['&'], context, (_, end) => {
    const pair = query.slice(start, end);
    start = end + 1;
    if (pair !== '') groups.push(given.get(nameOf(pair))?.splice(0) ?? [pair]);
  });
  const pairs = [...groups, ...given.values()].flat();
  return `${path}${pairs.length > 0 ? '?' : ''}${pairs.join('&')}${fragment}`;
}
