/** Work is counted, not timed, so that a file gets the same verdicts on every machine. */
const BASE_WORK = 20_000_000;
const WORK_A_NODE = 400;
/** What one question about one rule may take, so that a hard one leaves work for the others. */
const WORK_A_QUESTION = 2_000_000;

const EXHAUSTED = new Error('The analysis ran out of work.');

export const GAVE_UP = Symbol('gave up');

/** Bounds an analysis. Its unit is about one visit of one part of a formula. */
export class Budget {
  private left: number;
  private floor = 0;

  /** `nodes` is the size of the rules. */
  constructor(nodes: number) {
    this.left = BASE_WORK + nodes * WORK_A_NODE;
  }

  get isSpent(): boolean {
    return this.left <= 0;
  }

  spend(work: number): void {
    if ((this.left -= work) < this.floor) throw EXHAUSTED;
  }

  /** Does work on a single rule. */
  small<T>(work: () => T): T | typeof GAVE_UP {
    return this.within(WORK_A_QUESTION, work);
  }

  /** Does work on a whole set, with a share of what is left. */
  large<T>(work: () => T, share = 0.5): T | typeof GAVE_UP {
    return this.within((this.left - this.floor) * share, work);
  }

  private within<T>(most: number, work: () => T): T | typeof GAVE_UP {
    const outer = this.floor;
    if (this.left <= outer) return GAVE_UP;
    this.floor = Math.max(outer, this.left - most);
    try {
      return work();
    } catch (thrown) {
      // Lets nested in lets can be deeper than the stack.
      if (thrown === EXHAUSTED || thrown instanceof RangeError) return GAVE_UP;
      throw thrown;
    } finally {
      this.floor = outer;
    }
  }
}
