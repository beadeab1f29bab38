import type { Budget } from './budget.js';
import { commonCells, coversCells, hasCell, overlap, withoutCells, type Cells } from './cell-sets.js';
import type { Dimension } from './dimension.js';
import type { Box, Point } from './formula.js';

/** Fewer boxes than this are quicker to try than to sort. */
const FEW = 16;
const SAMPLE_SIZE = 12;
const MOST_DIMENSIONS_TRIED = 12;
/** A dimension is worth cutting if it confines this share of the boxes. */
const USEFUL_SHARE = 0.25;

interface Cut {
  readonly dimension: Dimension;
  /** The cells below the cut, those above it, and the odd ones if they had not been set apart yet. */
  readonly sides: readonly Cells[];
  readonly children: (BoxTree | undefined)[];
  /** The boxes that hold all of these cells, and so go to no side. */
  readonly spanning: BoxTree;
  readonly confined: readonly number[];
}

/** A segment tree in many dimensions, which finds the few boxes that may hold a point. It grows only where it is asked. */
export class BoxTree {
  private cut: Cut | null | undefined = undefined;

  constructor(
    private readonly boxes: readonly Box[],
    private readonly budget: Budget,
    private readonly positions: readonly number[] = boxes.map((_, position) => position),
    private readonly bounds: Box = new Map(),
  ) {}

  /** Lists of positions, each in ascending order. */
  at(point: Point, lists: (readonly number[])[] = []): (readonly number[])[] {
    const cut = this.findCut();
    if (!cut) {
      if (this.positions.length > 0) lists.push(this.positions);
      return lists;
    }
    const cell = point(cut.dimension);
    const side = cut.sides.findIndex((cells) => hasCell(cells, cell));
    return this.child(cut, side).at(point, cut.spanning.at(point, lists));
  }

  /** The wanted positions whose boxes meet this one, in ascending order. */
  meeting(box: Box, isWanted: (position: number) => boolean): number[] {
    const found = new Set<number>();
    const meets = (position: number): boolean => {
      this.budget.spend(box.size);
      for (const [dimension, cells] of box) if (!overlap(this.cellsOf(position, dimension), cells)) return false;
      return true;
    };
    const visit = (tree: BoxTree): void => {
      const cut = box.size > 0 && tree.findCut();
      if (cut) {
        const cells = box.get(cut.dimension) ?? cut.dimension.all;
        visit(cut.spanning);
        return cut.sides.forEach((side, index) => overlap(side, cells) && visit(tree.child(cut, index)));
      }
      this.budget.spend(1 + (tree.positions.length >> 2));
      for (const position of tree.positions)
        if (isWanted(position) && !found.has(position) && meets(position)) found.add(position);
    };
    visit(this);
    return [...found].sort((a, b) => a - b);
  }

  private cellsOf(position: number, dimension: Dimension): Cells {
    return this.boxes[position]!.get(dimension) ?? dimension.all;
  }

  private child({ dimension, sides, children, confined }: Cut, side: number): BoxTree {
    if (children[side]) return children[side];
    this.budget.spend(confined.length);
    const positions = confined.filter((position) => overlap(this.cellsOf(position, dimension), sides[side]!));
    const bounds = new Map(this.bounds).set(dimension, sides[side]!);
    return (children[side] = new BoxTree(this.boxes, this.budget, positions, bounds));
  }

  private findCut(): Cut | null {
    this.budget.spend(2);
    if (this.cut !== undefined) return this.cut;
    const { positions } = this;
    const best = positions.length < FEW ? undefined : this.bestSides();
    if (!best) return (this.cut = null);
    const { dimension, sides } = best;
    const outside = this.bounds.get(dimension) ?? dimension.all;
    this.budget.spend(positions.length * 2);
    const [spanning, confined]: [number[], number[]] = [[], []];
    for (const position of positions)
      (covers(this.cellsOf(position, dimension), outside) ? spanning : confined).push(position);
    const rest = new BoxTree(this.boxes, this.budget, spanning, this.bounds);
    return (this.cut = { dimension, sides, children: [], spanning: rest, confined });
  }

  /** Judging by a sample: the dimension that confines most boxes, cut at the middle one of their edges. */
  private bestSides(): Pick<Cut, 'dimension' | 'sides'> | undefined {
    const { positions } = this;
    // Multiples of the golden ratio spread evenly, and fall in with no period of a table's rows.
    const sample = Array.from(
      { length: SAMPLE_SIZE },
      (_, turn) => positions[Math.floor(((turn * 0.618034) % 1) * positions.length)]!,
    );
    const dimensions = new Set<Dimension>();
    for (const position of sample) for (const dimension of this.boxes[position]!.keys()) dimensions.add(dimension);
    let [best, most, tried]: [Pick<Cut, 'dimension' | 'sides'> | undefined, number, number] = [
      undefined,
      SAMPLE_SIZE * USEFUL_SHARE - 1,
      0,
    ];
    for (const dimension of dimensions) {
      this.budget.spend(SAMPLE_SIZE * 2);
      const bounds = this.bounds.get(dimension);
      const cells = bounds ?? dimension.all;
      const confined = sample.map((position) => this.cellsOf(position, dimension)).filter((own) => !covers(own, cells));
      if (confined.length > 0 && ++tried > MOST_DIMENSIONS_TRIED) break;
      if (confined.length <= most) continue;
      const main = bounds ?? dimension.usual;
      this.budget.spend(main.length * 2);
      const edges = confined.flatMap((own) => own.slice(0, 8).filter((edge) => edge > main[0]! && edge < main.at(-1)!));
      const edge = edges.sort((a, b) => a - b)[edges.length >> 1];
      if (edge === undefined) continue;
      best = { dimension, sides: [withoutCells(main, [edge]), commonCells(main, [edge]), withoutCells(cells, main)] };
      most = confined.length;
      if (most === SAMPLE_SIZE) break;
    }
    return best;
  }
}

/** Whether `outer` holds every cell from the first of `inner` to its last. */
function covers(outer: Cells, inner: Cells): boolean {
  return coversCells(outer, inner[0]!, inner.at(-1)!);
}
