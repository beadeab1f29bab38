import type { Command } from 'commander';

export interface Subcommand {
  readonly name: string;
  /** Its line in `rulewright --help`. */
  readonly summary: string;
  /** Imported only when it is used. `define` adds its arguments, options and action. */
  readonly load: () => Promise<{ define(command: Command): void }>;
}

export const SUBCOMMANDS: readonly Subcommand[] = [
  { name: 'run', summary: 'run rules on facts or on a data file', load: () => import('./commands/run.js') },
  {
    name: 'render',
    summary: 'fill a template, or merge it with a data file',
    load: () => import('./commands/render.js'),
  },
  { name: 'parse', summary: 'read lines of text into records', load: () => import('./commands/parse.js') },
  { name: 'eval', summary: 'show the value of an expression', load: () => import('./commands/eval.js') },
  { name: 'check', summary: 'find errors, dead rules, gaps and overlaps', load: () => import('./commands/check.js') },
  { name: 'explain', summary: 'show why a rule fired, or did not', load: () => import('./commands/explain.js') },
  { name: 'test', summary: 'run the tests in rule files', load: () => import('./commands/test.js') },
  { name: 'diff', summary: 'show which decisions an edit changes', load: () => import('./commands/diff.js') },
  { name: 'fmt', summary: 'give rule files the standard layout', load: () => import('./commands/fmt.js') },
  { name: 'commands', summary: 'list the commands that rules can call', load: () => import('./commands/commands.js') },
  { name: 'init', summary: 'write a starter project', load: () => import('./commands/init.js') },
];
