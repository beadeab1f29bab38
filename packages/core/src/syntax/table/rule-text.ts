import type { CellValue } from './cells.js';
import type { FactPath } from './headers.js';

// The only ways by which a cell or a header reaches rule text, so that neither is ever read as syntax.

const PLAIN_NAME = /^(?!(?:true|false|null|and|or|not|in)$)[a-z_]\w*$/i;
const PLAIN_TEXT = /^[^'\p{C}\u2028\u2029]*$/u;

export function literalText(value: CellValue): string {
  return typeof value === 'string' && PLAIN_TEXT.test(value) ? `'${value}'` : JSON.stringify(value);
}

export function keyText(name: string): string {
  return PLAIN_NAME.test(name) ? name : literalText(name);
}

export function pathText([root, ...steps]: FactPath): string {
  const members = steps.map((step) =>
    typeof step === 'string' && PLAIN_NAME.test(step) ? `.${step}` : `[${literalText(step)}]`,
  );
  return (PLAIN_NAME.test(root) ? root : `\`${root.replaceAll('`', '``')}\``) + members.join('');
}
