import { createEngine } from 'rulewright';
import { expect, it } from 'vitest';
import { readPage } from '../docs/markdown.js';

/** The rows of a page's tables that end in the columns Value and Result. */
function examplesOf(page: string) {
  const tables = readPage(page).prose.match(/^\|.*\| Value +\| Result +\|\n(?:\|.*\n)+/gm) ?? [];
  return tables
    .flatMap((table) => table.trim().split('\n').slice(2))
    .map((row) => {
      const cells = row.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|'));
      const code = cells.filter((cell) => /^`[^`]*`$/.test(cell)).map((cell) => cell.slice(1, -1));
      return { written: code[0]!, value: JSON.parse(code.at(-2)!) as unknown, result: code.at(-1) };
    });
}

it.each(['docs/formats.md', 'docs/templates.md'])('the tables of %s are true', (page) => {
  const examples = examplesOf(page);
  expect(examples.length).toBeGreaterThan(20);
  for (const { written, value, result } of examples) {
    const template = createEngine().template(written.startsWith('{') ? written : `{v:${written}}`);
    expect(template.render({ v: value }), written).toBe(result);
  }
});
