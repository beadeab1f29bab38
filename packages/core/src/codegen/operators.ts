import type { Node, NodeKind } from '../binder/bound.js';
import { ARITHMETIC } from '../values/arithmetic.js';
import { plainKindOf, plainKindOfAll, type PlainKind } from '../values/compare.js';
import type { Emitter } from './emitter.js';
import { isAmong } from './guards.js';

const TYPEOF: Record<PlainKind, string> = { number: 'number', text: 'string', boolean: 'boolean' };

const literalOf = (node: Node): unknown => (node.kind === 'constant' ? node.value : undefined);

export function emitComparison(node: NodeKind<'comparison'>, emitter: Emitter): string {
  const { code } = emitter;
  const { operator } = node;
  const isMembership = operator === 'in' || operator === 'not in';
  const isEquality = operator === '==' || operator === '!=';
  const literals = [literalOf(node.right), literalOf(node.left)];
  const kind = isMembership
    ? plainKindOfAll(literals[0])
    : ((isEquality ? literals.map(plainKindOf).find(Boolean) : undefined) ?? 'number');
  const isAgainstLiteral = isMembership || literals.some((literal) => plainKindOf(literal) === kind);
  const likely = isAgainstLiteral ? kind : undefined;
  const left = emitter.value(node.left, likely);
  const right = emitter.value(node.right, isMembership ? 'list' : likely);
  const written = isEquality ? `${left} ${operator}= ${right}` : `${left} ${operator} ${right}`;
  if (isEquality && literals.includes(null)) return code.variable(written);
  const slow = `compareAt(${code.constant(node)}, ${left}, ${right}, run)`;
  if (!kind) return code.variable(slow);
  const applies = (isMembership ? [left] : [left, right]).map((side) => `typeof ${side} === '${TYPEOF[kind]}'`);
  const quick = isMembership
    ? `${operator === 'in' ? '' : '!'}${isAmong(left, literals[0] as unknown[], code)}`
    : written;
  return code.variable(`${applies.join(' && ')} ? ${quick} : ${slow}`);
}

export function emitArithmetic(node: NodeKind<'arithmetic'>, emitter: Emitter): string {
  const { code } = emitter;
  const likely = node.type.kind === 'number' ? 'number' : undefined;
  return node.operators.reduce(
    (left, operator, position) => {
      const right = emitter.value(node.operands[position + 1]!, likely);
      const result = code.variable();
      // After a failure the slow path fails again, and knows the place.
      code.line(`if (typeof ${left} === 'number' && typeof ${right} === 'number')`);
      code.line(`try { ${result} = ${code.constant(ARITHMETIC[operator])}(${left}, ${right}); } catch {}`);
      code.line(`${result} ??= calculateAt(${code.constant(node)}, ${position}, ${left}, ${right}, run);`);
      return result;
    },
    emitter.value(node.operands[0]!, likely),
  );
}

/** With `isTest`, the result is only whether it passes. */
export function emitLogic({ operator, operands }: NodeKind<'logic'>, isTest: boolean, emitter: Emitter): string {
  const { code } = emitter;
  const [result, label] = [code.variable(), code.name()];
  const passing = isTest ? result : `passes(${result})`;
  const decides = operator === '??' ? `${result} !== null` : operator === '||' ? passing : `!${passing}`;
  code.block(`${label}:`, () => {
    for (const [position, operand] of operands.entries()) {
      code.line(`${result} = ${isTest ? emitter.test(operand) : emitter.value(operand)};`);
      if (position < operands.length - 1) code.line(`if (${decides}) break ${label};`);
    }
  });
  return result;
}

/** Picks one branch, and has `emit` write what is done with it. */
export function emitBranches(
  node: NodeKind<'conditional' | 'switch'>,
  emit: (branch: Node) => void,
  emitter: Emitter,
): void {
  const { code } = emitter;
  const label = code.name();
  const branch = (condition: string, result: Node): void =>
    code.block(`if (${condition})`, () => {
      emit(result);
      code.line(`break ${label};`);
    });
  code.block(`${label}:`, () => {
    if (node.kind === 'switch') {
      const selector = emitter.value(node.selector);
      node.branches.forEach((result, position) => branch(`${selector} === ${position}`, result));
    } else {
      for (const { when, result } of node.cases) branch(emitter.test(when), result);
      emit(node.otherwise);
    }
  });
}
