import 'reflect-metadata';
import { container as rootContainer, type DependencyContainer } from 'tsyringe';
import { RulewrightError } from '../diagnostics/error.js';
import { quote, reasonOf } from '../diagnostics/wording.js';
import { isList, isObject, isPlainObject } from '../values/kind.js';
import { refusal } from './command.js';
import { withMarkedMethods } from './decorators.js';
import type { Plugin, PluginSource } from './definitions.js';

// The only file that loads tsyringe.

const HINT = 'A plugin is definePlugin({ … }), a class with @command methods, or a function (container) => plugin.';

/** An engine's own container, and its plugins made with it. */
export function inject(
  sources: readonly PluginSource[],
  parent = rootContainer,
): { container: DependencyContainer; plugins: Plugin[] } {
  const container = parent.createChildContainer();
  return { container, plugins: sources.map((source) => toPlugin(source, container)) };
}

function toPlugin(source: PluginSource, container: DependencyContainer): Plugin {
  const name = String((source as Partial<Plugin> | undefined)?.name || 'unnamed');
  if (typeof source === 'function' && 'verify' in source)
    throw refusal(name, 'it is an interceptor.', 'List it in definePlugin({ name, interceptors: [ … ] }).');
  const made = typeof source === 'function' ? construct(source, name, container) : source;
  if (typeof made !== 'object' || made === null || Array.isArray(made))
    throw refusal(name, 'it is not a plugin.', HINT);
  if (made instanceof Promise) throw refusal(name, 'it is a promise.', 'Await it before creating the engine.');
  if ('kind' in made && 'run' in made)
    throw refusal(name, 'it is a single command.', 'List it in definePlugin({ name, commands: [ … ] }).');
  verifyMembers(made, String((made as Partial<Plugin>).name ?? name));
  const plugin = withMarkedMethods(made);
  const isEmpty = plugin.commands!.length + plugin.formatters!.length === 0 && !plugin.facts && !plugin.interceptors;
  if (isEmpty && !('name' in made))
    throw refusal(plugin.name, 'it has no commands, formatters, facts or interceptors.', HINT);
  return plugin;
}

const LISTS = ['commands', 'formatters', 'interceptors'] as const;

function verifyMembers(plugin: Partial<Plugin>, name: string): void {
  for (const key of LISTS) {
    const list: unknown = plugin[key] ?? [];
    if (!isList(list) || list.some((item) => item === undefined || item === null))
      throw refusal(name, `its ${key} are not a list, or one is missing.`, `Write ${key}: [ … ]`);
  }
  if (!isObject(plugin.facts ?? {}))
    throw refusal(name, 'its facts are not an object.', 'Write facts: { name: (context) => value }');
  // A class's instance has fields of its own, which may have any name.
  for (const key of isPlainObject(plugin) ? Object.keys(plugin) : []) {
    if (key === 'actions') throw refusal(name, 'it lists actions apart.', 'List them under commands.');
    if ([...LISTS, 'facts'].includes(`${key}s`))
      throw refusal(name, `it has no use for ${quote(key)}.`, `Did you mean '${key}s'?`);
  }
}

function construct(source: object, name: string, container: DependencyContainer): unknown {
  // Only a class has a prototype that cannot be replaced. One compiled to a plain function has methods on it.
  const prototype = Object.getOwnPropertyDescriptor(source, 'prototype');
  const isClass = prototype && (!prototype.writable || Object.keys(prototype.value as object).length > 0);
  try {
    return isClass
      ? container.resolve(source as new () => unknown)
      : (source as (container: DependencyContainer) => unknown)(container);
  } catch (cause) {
    if (cause instanceof RulewrightError) throw cause;
    const hint = isClass
      ? 'Mark the class @injectable(), write @inject(Token) on each constructor parameter, and register each token.'
      : undefined;
    throw new RulewrightError('plugin', `The plugin ${quote(name)} could not be made: ${reasonOf(cause)}`, {
      cause,
      hint,
    });
  }
}
