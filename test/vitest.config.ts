import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const fromRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    // Tests import the sources by their published names. Those that start a process use the build.
    alias: [
      { find: /^rulewright$/, replacement: fromRoot('src/index.ts') },
      { find: '@rulewright/core/internal', replacement: fromRoot('packages/core/src/internal.ts') },
      { find: '@rulewright/files/internal', replacement: fromRoot('packages/files/src/internal.ts') },
      { find: /^@?rulewright\/(\w+)$/, replacement: fromRoot('packages/$1/src/index.ts') },
    ],
  },
  test: {
    include: ['**/*.test.ts'],
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // These two serve test/support/coverage.mjs.
    env: process.env.PROCESS_COVERAGE ? { NODE_V8_COVERAGE: process.env.PROCESS_COVERAGE } : {},
    coverage: {
      allowExternal: true,
      exclude: [fromRoot('{test,dist,bench,examples,packages/cli}/**')],
      reporter: ['json-summary', 'html'],
      reportsDirectory: fromRoot('coverage/library'),
      reportOnFailure: true,
    },
  },
});
