#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { requireCached } from './code-cache.js';

const args = process.argv.slice(2);

// A host's code imports the library, so the command must then use that same copy. The standalone build starts sooner.
const mayLoadHostCode = args.some((arg) => /^--(?:plugin|config)/.test(arg)) || existsSync('rulewright.config.mjs');
const { main } = mayLoadHostCode
  ? await import('./main.js')
  : (requireCached(fileURLToPath(new URL('chunks/standalone.cjs', import.meta.url))) as typeof import('./main.js'));

void main(args);
