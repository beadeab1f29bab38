import type { Let, NodeKind } from '../binder/bound.js';
import { errorAt, located } from '../diagnostics/error.js';
import type { Span } from '../diagnostics/source.js';
import type { Parameter } from '../registry/parameter.js';
import { calculate, negate } from '../values/arithmetic.js';
import { compare } from '../values/compare.js';
import { describeValue, isList } from '../values/kind.js';
import { limitError } from '../values/limits.js';
import { admit } from '../values/read.js';
import { plainText } from '../values/text.js';
import { placed } from './calling.js';
import { NOTHING, type Routine, type Run } from './run.js';
import { weigh } from './weigh.js';

// What each node does once its operands are known, with errors that point at it. Both back ends call these.

export function spendStepsAt(count: number, at: Span, run: Run): void {
  if ((run.steps -= count) < 0) throw located(limitError('steps', run.limits), at);
}

export function spendCharactersAt(count: number, at: Span, run: Run): void {
  if ((run.characters -= count) < 0) throw located(limitError('characters', run.limits), at);
}

export function compareAt(node: NodeKind<'comparison'>, left: unknown, right: unknown, run: Run): boolean {
  try {
    return compare(node.operator, left, right, run);
  } catch (thrown) {
    throw located(thrown, node.at);
  }
}

/** Applies the operator that stands after the operand at `position`. */
export function calculateAt(
  node: NodeKind<'arithmetic'>,
  position: number,
  left: unknown,
  right: unknown,
  run: Run,
): unknown {
  try {
    return calculate(node.operators[position]!, left, right, run);
  } catch (thrown) {
    const { source, start } = node.at;
    throw located(thrown, { source, start, end: node.operands[position + 1]!.at.end });
  }
}

export function negateAt(at: Span, value: unknown): number {
  try {
    return negate(value);
  } catch (thrown) {
    throw located(thrown, at);
  }
}

export function applyAt(node: NodeKind<'apply'>, values: readonly unknown[], run: Run): unknown {
  return placed(node.at, () => node.apply(run, values));
}

export function acceptsAt(parameter: Parameter, value: unknown, at: Span): boolean {
  try {
    return parameter.accepts(value);
  } catch (thrown) {
    throw located(thrown, at);
  }
}

export function weighAt(value: unknown, at: Span, run: Run): void {
  try {
    weigh(value, run);
  } catch (thrown) {
    throw located(thrown, at);
  }
}

export function shownAt({ show, at }: NodeKind<'insert'>, value: unknown, run: Run): string {
  try {
    return show ? show(value, run) : plainText(value, run);
  } catch (thrown) {
    throw located(thrown, at);
  }
}

export function insertAt(node: NodeKind<'insert'>, value: unknown, run: Run): string {
  const { escape, at } = node;
  const shown = shownAt(node, value, run);
  spendCharactersAt(shown.length, at, run);
  if (!escape) return shown;
  const escaped = placed(at, () => escape(shown, value)) as string;
  spendCharactersAt(escaped.length - shown.length, at, run);
  return escaped;
}

export function finishAt(finish: (rendered: string) => string, rendered: string, at: Span): string {
  return placed(at, () => finish(rendered)) as string;
}

/** The characters of a template's own text, which are charged at once. */
export function ownLength({ parts }: NodeKind<'concat'>): number {
  return parts.reduce((sum: number, part) => sum + (typeof part === 'string' ? part.length : 0), 0);
}

export function loopList(at: Span, value: unknown): readonly unknown[] {
  if (isList(value)) return value;
  if (value === null) return NOTHING;
  const hint = 'Loop over a list, such as items or [1, 2, 3].';
  throw errorAt(at, 'type', `A loop needs a list, but this is ${describeValue(value)}.`, hint);
}

/** A loop's or a lambda's item, as the language sees it. */
export function itemValue(at: Span, item: unknown): unknown {
  try {
    return admit(item, 'An item of the list') ?? null;
  } catch (thrown) {
    throw located(thrown, at);
  }
}

export function loopState(index: number, count: number): object {
  return { index, number: index + 1, first: index === 0, last: index === count - 1 };
}

/** A let's value, computed on first use. While it is under way, its promise stands for it. */
export function letValue({ slot }: Let, compute: Routine, run: Run): unknown {
  const lets = (run.lets ??= []);
  if (lets[slot] !== undefined) return lets[slot];
  const value = compute(run);
  return (lets[slot] = value instanceof Promise ? value.then((settled: unknown) => (lets[slot] = settled)) : value);
}

export function computedValue({ fact, at }: NodeKind<'computed'>, run: Run): unknown {
  const computed = (run.extras.computed ??= new Map());
  if (computed.has(fact)) return computed.get(fact);
  const keep = (value: unknown): unknown => (computed.set(fact, value), value);
  const value = placed(at, () => run.callPlugin(`The fact ${fact.name}`, () => fact.compute(run.context)));
  return keep(value instanceof Promise ? value.then(keep) : value);
}
