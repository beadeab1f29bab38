import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export interface Fence {
  readonly language: string;
  /** The name after `file=`. */
  readonly file: string | undefined;
  readonly isOutput: boolean;
  readonly text: string;
  /** The page and line, for messages. */
  readonly place: string;
}

const FENCE = /^( *)(`{3,})([^`\n]*)\n([^]*?)^\1\2$/gm;

export function readPage(page: string): { fences: Fence[]; prose: string } {
  const markdown = readFileSync(join(ROOT, page), 'utf8');
  const fences = [...markdown.matchAll(FENCE)].map(({ 1: indent, 3: info, 4: body, index }) => {
    const [language = '', ...words] = info!.trim().split(/\s+/);
    return {
      language,
      file: words.find((word) => word.startsWith('file='))?.slice('file='.length),
      isOutput: words.includes('output'),
      text: body!.replace(new RegExp(`^${indent}`, 'gm'), ''),
      place: `${page}:${markdown.slice(0, index).split('\n').length}`,
    };
  });
  return { fences, prose: markdown.replace(FENCE, '') };
}
