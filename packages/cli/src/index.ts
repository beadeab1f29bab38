#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';

const args = process.argv.slice(2);

// A host's code imports the library, so the command must then use that same copy. The standalone build starts sooner.
const mayLoadHostCode = args.some((arg) => /^--(?:plugin|config)/.test(arg)) || existsSync('rulewright.config.mjs');
const { main } = mayLoadHostCode
  ? await import('./main.js')
  : (createRequire(import.meta.url)('./chunks/standalone.cjs') as typeof import('./main.js'));

void main(args);
