// The command line once more, as one CommonJS file, for when no plugin has to share its copy of core.
// Node spends its start-up on finding and compiling files, so this one starts much sooner.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Copied in, less the parts that nothing uses. */
const INLINED = {
  commander: { entry: 'commander/esm.mjs', licence: 'commander/LICENSE' },
  'zod/mini': { entry: 'zod/mini/index.js', licence: 'zod/LICENSE' },
};

/** Loads a package when one of these exports is first read. */
const onFirstUse = (name, exports) =>
  exports
    .map((key) => `Object.defineProperty(exports, '${key}', { get: () => require('${name}').${key} });`)
    .join('\n');

const REPLACED = {
  re2js: onFirstUse('re2js', ['RE2JS', 'RE2JSSyntaxException']),
  // Only a host's plugins need these two, or the methods that full zod adds to the schema of `lambda()`.
  tsyringe: 'export const container = undefined;',
  'reflect-metadata': '',
  zod: "export { custom } from 'zod/mini';",
};

const installed = (path) => resolve('node_modules', path);

const dependencies = {
  name: 'dependencies',
  setup(bundler) {
    bundler.onResolve({ filter: /^[a-z]/ }, ({ path, importer }) => {
      if (Object.hasOwn(INLINED, path)) return { path: installed(INLINED[path].entry) };
      if (Object.hasOwn(REPLACED, path))
        return importer === path ? { external: true } : { path, namespace: 'replaced' };
    });
    bundler.onLoad({ filter: /./, namespace: 'replaced' }, ({ path }) => ({ contents: REPLACED[path] }));
  },
};

const licences = Object.entries(INLINED).map(
  ([name, { licence }]) => `/*! This file includes ${name}.\n\n${readFileSync(installed(licence), 'utf8')}*/`,
);

export const standalone = {
  entryPoints: ['packages/cli/src/main.ts'],
  outfile: 'dist/chunks/standalone.cjs',
  format: 'cjs',
  platform: 'node',
  plugins: [dependencies],
  define: { 'import.meta.url': 'ownUrl' },
  banner: {
    js: ["'use strict';", "const ownUrl = require('node:url').pathToFileURL(__filename).href;", ...licences].join('\n'),
  },
};
