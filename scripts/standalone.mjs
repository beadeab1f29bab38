// The command line once more, as one CommonJS file, for when no plugin has to share its copy of core.
// Node spends its start-up on finding and compiling files, so this one starts much sooner.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';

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

const OUTFILE = 'dist/chunks/standalone.cjs';
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

export async function buildStandalone(options) {
  const ownUrl = "const ownUrl = require('node:url').pathToFileURL(__filename).href;";
  const { outputFiles } = await build({
    ...options,
    entryPoints: ['packages/cli/src/main.ts'],
    outfile: OUTFILE,
    write: false,
    format: 'cjs',
    platform: 'node',
    plugins: [dependencies],
    define: { 'import.meta.url': 'ownUrl' },
    banner: { js: ["'use strict';", ownUrl, ...licences].join('\n') },
    minifyWhitespace: true,
    lineLimit: 200,
    // In raw templates an escape would change the text. Without them, only regular expressions are left to escape.
    supported: { 'template-literal': false },
  });
  // V8 holds ASCII in half the space, and reads it sooner.
  const text = outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped);
  if (existsSync(OUTFILE) && readFileSync(OUTFILE, 'utf8') === text) return;
  mkdirSync(dirname(OUTFILE), { recursive: true });
  writeFileSync(`${OUTFILE}.${process.pid}`, text);
  renameSync(`${OUTFILE}.${process.pid}`, OUTFILE);
}
