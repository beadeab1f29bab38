// Runs the tables of docs/language.md.
import { createEngine } from 'rulewright';
import { expect, it } from 'vitest';
import { errorOf } from '../support/engines.js';
import { readPage } from './markdown.js';

const engine = createEngine();

/** The cells of every table with these first two headers, without their backticks. */
function rowsUnder(first: string, second: string): string[][] {
  const tables = readPage('docs/language.md').prose.match(/(?:^\|.*\n)+/gm)!;
  const cellsOf = (line: string) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replace(/^`|`$/g, '').replaceAll('\\|', '|'));
  const rows = tables
    .map((table) => table.trim().split('\n').map(cellsOf))
    .flatMap(([headers, , ...body]) => (headers[0] === first && headers[1] === second ? body : []));
  expect(rows).not.toEqual([]);
  return rows;
}

it.each(rowsUnder('Expression', 'Result'))('%s gives %s', (text, result) => {
  if (result === 'An error') expect(errorOf(() => engine.evaluate(text)).code).toBe('type');
  else expect(engine.evaluate(text)).toEqual(engine.evaluate(result));
});

it.each(rowsUnder('Written', 'Write instead'))('refuses %s, and takes %s', (wrong, right) => {
  expect(errorOf(() => engine.chain(wrong)).diagnostics).toMatchObject([{ code: 'syntax', hint: expect.any(String) }]);
  expect(() => engine.chain(right)).not.toThrow();
});
