import type { Plugin } from '@rulewright/core';
import { datesPlugin } from './commands/dates.js';
import { generalPlugin } from './commands/general.js';
import { listsPlugin } from './commands/lists.js';
import { numbersPlugin } from './commands/numbers.js';
import { patternsPlugin } from './commands/patterns.js';
import { textPlugin } from './commands/text.js';
import { formattersPlugin } from './formatters/formatters.js';

export { datesPlugin, formattersPlugin, generalPlugin, listsPlugin, numbersPlugin, patternsPlugin, textPlugin };
export { cache, type CacheOptions } from './interceptors/cache.js';
export { retry, type RetryOptions } from './interceptors/retry.js';
export { timeout, type TimeoutOptions } from './interceptors/timeout.js';

/** Every standard command and formatter: what `createEngine` from `rulewright` adds to the bare engine. */
export const standardPlugins: readonly Plugin[] = Object.freeze([
  textPlugin,
  patternsPlugin,
  numbersPlugin,
  listsPlugin,
  datesPlugin,
  generalPlugin,
  formattersPlugin,
]);
