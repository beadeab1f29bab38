// A host's plugin may use tsyringe's decorators, which need this first.
import 'reflect-metadata';
import { Console } from 'node:console';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { resolve as resolveImport } from 'import-meta-resolve';
import { RulewrightError } from '@rulewright/core';
import { quote, reasonOf } from '@rulewright/core/internal';

/** The default export of a file or an installed package, both as seen from the working folder. */
export async function importDefault(name: string, role: 'plugin' | 'settings'): Promise<unknown> {
  const refusal = (reason: string, hint?: string): RulewrightError =>
    new RulewrightError('plugin', `Cannot load the ${role} ${quote(name)}: ${reason}`, { hint });
  const isFile = existsSync(name) && !statSync(name).isDirectory();
  const path = isFile ? resolve(name) : role === 'plugin' ? installed(name) : undefined;
  if (path === undefined) {
    const isPath = role === 'settings' || name.startsWith('.') || isAbsolute(name);
    throw refusal(isPath ? 'there is no such file.' : 'there is no such file or installed package.');
  }
  const other = otherCopy(path);
  if (other !== undefined) {
    throw refusal(
      `it uses the Rulewright in ${other}, and this command is another copy.`,
      'Run npx rulewright in that project.',
    );
  }
  // What a plugin logs must not end up among the results.
  globalThis.console = new Console(process.stderr);
  let exported: { default?: unknown };
  try {
    exported = (await import(pathToFileURL(path).href)) as typeof exported;
  } catch (thrown) {
    throw refusal(reasonOf(thrown), hintFor(thrown, path, name));
  }
  // TypeScript's CommonJS output wraps it once more.
  const wrapper = exported.default as { __esModule?: boolean; default?: unknown } | undefined;
  const value = wrapper?.__esModule ? wrapper.default : wrapper;
  if (value !== undefined) return value;
  const example = role === 'plugin' ? 'definePlugin({ … })' : '{ plugins: [ … ] }';
  throw refusal('it has no default export.', `End it with export default ${example};`);
}

/** The file that `import` would load in the working folder. */
function installed(name: string): string | undefined {
  try {
    const path = fileURLToPath(resolveImport(name, pathToFileURL(resolve('_')).href));
    return existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

function resolveFrom(file: string, name: string): string | undefined {
  try {
    return createRequire(file).resolve(name);
  } catch {
    return undefined;
  }
}

/** The folder of the Rulewright that a module would import, if it is not ours. Two copies know nothing of each other. */
function otherCopy(path: string): string | undefined {
  const [ours, theirs] = [import.meta.url, realpathSync(path)].map((file) =>
    resolveFrom(file, 'rulewright/package.json'),
  );
  return theirs !== undefined && theirs !== ours ? dirname(theirs) : undefined;
}

function hintFor(thrown: unknown, path: string, name: string): string | undefined {
  const { code, message = '', stack = '' } = (thrown ?? {}) as NodeJS.ErrnoException;
  const missing = /Cannot find package '([^']+)'/.exec(message)?.[1];
  if (missing !== undefined) return `Install it beside that file: npm install ${missing}`;
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION' && /^\.[cm]?ts$/.test(extname(path)))
    return 'Compile it to JavaScript first, or set NODE_OPTIONS to --import=tsx.';
  if (thrown instanceof SyntaxError) return `It must be JavaScript, saved as UTF-8. This shows the line: node ${name}`;
  return stack
    .split('\n')
    .find((line) => /^\s+at /.test(line) && line.includes(pathToFileURL(path).href))
    ?.trim();
}
