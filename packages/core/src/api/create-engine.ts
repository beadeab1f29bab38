import type { Plugin } from '../registry/definitions.js';
import { inject } from '../registry/injection.js';
import { badOption } from '../runtime/options.js';
import { isList } from '../values/kind.js';
import { Engine, type EngineOptions } from './engine.js';

/** An engine with only the plugins that it is given. `createEngine` from `rulewright` adds the standard ones. */
export function createEngine(options: EngineOptions = {}): Engine {
  return createEngineWith([], options);
}

/** @internal */
export function createEngineWith(standard: readonly Plugin[], options: EngineOptions): Engine {
  const { plugins: sources = [], container: parent } = options ?? {};
  if (!isList(sources)) throw badOption('plugins', 'a list of plugins', sources);
  if (parent !== undefined && typeof parent?.createChildContainer !== 'function')
    throw badOption('container', 'a tsyringe container', parent);
  const { container, plugins } = inject(
    sources.filter((source) => !standard.includes(source as Plugin)),
    parent,
  );
  return new Engine([...plugins, ...standard], options, () => container);
}
