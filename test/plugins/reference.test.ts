import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

it('keeps docs/commands.md current', () => {
  const root = new URL('../..', import.meta.url);
  const fresh = execFileSync(process.execPath, ['scripts/command-reference.mjs'], { cwd: root, encoding: 'utf8' });
  const kept = readFileSync(new URL('docs/commands.md', root), 'utf8').replaceAll('\r\n', '\n');
  expect(kept, 'Run: node scripts/command-reference.mjs > docs/commands.md').toBe(fresh);
});
