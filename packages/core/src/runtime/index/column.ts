import type { NodeKind } from '../../binder/bound.js';
import { countAtMost } from '../../diagnostics/source.js';
import { periodOf, type PlainKind } from '../../values/compare.js';
import { toNumber } from '../../values/convert.js';
import type { Environment } from '../../values/environment.js';
import { interned } from '../../values/interned.js';
import { passes } from '../../values/passing.js';

/** What a column looks at: a fact's path, a `let` or a computed fact. */
export type Subject = NodeKind<'read' | 'use' | 'computed'>;

/** How rules ask about it: against literals of one kind, before or after a day, whether it passes, or whether it is null. */
export type ColumnKind = PlainKind | 'day' | 'passing' | 'presence';

/** The cell of a value for which a term could fail or convert, so that only evaluating the term can tell. */
export const UNCLEAR = -1;
const NULL_CELL = 0;
/** For `passing` and `presence`, the cell of what passes or is there. For literals, the lowest but null's. */
export const FIRST_CELL = 1;

/** Divides a subject's values into numbered cells, within which every term of the set gives the same answer. */
export class Column {
  /** Its place among the index's columns, if it is one of them. */
  position = -1;
  uses = 0;
  private readonly literals = new Map<unknown, number>();
  private numbers: number[] = [];
  /** The first and last millisecond of each day among the literals, in the zone of the latest run. */
  private days: { timeZone: string; firsts: number[]; lasts: number[] } | undefined = undefined;

  constructor(
    readonly subject: Subject,
    readonly kind: ColumnKind,
  ) {}

  /** Then each literal has a cell, and so has each gap around them. */
  private get isOrdered(): boolean {
    return this.kind === 'number' || this.kind === 'day';
  }

  get cellCount(): number {
    return FIRST_CELL + 1 + this.literals.size * (this.isOrdered ? 2 : 1);
  }

  add(literal: unknown): void {
    if (!this.literals.has(literal)) this.literals.set(interned(literal), FIRST_CELL + 1 + this.literals.size);
  }

  /** Called once all literals are added. */
  finish(position: number): void {
    this.position = position;
    if (!this.isOrdered) return;
    const ascending = [...this.literals.keys()].sort((a, b) => ((a as string) < (b as string) ? -1 : 1));
    this.literals.clear();
    ascending.forEach((literal, index) => this.literals.set(literal, FIRST_CELL + 2 * index + 1));
    if (this.kind === 'number') this.numbers = [...Float64Array.from(ascending as number[])];
  }

  cellOfLiteral(literal: unknown): number {
    return literal === null ? NULL_CELL : this.literals.get(literal)!;
  }

  /** Undefined stands for a value that could not be read. */
  cellOf(value: unknown, environment: Environment): number {
    if (value === null || value === undefined) return value === null ? NULL_CELL : UNCLEAR;
    switch (this.kind) {
      case 'text':
        return typeof value === 'string' ? (this.literals.get(value) ?? FIRST_CELL) : UNCLEAR;
      case 'number':
        return this.numberCell(typeof value === 'number' ? value : toNumber(value));
      case 'day':
        return this.dayCell(value, environment.timeZone);
      case 'boolean':
        return typeof value === 'boolean' ? (this.literals.get(value) ?? FIRST_CELL) : UNCLEAR;
      case 'passing':
        return passes(value) ? FIRST_CELL : NULL_CELL;
      case 'presence':
        return FIRST_CELL;
    }
  }

  private numberCell(number: number | undefined): number {
    if (number === undefined) return UNCLEAR;
    const atMost = countAtMost(this.numbers, number);
    return FIRST_CELL + 2 * atMost - (atMost > 0 && this.numbers[atMost - 1] === number ? 1 : 0);
  }

  private dayCell(value: unknown, timeZone: string): number {
    const period = periodOf(value, timeZone);
    if (!period) return UNCLEAR;
    if (this.days?.timeZone !== timeZone) {
      const days = [...this.literals.keys()].map((day) => periodOf(day, timeZone)!);
      this.days = { timeZone, firsts: days.map(([first]) => first), lasts: days.map(([, last]) => last) };
    }
    const begun = countAtMost(this.days.firsts, period[1]);
    const ended = countAtMost(this.days.lasts, period[0] - 1);
    // A zone may skip a day, which then ends before it begins.
    return begun === ended || begun === ended + 1 ? FIRST_CELL + begun + ended : UNCLEAR;
  }
}
