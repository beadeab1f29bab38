import type { Node, ReadStep } from '../../binder/bound.js';
import { RulewrightError } from '../../diagnostics/error.js';
import { readStep } from '../../runtime/reading.js';
import type { Run } from '../../runtime/run.js';
import { conform } from '../../values/conform.js';
import { ANY, mayBe, type Type } from '../../values/types.js';
import type { Budget } from './budget.js';
import { cellsWhere, eitherCells, firstCommon, hasCell, withoutCells, type Cells } from './cell-sets.js';
import { Layout } from './layout.js';
import { Rank, ranker } from './plausibility.js';
import { answer, questionKey, type Literal, type Question } from './question.js';

/** Dimensions share the bits of a mask beyond this many, which costs only speed. */
const MASK_BITS = 512;

export type Path = readonly (string | number)[];

/** Says that a dimension's value is in one of `cells`. They are filled in once all literals are known. */
export interface Leaf {
  readonly kind: 'leaf';
  readonly dimension: Dimension;
  cells: Cells;
  readonly mask: bigint;
}

export interface Junction {
  readonly kind: 'and' | 'or';
  readonly parts: readonly Formula[];
  /** Has the bit of each dimension below it. */
  readonly mask: bigint;
}

export type Formula = Leaf | Junction;

/** When an expression passes, and when it does not. Where neither holds, it ends in an error. */
export interface Truth {
  readonly yes: Formula;
  readonly no: Formula;
}

/** No value: the path is absent, or null, at its step `depth`. For an unknown, absent means that it fails. */
export class Blank {
  constructor(
    readonly depth: number,
    readonly isAbsent: boolean,
  ) {}
}

/** One way of reading a dimension. Reads of one path differ in whether they tolerate its absence. */
export interface Reader {
  /** Empty for an unknown. */
  readonly steps: readonly ReadStep[];
  readonly type: Type;
  /** The same for readers with the same declarations. */
  readonly declaration: string;
  readonly asked: Map<string, { readonly question: Question; readonly yes: Leaf; readonly no: Leaf }>;
}

/** A fact, or an unknown such as a command's result, with its values cut into cells that no check tells apart. */
export class Dimension {
  readonly mask: bigint;
  readonly readers = new Map<string, Reader>();
  /** A sample or a `Blank` for each cell. */
  values: readonly unknown[] = [];
  all: Cells = [];
  /** The values that the rules were written for. */
  usual: Cells = [];
  /** Of those, the ones that the rules name or that lie between such. */
  inner: Cells = [];
  /** The blanks that the declaration allows, and of those the ones that some reader takes without an error. */
  allowedBlanks: Cells = [];
  toleratedBlanks: Cells = [];
  /** Where some question ends in an error. */
  troubled: Cells = [];
  private preferred: Cells = [];

  /** It has a `path` if it is a fact. `node` is its first use. */
  constructor(
    readonly id: number,
    readonly node: Node,
    readonly path: Path | undefined,
  ) {
    this.mask = 1n << BigInt(id % MASK_BITS);
  }

  /** Whether two versions of the rules declare it differently. Its cells may then miss a difference. */
  get isRedeclared(): boolean {
    return new Set([...this.readers.values()].map(({ declaration }) => declaration)).size > 1;
  }

  ask(reader: Reader, question: Question): Truth {
    const key = questionKey(question);
    let asked = reader.asked.get(key);
    if (!asked) {
      const leaf = (): Leaf => ({ kind: 'leaf', dimension: this, cells: [], mask: this.mask });
      reader.asked.set(key, (asked = { question, yes: leaf(), no: leaf() }));
    }
    return asked;
  }

  /** The cell that makes the best example. */
  pick(cells: Cells): number {
    return firstCommon(cells, this.preferred) ?? firstCommon(cells, this.usual) ?? cells[0]!;
  }

  /** Cuts the cells, once every question has been asked. */
  finish(run: Run, budget: Budget): void {
    const readers = [...this.readers.values()];
    const questions = readers.flatMap(({ asked }) => [...asked.values()].map(({ question }) => question));
    const literals = new Set<Literal>(questions.flatMap((question) => ('literal' in question ? question.literal : [])));
    const types = [...new Set(readers.map(({ type }) => type))];
    const { isRedeclared } = this;
    const layout = new Layout(literals, isRedeclared ? [...types, ANY] : types, run);
    const blanks = (this.path ?? [''])
      .flatMap((_, depth) => [new Blank(depth, true), new Blank(depth, false)])
      .reverse();
    const count = layout.values.length;
    const blankCells = (isIn: (blank: Blank, index: number) => boolean): Cells =>
      cellsWhere(blanks.length, (index) => isIn(blanks[index]!, index)).map((edge) => edge + count);
    this.values = [...layout.values, ...blanks];
    this.all = [0, this.values.length];
    budget.spend(this.values.length);

    const readings = readers.map(({ steps }) => blanks.map((blank) => readBlank(blank, steps, run)));
    readers.forEach(({ asked, type }, index) => {
      for (const { question, yes, no } of asked.values()) {
        budget.spend(isRedeclared ? count * 4 : 20 + this.troubled.length);
        const answers = isRedeclared
          ? layout.answersOneByOne(question, (value) => conform(value, type, 'top', run))
          : layout.answers(question);
        const ofBlanks = readings[index]!.map((value) => answer(question, value, run));
        yes.cells = eitherCells(
          answers.yes,
          blankCells((_, at) => ofBlanks[at] === true),
        );
        no.cells = eitherCells(
          answers.no,
          blankCells((_, at) => ofBlanks[at] === false),
        );
        this.troubled = eitherCells(this.troubled, withoutCells(withoutCells(this.all, yes.cells), no.cells));
      }
    });

    const isNullAsked = literals.has(null);
    this.allowedBlanks = blankCells(
      (blank) => isNullAsked || readers.some(({ steps }) => isDeclaredPossible(blank, steps) !== false),
    );
    const refused = blankCells((_, at) => readings.every((reading) => reading[at] === undefined));
    this.toleratedBlanks = withoutCells(this.allowedBlanks, refused);

    const rankOf = ranker(
      questions,
      types,
      String(this.path?.at(-1)).toLowerCase() === 'length' && types.includes(ANY),
    );
    const ranks = layout.values.map((value, cell) => rankOf(value, layout.groups[cell]!));
    const upTo = (most: number): Cells => cellsWhere(count, (cell) => ranks[cell]! <= most);
    const isTested = questions.some(({ operator }) => operator === 'passes');
    const expected = blankCells(
      (blank, at) =>
        readers.some(({ steps }) => isDeclaredPossible(blank, steps)) ||
        (at === 0 && (isNullAsked || (isTested && types.includes(ANY)))),
    );
    this.preferred = upTo(Rank.outer);
    this.usual = eitherCells(upTo(Rank.marginal), expected);
    if (this.usual.length === 0) this.usual = this.all;
    this.inner = ranks.includes(Rank.inner) ? upTo(Rank.inner) : this.usual;
  }

  isUsual(cell: number): boolean {
    return hasCell(this.usual, cell);
  }
}

/** Undefined when nothing is declared. */
function isDeclaredPossible({ depth, isAbsent }: Blank, steps: readonly ReadStep[]): boolean | undefined {
  const field = steps[depth]?.field;
  if (!field) return undefined;
  return field.optional || (!isAbsent && mayBe(field.type, 'null') && (field.type.kind !== 'any' || undefined));
}

/** What a run reads there. Undefined is an error. */
function readBlank({ depth, isAbsent }: Blank, steps: readonly ReadStep[], run: Run): unknown {
  const step = steps[depth];
  if (!step) return isAbsent ? undefined : null;
  if (isAbsent && !step.isTolerant) return undefined;
  try {
    const first = readStep(isAbsent ? {} : { key: null }, 'key', step, run);
    return steps.slice(depth + 1).reduce((holder, next) => readStep(holder, next.key, next, run), first);
  } catch (thrown) {
    if (thrown instanceof RulewrightError) return undefined;
    throw thrown;
  }
}
