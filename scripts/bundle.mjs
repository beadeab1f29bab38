// Builds dist/*.js. One call with splitting, so that every entry shares one copy of core.
import { chmodSync } from 'node:fs';
import { build } from 'esbuild';
import { buildStandalone } from './standalone.mjs';

const common = {
  bundle: true,
  target: 'es2022',
  packages: 'external',
  tsconfig: 'tsconfig.json',
  logLevel: 'warning',
};

await Promise.all([
  build({
    ...common,
    entryPoints: {
      index: 'src/index.ts',
      core: 'packages/core/src/index.ts',
      plugins: 'packages/plugins/src/index.ts',
      sandbox: 'packages/sandbox/src/index.ts',
      files: 'packages/files/src/index.ts',
      cli: 'packages/cli/src/index.ts',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    sourcemap: process.argv.includes('--source-maps'),
    format: 'esm',
    platform: 'neutral',
  }),
  buildStandalone(common),
]);
chmodSync('dist/cli.js', 0o755);
