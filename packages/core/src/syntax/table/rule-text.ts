import { endOfMatch, isKeyword } from '../lexer.js';
import { NAME } from '../literals.js';
import type { CellValue } from './cells.js';
import type { FactPath } from './headers.js';

// The only ways by which a cell or a header reaches rule text, so that neither is ever read as syntax.

const PLAIN_TEXT = /^[^'\p{C}\u2028\u2029]*$/u;

function isPlainName(name: string): boolean {
  return endOfMatch(NAME, name, 0) === name.length && !isKeyword(name);
}

export function literalText(value: CellValue): string {
  return typeof value === 'string' && PLAIN_TEXT.test(value) ? `'${value}'` : JSON.stringify(value);
}

export function keyText(name: string): string {
  return isPlainName(name) ? name : literalText(name);
}

export function pathText([root, ...steps]: FactPath): string {
  const members = steps.map((step) =>
    typeof step === 'string' && isPlainName(step) ? `.${step}` : `[${literalText(step)}]`,
  );
  return (isPlainName(root) ? root : `\`${root.replaceAll('`', '``')}\``) + members.join('');
}
