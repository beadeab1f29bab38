import type { Span } from '../diagnostics/source.js';
import { limitError } from '../values/limits.js';
import type { Scope } from './scope.js';

// The parser bounds the nesting of one text. Definitions that use each other multiply it, and binding and running
// both recurse through the whole, so the whole is bounded here.

/** One level of the source can hold several operators, each a level of the tree. */
const TREE_LEVELS_EACH = 5;
const FEWEST_TREE_LEVELS = 500;

/** Starts a level of the tree. What it gives is for `leave`. */
export function enter(scope: Scope, at: Span): number {
  const { traits, binding } = scope;
  const heightBeside = traits.height;
  traits.height = 0;
  checkLevels(++binding.nesting.levels, scope, at);
  return heightBeside;
}

export function leave(heightBeside: number, scope: Scope, at: Span): void {
  const { traits, binding } = scope;
  binding.nesting.levels--;
  traits.height = Math.max(heightBeside, traits.height + 1);
  checkLevels(traits.height, scope, at);
}

function checkLevels(levels: number, { binding }: Scope, at: Span): void {
  if (levels <= FEWEST_TREE_LEVELS) return;
  const { limits } = binding.environment;
  if (levels <= TREE_LEVELS_EACH * limits.depth) return;
  binding.report.attempt(at, () => {
    throw limitError('depth', limits);
  });
}
