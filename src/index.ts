import type { Engine, EngineOptions } from '@rulewright/core';
import { createEngineWith } from '@rulewright/core/internal';
import { standardPlugins } from '@rulewright/plugins';

export * from '@rulewright/core';

/** An engine with the standard commands and formatters, and the plugins that it is given. */
export function createEngine(options: EngineOptions = {}): Engine {
  return createEngineWith(standardPlugins, options);
}
