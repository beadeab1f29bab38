// Builds all that is published. A git install runs this with npm alone, so it uses only the root's dependencies.
import { rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
await import('./bundle.mjs');
await import('./declarations.mjs');
