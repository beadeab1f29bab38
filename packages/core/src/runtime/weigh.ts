import { isList, isPlainObject } from '../values/kind.js';
import { limitError } from '../values/limits.js';
import type { Run } from './run.js';

// A list that holds another twice costs two steps to make, so forty such lists would hand the host a value that it could
// never write out. What leaves a run is therefore counted as it would be written.

const QUICK_ITEMS = 200;
const QUICK_DEPTH = 8;

/** Throws `limit` if the value, written out, has more items than the run has steps. */
export function weigh(value: unknown, run: Run): void {
  const { limits } = run.settings;
  // With no step spent, the author has made no list or object.
  if (typeof value !== 'object' || run.steps === limits.steps) return;
  if (leftAfter(value, Math.min(QUICK_ITEMS, limits.steps), 0) >= 0) return;
  if (weightOf(value, limits.steps) > limits.steps) throw limitError('steps', limits);
}

function partsOf(value: unknown): readonly unknown[] | undefined {
  return isList(value) ? value : isPlainObject(value) ? Object.values(value) : undefined;
}

function textWeight(value: unknown): number {
  return typeof value === 'string' ? value.length >> 4 : 0;
}

/** Counts a small value with no memory of what it has seen. Negative means that it is not small. */
function leftAfter(value: unknown, allowance: number, depth: number): number {
  const parts = partsOf(value);
  if (!parts) return allowance - textWeight(value);
  let left = depth < QUICK_DEPTH ? allowance - parts.length : -1;
  for (let index = 0; index < parts.length && left >= 0; index++) left = leftAfter(parts[index], left, depth + 1);
  return left;
}

function weightOf(root: unknown, most: number): number {
  const weights = new Map<unknown, number>();
  const open = [{ value: undefined as unknown, parts: [root] as readonly unknown[], next: 0, before: 0 }];
  let total = 0;
  for (let top = open.at(-1); top && total <= most; top = open.at(-1)) {
    if (top.next === top.parts.length) {
      weights.set(open.pop()!.value, total - top.before);
      continue;
    }
    const value = top.parts[top.next++];
    const known = typeof value === 'object' ? weights.get(value) : textWeight(value);
    const parts = known === undefined ? partsOf(value) : undefined;
    if (parts) {
      // The host's own data may contain itself, which adds nothing.
      weights.set(value, 0);
      open.push({ value, parts, next: 0, before: total });
    }
    total += known ?? parts?.length ?? 0;
  }
  return total;
}
