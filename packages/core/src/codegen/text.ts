import { costOfJoining, type Node, type NodeKind } from '../binder/bound.js';
import { ownLength } from '../runtime/operations.js';
import { emitSpending } from './calls.js';
import type { Emitter } from './emitter.js';
import { emitBranches } from './operators.js';

/** Adds a node's text to the variable `text`. Branches and loops add to it too, and so make no text of their own. */
export function emitAppending(node: Node, text: string, emitter: Emitter): void {
  const { code } = emitter;
  if (node.kind === 'concat') {
    emitSpending('Steps', String(costOfJoining(node)), code.constant(node.at), code);
    emitSpending('Characters', String(ownLength(node)), code.constant(node.at), code);
    for (const part of node.parts) {
      if (typeof part === 'string') code.line(`${text} += ${code.constant(part)};`);
      else emitAppending(part, text, emitter);
    }
  } else if (node.kind === 'conditional' || node.kind === 'switch')
    emitBranches(node, (branch) => emitAppending(branch, text, emitter), emitter);
  else if (node.kind === 'loop') emitLoop(node, text, emitter);
  else code.line(`${text} += ${emitter.value(node)};`);
}

function emitLoop(node: NodeKind<'loop'>, text: string, emitter: Emitter): void {
  const { code, variables } = emitter;
  const at = code.constant(node.list.at);
  const list = code.variable(`loopList(${at}, ${emitter.value(node.list, 'list')})`);
  const [count, index] = [code.variable(`${list}.length`), code.name()];
  code.block(`if (${count} === 0)`, () => emitAppending(node.otherwise, text, emitter));
  code.block(`for (let ${index} = 0; ${index} < ${count}; ${index}++)`, () => {
    emitSpending('Steps', String(node.cost), code.constant(node.at), code);
    if (node.loop.isUsed) variables.set(node.loop, code.variable(`loopState(${index}, ${count})`));
    variables.set(node.item, code.variable(`itemValue(${at}, ${list}[${index}])`));
    emitAppending(node.body, text, emitter);
  });
}

export function emitInsert(node: NodeKind<'insert'>, emitter: Emitter): string {
  const { code } = emitter;
  const value = emitter.value(node.value);
  const at = code.constant(node.at);
  const slow = `shownAt(${code.constant(node)}, ${value}, run)`;
  const shown = code.variable(
    node.show ? slow : `typeof ${value} === 'string' ? ${value} : isSafeInteger(${value}) ? '' + ${value} : ${slow}`,
  );
  emitSpending('Characters', `${shown}.length`, at, code);
  if (!node.escape) return shown;
  const escaped = code.variable();
  code.line(`try { ${escaped} = ${code.constant(node.escape)}(${shown}, ${value}); }`);
  code.line(`catch (thrown) { throw located(thrown, ${at}); }`);
  emitSpending('Characters', `${escaped}.length - ${shown}.length`, at, code);
  return escaped;
}
