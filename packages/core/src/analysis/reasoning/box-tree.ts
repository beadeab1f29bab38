import type { Budget } from './budget.js';
import { commonCells, firstCommon, hasCell, overlap, withoutCells, type Cells } from './cell-sets.js';
import type { Dimension } from './dimension.js';
import type { Box, Point } from './formula.js';

/** Fewer boxes than this are quicker to try than to sort. */
const FEW = 16;
const SAMPLE_SIZE = 24;
const MOST_DIMENSIONS_TRIED = 16;
/** A cut must bring the expected number of boxes on a side down to this share. */
const USEFUL_SHARE = 0.85;

interface Cut {
  readonly dimension: Dimension;
  /** The usual cells below the cut, those above it, and the odd ones. */
  readonly sides: readonly Cells[];
  readonly children: (BoxTree | undefined)[];
}

/** Finds the few boxes of many that may hold a point or meet another box. It grows only where it is asked. */
export class BoxTree {
  private cut: Cut | null | undefined = undefined;

  constructor(
    private readonly boxes: readonly Box[],
    private readonly budget: Budget,
    private readonly positions: readonly number[] = boxes.map((_, position) => position),
    private readonly bounds: Box = new Map(),
  ) {}

  /** Positions, in ascending order. */
  at(point: Point): readonly number[] {
    const cut = this.findCut();
    if (!cut) return this.positions;
    const cell = point(cut.dimension);
    return this.child(
      cut,
      cut.sides.findIndex((cells) => hasCell(cells, cell)),
    ).at(point);
  }

  /** The wanted positions whose boxes meet this one, in ascending order. */
  meeting(box: Box, isWanted: (position: number) => boolean): number[] {
    const found = new Set<number>();
    const meets = (position: number): boolean => {
      this.budget.spend(box.size);
      for (const [dimension, cells] of box) if (!this.touches(position, dimension, cells)) return false;
      return true;
    };
    const visit = (tree: BoxTree): void => {
      const cut = tree.findCut();
      if (cut && box.size > 0) {
        const cells = box.get(cut.dimension) ?? cut.dimension.all;
        return cut.sides.forEach((side, index) => overlap(side, cells) && visit(tree.child(cut, index)));
      }
      this.budget.spend(1 + (tree.positions.length >> 2));
      for (const position of tree.positions)
        if (isWanted(position) && !found.has(position) && meets(position)) found.add(position);
    };
    visit(this);
    return [...found].sort((a, b) => a - b);
  }

  private touches(position: number, dimension: Dimension, cells: Cells): boolean {
    return overlap(this.boxes[position]!.get(dimension) ?? dimension.all, cells);
  }

  private child({ dimension, sides, children }: Cut, side: number): BoxTree {
    if (children[side]) return children[side];
    this.budget.spend(this.positions.length);
    const positions = this.positions.filter((position) => this.touches(position, dimension, sides[side]!));
    const bounds = new Map(this.bounds).set(dimension, sides[side]!);
    return (children[side] = new BoxTree(this.boxes, this.budget, positions, bounds));
  }

  private findCut(): Cut | null {
    this.budget.spend(2);
    if (this.cut !== undefined) return this.cut;
    const { positions } = this;
    if (positions.length < FEW) return (this.cut = null);
    const size = Math.min(SAMPLE_SIZE, positions.length);
    // Multiples of the golden ratio spread evenly, and fall in with no period of a table's rows.
    const sample = Array.from(
      { length: size },
      (_, turn) => positions[Math.floor(((turn * 0.618034) % 1) * positions.length)]!,
    );
    const dimensions = new Set(sample.flatMap((position) => [...this.boxes[position]!.keys()]));
    let best: Cut | null = null;
    let bestShare = USEFUL_SHARE;
    for (const dimension of [...dimensions].slice(0, MOST_DIMENSIONS_TRIED)) {
      this.budget.spend(size * 8);
      const cells = this.bounds.get(dimension) ?? dimension.all;
      const usual = commonCells(cells, dimension.usual);
      const starts = sample.flatMap((position) => firstCommon(this.boxes[position]!.get(dimension) ?? [], usual) ?? []);
      const middle = starts.sort((a, b) => a - b)[starts.length >> 1];
      for (const edge of middle === undefined ? [] : [middle, middle + 1]) {
        const halves = [withoutCells(usual, [edge]), commonCells(usual, [edge])];
        if (halves.some((half) => half.length === 0)) continue;
        const [low, high] = halves.map(
          (half) => sample.filter((position) => this.touches(position, dimension, half)).length,
        );
        const share = (low! ** 2 + high! ** 2) / (low! + high!) / size;
        if (share >= bestShare) continue;
        bestShare = share;
        best = { dimension, sides: [...halves, withoutCells(cells, usual)], children: [] };
      }
    }
    return (this.cut = best);
  }
}
