import { dirname, resolve, sep } from 'node:path';
import { RulewrightError, type Engine, type LoadOptions, type RuleBook } from '@rulewright/core';
import { checkNames } from '@rulewright/core/internal';
import { checkTypes } from '../options.js';
import type { TextOptions } from '../text/decoder.js';
import { readText } from '../text/read-text.js';
import { Root } from './root.js';

/** Options of `loadRules` and `watchRules`. */
export interface LoadRulesOptions<Facts = unknown>
  extends TextOptions, Pick<LoadOptions<Facts>, 'facts' | 'bareWords'> {
  /** The folder that includes and tables must be in, symbolic links followed. By default, that of the rule file. */
  readonly root?: string | undefined;
}

/** @internal */
export const LOAD_OPTIONS = ['root', 'encoding', 'onNotice', 'facts', 'bareWords'];

/** @internal How files are read, for a caller that must know which. */
export type ReadThrough = (path: string, read: () => string) => string;

/** @internal Gives a function that loads the file afresh, whatever the working folder has become by then. */
export function loaderOf<Facts>(
  engine: Engine,
  path: string,
  options: LoadRulesOptions<Facts>,
): (through?: ReadThrough) => RuleBook<Facts> {
  if (typeof path !== 'string' || typeof engine?.load !== 'function') {
    throw new RulewrightError('arguments', 'The first two arguments must be an engine and the path of a rule file.');
  }
  checkNames(options, LOAD_OPTIONS);
  checkTypes(options);
  const { root: folder = dirname(path), encoding, onNotice, ...forEngine } = options;
  const base = process.cwd();
  const decoding = { encoding, onNotice };
  return (through = (_, read) => read()) => {
    const main = resolve(base, path);
    const text = through(main, () => readText(main, decoding, path));
    const root = new Root(resolve(base, folder));
    const read = (name: string): string => {
      const file = resolve(base, name);
      root.checkSpelling(file, name);
      return through(file, () => readText(root.realFile(file, name), decoding, name));
    };
    return engine.load(text, { ...forEngine, file: path.replaceAll(sep, '/'), read });
  };
}

/** Loads a rule file with its includes and tables, in whatever encoding they were saved. */
export function loadRules<Facts = unknown>(
  engine: Engine,
  path: string,
  options: LoadRulesOptions<Facts> = {},
): Promise<RuleBook<Facts>> {
  return new Promise((done) => done(loaderOf(engine, path, options)()));
}
