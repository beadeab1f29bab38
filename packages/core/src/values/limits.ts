import { RulewrightError } from '../diagnostics/error.js';

/** Bounds on what an author's text may cost. Passing one is a `limit` error. */
export interface Limits {
  /** Characters of source, includes and tables counted in. Default 16 million. */
  readonly source: number;
  /** Levels of nesting, in source and in the values that are compared or written. Default 100. */
  readonly depth: number;
  /** Work in one run: loop turns, lambda calls, and the items, objects and pieces of text made. Default 10 million. */
  readonly steps: number;
  /** Characters of text made in one run. Default 16 million. */
  readonly characters: number;
}

export const DEFAULT_LIMITS: Limits = { source: 16_000_000, depth: 100, steps: 10_000_000, characters: 16_000_000 };

/**
 * What making a list, an object or a date costs beside its items. Whatever a run can keep is charged a step for each
 * 16 bytes or so, which makes `steps` a bound on memory too.
 */
export const STEPS_TO_MAKE = 8;

const EXCESS: Record<keyof Limits, (most: string) => string> = {
  source: (most) => `The text is longer than the limit of ${most} characters.`,
  depth: (most) => `This is nested deeper than the limit of ${most} levels, or contains itself.`,
  steps: (most) => `The run needs more than the limit of ${most} steps.`,
  characters: (most) => `The run makes more than the limit of ${most} characters of text.`,
};

export function limitError(limit: keyof Limits, limits: Limits): RulewrightError {
  return new RulewrightError('limit', EXCESS[limit](limits[limit].toLocaleString('en-US')), {
    hint: `Make it smaller, or ask the application's developer to raise the option limits.${limit}.`,
  });
}
