import type { Node, NodeKind } from '../../binder/bound.js';
import { MIRRORED, plainKindOf, plainKindOfAll, type ComparisonOperator } from '../../values/compare.js';
import { readDateText } from '../../values/convert.js';
import { commonCells, eitherCells, otherCells, singleCells, type Cells } from './cells.js';
import { Column, FIRST_CELL, type ColumnKind, type Subject } from './column.js';

/** A part of a check whose answer depends only on the cell of one column. */
export type Term = { readonly column: Column } & (
  | { readonly operator: ComparisonOperator; readonly literal: unknown }
  | { readonly operator: 'passes' }
  | { readonly operator: '!'; readonly operand: Term }
  | { readonly operator: '&&' | '||'; readonly operands: readonly Term[] }
);

/** Finds the terms of a set's checks, and the columns that they ask about. */
export class TermFinder {
  readonly columns = new Map<unknown, Partial<Record<ColumnKind, Column>>>();

  /** The terms that a check starts with. Those after anything else cannot be used, since that must still be evaluated. */
  leadingTerms(check: Node, terms: Term[] = []): { terms: Term[]; isWhole: boolean } {
    if (check.kind === 'constant' && check.value === true) return { terms, isWhole: true };
    if (check.kind === 'logic' && check.operator === '&&')
      return { terms, isWhole: check.operands.every((operand) => this.leadingTerms(operand, terms).isWhole) };
    const term = this.termOf(check);
    if (term) terms.push(term);
    if (term) term.column.uses++;
    return { terms, isWhole: term !== undefined };
  }

  private termOf(node: Node): Term | undefined {
    if (node.kind === 'comparison') return this.comparisonOf(node);
    if (node.kind === 'not') {
      const operand = this.termOf(node.operand);
      return operand && { column: operand.column, operator: '!', operand };
    }
    if (node.kind !== 'logic') {
      const column = this.columnOf(node, 'passing');
      return column && { column, operator: 'passes' };
    }
    const operands = node.operands.map((operand) => this.termOf(operand));
    const column = operands[0]?.column;
    return column && node.operator !== '??' && operands.every((operand): operand is Term => operand?.column === column)
      ? { column, operator: node.operator, operands }
      : undefined;
  }

  private comparisonOf({ operator: written, left, right }: NodeKind<'comparison'>): Term | undefined {
    const [subject, other, operator] =
      left.kind === 'constant' ? [right, left, MIRRORED[written]] : [left, right, written];
    if (other.kind !== 'constant' || !operator) return undefined;
    const literal = other.value;
    const kind = columnKindFor(operator, literal);
    const column = kind && this.columnOf(subject, kind);
    if (!column) return undefined;
    if (literal !== null) for (const each of Array.isArray(literal) ? literal : [literal]) column.add(each);
    return { column, operator, literal };
  }

  private columnOf(node: Node, kind: ColumnKind): Column | undefined {
    const key = keyOf(node);
    if (key === undefined) return undefined;
    if (!this.columns.has(key)) this.columns.set(key, {});
    return (this.columns.get(key)![kind] ??= new Column(node as Subject, kind));
  }
}

function columnKindFor(operator: ComparisonOperator, literal: unknown): ColumnKind | undefined {
  if (operator === 'in' || operator === 'not in') return plainKindOfAll(literal);
  if (operator === '==' || operator === '!=') return literal === null ? 'presence' : plainKindOf(literal);
  if (typeof literal === 'string') return readDateText(literal)?.isDay ? 'day' : undefined;
  return typeof literal === 'number' ? 'number' : undefined;
}

/** The same for nodes that always give the same value or error, and undefined for what is no subject. */
function keyOf(node: Node): unknown {
  if (node.kind === 'computed') return node.fact;
  if (node.kind === 'use') return node.definition.kind === 'let' ? node.definition : undefined;
  if (node.kind !== 'read' || node.base.kind !== 'facts') return undefined;
  let key = '';
  for (const step of node.steps) {
    if (typeof step.key !== 'string') return undefined;
    key += `${step.isTolerant ? '?' : '.'}${step.key.length}:${step.key}`;
  }
  return key;
}

/** The cells for which a term passes. Its column must be finished. */
export function cellsOf(term: Term): Cells {
  if (term.operator === 'passes') return [FIRST_CELL];
  if (term.operator === '!') return otherCells(cellsOf(term.operand));
  if ('operands' in term) {
    const parts = term.operands.map(cellsOf);
    return parts.reduce(term.operator === '&&' ? commonCells : eitherCells);
  }
  const { column, operator, literal } = term;
  if (operator === 'in' || operator === 'not in') {
    const cells = singleCells((literal as unknown[]).map((each) => column.cellOfLiteral(each)));
    return operator === 'in' ? cells : otherCells(cells);
  }
  const cell = column.cellOfLiteral(literal);
  if (operator === '==' || operator === '!=')
    return operator === '==' ? [cell, cell + 1] : otherCells([cell, cell + 1]);
  const edge = operator === '<' || operator === '>=' ? cell : cell + 1;
  return operator === '<' || operator === '<=' ? [FIRST_CELL, edge] : [edge];
}
