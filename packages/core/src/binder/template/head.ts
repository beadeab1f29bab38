import { RulewrightError } from '../../diagnostics/error.js';
import { textOf } from '../../diagnostics/source.js';
import type { Expression } from '../../syntax/template-tree.js';
import { isList } from '../../values/kind.js';
import type { Node } from '../bound.js';
import type { Scope } from '../scope.js';
import { applyNode } from './output.js';

/** The expression of a placeholder or a block. */
export function bindHead(head: Expression, scope: Scope, isTested: boolean): Node {
  const { holes } = scope.binding;
  const hole = holeName(head);
  if (holes && hole !== undefined && !scope.variables.some(({ name }) => name === hole.split('.')[0]))
    return holes(hole, head, true);
  const node = scope.binding.bind(head, scope, isTested);
  const number = /^(?:[\s!(]|not\s)*(\d+)(?![\d.])(?![^]*\$)/i.exec(textOf(head))?.[1];
  if (number === undefined || head.kind === 'argument' || head.kind === 'path') return node;
  const guard = applyNode(head, [], ({ facts }) => {
    if (!isList(facts)) return true;
    throw new RulewrightError('syntax', `Here ${number} is the number ${number}, not an argument.`, {
      hint: `For the argument, write $[${number}]`,
    });
  });
  return { kind: 'logic', operator: '&&', operands: [guard, node], at: head, type: node.type };
}

/** The name that a head has as a hole of a logging template: a name, a number, or names with dots. */
export function holeName(head: Expression): string | undefined {
  if (head.kind === 'name') return head.name;
  if (head.kind === 'argument') return String(head.index);
  return head.kind === 'path' &&
    head.base.kind === 'name' &&
    head.steps.every((step) => step.kind === 'member' && !step.optional)
    ? textOf(head)
    : undefined;
}
