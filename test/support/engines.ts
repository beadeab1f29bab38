import { createEngine, RulewrightError } from 'rulewright';

export const NOW = new Date('2026-03-05T07:08:09Z');

/** For `describe.each(backEnds)('$name', ({ engineWith }) => …)`. */
export const backEnds = [false, true].map((jit) => ({
  name: jit ? 'generated code' : 'interpreter',
  jit,
  engineWith: (options: Parameters<typeof createEngine>[0] = {}) => createEngine({ now: NOW, jit, ...options }),
}));

/** The RulewrightError that `work` throws. Anything else fails the test. */
export function errorOf(work: () => unknown): RulewrightError {
  let result;
  try {
    result = work();
  } catch (error) {
    if (error instanceof RulewrightError) return error;
    throw error;
  }
  throw new Error(`Expected an error, but got ${JSON.stringify(result)}`);
}
