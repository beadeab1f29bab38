import { basename } from 'node:path';
import type { Command } from 'commander';
import { quote, type EscapeMode } from '@rulewright/core/internal';
import { usageError } from './errors.js';

const ESCAPING = new Map<string, EscapeMode>([
  ...['html', 'htm', 'xhtml', 'xml', 'svg'].map((extension) => [extension, 'html'] as const),
  ...['json', 'jsonl'].map((extension) => [extension, 'json'] as const),
  ...['csv', 'tsv'].map((extension) => [extension, 'csv'] as const),
  ...['sh', 'bash'].map((extension) => [extension, 'shell'] as const),
  ['url', 'url'],
]);

/** All of them, the last first: `letter.html.tmpl` is HTML, and Notepad saves `shop.rules` as `shop.rules.txt`. */
export function extensionsOf(path: string): string[] {
  return basename(path).toLowerCase().split('.').slice(1).reverse();
}

export function escapingOf(path: string | undefined): EscapeMode | undefined {
  return extensionsOf(path ?? '')
    .map((extension) => ESCAPING.get(extension))
    .find(Boolean);
}

export interface DelimiterFlags {
  readonly delimiters?: readonly [open: string, close: string];
}

export function addDelimiterOption(command: Command): Command {
  return command.option('--delimiters <pair>', "what replaces the braces, with a space between: '[% %]'", pairOf);
}

function pairOf(text: string): readonly string[] {
  const pair = text.trim().split(/\s+/);
  if (pair.length === 2) return pair;
  throw usageError(
    `--delimiters takes an opener and a closer with a space between, not ${quote(text)}.`,
    "Write --delimiters '[% %]', for example.",
  );
}
