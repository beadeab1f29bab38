import { countAtMost } from '../../diagnostics/source.js';

/** The cells that can reach a place in the tree: for each column, from `lows` up to but not including `highs`. */
export interface Box {
  readonly lows: readonly number[];
  readonly highs: readonly number[];
}

/** A value for each part of a column, found by a table where that is small, and else by searching the cuts. */
export class ByCell<Value> {
  private readonly low: number;
  private readonly cuts: readonly number[] | undefined;
  private readonly values: readonly Value[];

  /** `cuts` are the cells at which the second and each later part start. */
  constructor(
    private readonly column: number,
    cuts: readonly number[],
    values: readonly Value[],
    { lows, highs }: Box,
  ) {
    const low = (this.low = lows[column]!);
    const length = highs[column]! - low;
    const isDense = length <= 4 * values.length + 16;
    this.cuts = isDense ? undefined : cuts;
    this.values = isDense ? Array.from({ length }, (_, offset) => values[countAtMost(cuts, low + offset)]!) : values;
  }

  get(cells: readonly number[]): Value {
    const cell = cells[this.column]!;
    return this.values[this.cuts === undefined ? cell - this.low : countAtMost(this.cuts, cell)]!;
  }
}
