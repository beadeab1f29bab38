import type { NodeKind } from '../../binder/bound.js';
import { countAtMost } from '../../diagnostics/source.js';
import type { PlainKind } from '../../values/compare.js';
import { toNumber } from '../../values/convert.js';
import { passes } from '../../values/passing.js';

/** What a column looks at: a fact's path, a `let` or a computed fact. */
export type Subject = NodeKind<'read' | 'use' | 'computed'>;

/** How rules ask about it: against literals of one kind, whether it passes, or whether it is null. */
export type ColumnKind = PlainKind | 'passing' | 'presence';

/** The cell of a value for which a term could fail or convert, so that only evaluating the term can tell. */
export const UNCLEAR = -1;
export const NULL_CELL = 0;
/** For `passing` and `presence`, the cell of what passes or is there. For literals, the lowest but null's. */
export const FIRST_CELL = 1;

/** Divides a subject's values into numbered cells, within which every term of the set gives the same answer. */
export class Column {
  /** Its place among the index's columns, if it is one of them. */
  position = -1;
  uses = 0;
  private readonly literals = new Map<unknown, number>();
  private numbers: number[] = [];

  constructor(
    readonly subject: Subject,
    readonly kind: ColumnKind,
  ) {}

  get cellCount(): number {
    return FIRST_CELL + 1 + this.literals.size * (this.kind === 'number' ? 2 : 1);
  }

  add(literal: unknown): void {
    if (!this.literals.has(literal)) this.literals.set(literal, FIRST_CELL + 1 + this.literals.size);
  }

  /** Called once all literals are added. */
  finish(position: number): void {
    this.position = position;
    if (this.kind === 'number') this.numbers = [...Float64Array.from(this.literals.keys() as Iterable<number>).sort()];
  }

  /** Undefined stands for a value that could not be read. */
  cellOf(value: unknown): number {
    if (value === null || value === undefined) return value === null ? NULL_CELL : UNCLEAR;
    switch (this.kind) {
      case 'text':
        return typeof value === 'string' ? (this.literals.get(value) ?? FIRST_CELL) : UNCLEAR;
      case 'number':
        return this.numberCell(typeof value === 'number' ? value : toNumber(value));
      case 'boolean':
        return typeof value === 'boolean' ? (this.literals.get(value) ?? FIRST_CELL) : UNCLEAR;
      case 'passing':
        return passes(value) ? FIRST_CELL : NULL_CELL;
      case 'presence':
        return FIRST_CELL;
    }
  }

  /** Each literal has a cell, and so has each gap around them. */
  private numberCell(number: number | undefined): number {
    if (number === undefined) return UNCLEAR;
    const atMost = countAtMost(this.numbers, number);
    return FIRST_CELL + 2 * atMost - (atMost > 0 && this.numbers[atMost - 1] === number ? 1 : 0);
  }
}
