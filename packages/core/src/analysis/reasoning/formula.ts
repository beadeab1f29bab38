import type { Budget } from './budget.js';
import { commonCells, eitherCells, hasCell, otherCells, type Cells } from './cell-sets.js';
import type { Dimension, Formula, Junction, Leaf, Truth } from './dimension.js';

export type { Formula, Junction, Leaf, Truth };

/** One cell of each dimension. */
export type Point = (dimension: Dimension) => number;

/** The cells to which a formula confines the dimensions that it confines at all. */
export type Box = ReadonlyMap<Dimension, Cells>;

export const TRUE: Formula = { kind: 'and', parts: [], mask: 0n };
export const FALSE: Formula = { kind: 'or', parts: [], mask: 0n };

export function and(...parts: Formula[]): Formula {
  return junction('and', parts);
}

export function or(...parts: Formula[]): Formula {
  return junction('or', parts);
}

export function junction(kind: Junction['kind'], given: readonly Formula[]): Formula {
  const neutral = kind === 'and' ? TRUE : FALSE;
  const parts = given.includes(neutral) ? given.filter((part) => part !== neutral) : given;
  let mask = 0n;
  for (const part of parts) {
    if (part === TRUE || part === FALSE) return part;
    mask |= part.mask;
  }
  return parts.length > 1 ? { kind, parts, mask } : (parts[0] ?? neutral);
}

/** An answer that depends on nothing. Undefined is an error. */
export function fixed(answer: boolean | undefined): Truth {
  return { yes: answer === true ? TRUE : FALSE, no: answer === false ? TRUE : FALSE };
}

export function opposite({ yes, no }: Truth): Truth {
  return { yes: no, no: yes };
}

export function branch(when: Truth, result: Truth, otherwise: Truth): Truth {
  return {
    yes: or(and(when.yes, result.yes), and(when.no, otherwise.yes)),
    no: or(and(when.yes, result.no), and(when.no, otherwise.no)),
  };
}

/** `a && b && …`, which stops at the first that does not pass. Halving keeps a long one shallow. */
export function allOf(truths: readonly Truth[], from = 0, to = truths.length): Truth {
  if (to - from === 1) return truths[from]!;
  const middle = (from + to) >> 1;
  const first = allOf(truths, from, middle);
  const second = allOf(truths, middle, to);
  return { yes: and(first.yes, second.yes), no: or(first.no, and(first.yes, second.no)) };
}

/** When it ends in an error. */
export function failing({ yes, no }: Truth, budget: Budget): Formula {
  const not = (formula: Formula): Formula => {
    budget.spend(4);
    if (formula.kind === 'leaf') return { ...formula, cells: otherCells(formula.cells) };
    return junction(formula.kind === 'and' ? 'or' : 'and', formula.parts.map(not));
  };
  return and(not(yes), not(no));
}

export function holdsAt(formula: Formula, point: Point, budget: Budget): boolean {
  budget.spend(1);
  if (formula.kind === 'leaf') return hasCell(formula.cells, point(formula.dimension));
  const decisive = formula.kind === 'or';
  for (const part of formula.parts) if (holdsAt(part, point, budget) === decisive) return decisive;
  return !decisive;
}

export function boxOf(formula: Formula, budget: Budget, box = new Map<Dimension, Cells>()): Box {
  const confine = (cells: Cells, dimension: Dimension): void => {
    const before = box.get(dimension);
    budget.spend(1 + (before?.length ?? 0));
    box.set(dimension, before ? commonCells(before, cells) : cells);
  };
  budget.spend(1);
  if (formula.kind === 'leaf') confine(formula.cells, formula.dimension);
  else if (formula.kind === 'and') for (const part of formula.parts) boxOf(part, budget, box);
  else {
    const boxes = formula.parts.map((part) => boxOf(part, budget));
    for (const dimension of boxes[0]?.keys() ?? []) {
      const options = boxes.map((each) => each.get(dimension));
      if (options.every((cells) => cells !== undefined)) confine(options.reduce(eitherCells), dimension);
    }
  }
  return box;
}
