import type { Node } from './bound.js';

/** The nodes directly below a node, in the order in which they may be evaluated. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'constant':
    case 'facts':
    case 'variable':
    case 'computed':
    case 'use':
      return [];
    case 'read':
      return [node.base, ...node.steps.map(({ key }) => key).filter((key) => typeof key === 'object')];
    case 'list':
      return node.items;
    case 'object':
      return node.values;
    case 'not':
    case 'negate':
      return [node.operand];
    case 'logic':
    case 'arithmetic':
      return node.operands;
    case 'comparison':
      return [node.left, node.right];
    case 'conditional':
      return [...node.cases.flatMap(({ when, result }) => [when, result]), node.otherwise];
    case 'call':
    case 'apply':
      return node.args;
    case 'lambda':
      return [node.body];
    case 'with':
      return [node.value, node.body];
    case 'switch':
      return [node.selector, ...node.branches];
    case 'concat':
      return node.parts.filter((part) => typeof part === 'object');
    case 'insert':
      return [node.value];
    case 'loop':
      return [node.list, node.body, node.otherwise];
  }
}

/** The parts of a check that must all pass. */
export function conditionsOf(node: Node): readonly Node[] {
  return node.kind === 'logic' && node.operator === '&&' ? node.operands.flatMap(conditionsOf) : [node];
}
