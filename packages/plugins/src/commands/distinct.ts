import { RulewrightError, toolkit, type Context } from '@rulewright/core';
import { spendOnScan } from '../support/search.js';

/** The runtime hashes a longer text by its length alone, which would make a map of such texts quadratic. */
const LONGEST_HASHED = 8192;
const STEPS_TO_LOOK_UP = 2;

/** Numbers values so that two get the same number just when they have the same type and content. */
class Identities {
  private readonly simple = new Map<unknown, number>();
  private readonly composite = new Map<unknown, number>();
  private count = 0;

  constructor(private readonly context: Context) {}

  of(value: unknown, depth = 0): number {
    if (typeof value === 'string') return this.ofText(this.simple, value);
    if (typeof value !== 'object' || value === null) return this.number(this.simple, value);
    if (value instanceof Date) return this.number(this.composite, value.getTime());
    if (depth >= this.context.limits.depth) {
      throw new RulewrightError('limit', 'An item is nested deeper than limits.depth allows, or contains itself.', {
        hint: 'Say what makes items the same: list.Distinct(x => x.id)',
      });
    }
    if (Array.isArray(value)) {
      this.context.spendSteps(value.length);
      const items = Array.from(value, (_, index) => this.of(toolkit.item(value, index), depth + 1));
      return this.ofText(this.composite, `[${items.join()}`);
    }
    const entries = toolkit.entries(value);
    this.context.spendSteps(entries.length);
    const members = entries.map(([name, member]) => `${this.of(name)}:${this.of(member, depth + 1)}`);
    return this.ofText(this.composite, `{${members.sort().join()}`);
  }

  private ofText(known: Map<unknown, number>, text: string): number {
    spendOnScan(text.length, this.context);
    if (text.length <= LONGEST_HASHED) return this.number(known, text);
    const pieces: number[] = [];
    for (let start = 0; start < text.length; start += LONGEST_HASHED) {
      pieces.push(this.number(known, text.slice(start, start + LONGEST_HASHED)));
    }
    return this.ofText(this.composite, `+${pieces.join()}`);
  }

  private number(known: Map<unknown, number>, key: unknown): number {
    this.context.spendSteps(STEPS_TO_LOOK_UP);
    let identity = known.get(key);
    if (identity === undefined) known.set(key, (identity = this.count++));
    return identity;
  }
}

/** The first item for each key. */
export function distinctBy(list: readonly unknown[], keys: readonly unknown[], context: Context): unknown[] {
  const identities = new Identities(context);
  const seen = new Set<number>();
  const kept: unknown[] = [];
  keys.forEach((key, index) => {
    if (seen.add(identities.of(key)).size > kept.length) kept.push(toolkit.item(list, index));
  });
  return kept;
}
