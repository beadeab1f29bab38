import { equals, order } from '../../values/compare.js';
import { conform } from '../../values/conform.js';
import type { Environment } from '../../values/environment.js';
import { choicesOf, mayBe, optionsOf, type Type } from '../../values/types.js';
import { cellsWhere, eitherCells, singleCells, withoutCells, type Cells } from './cell-sets.js';
import { answer, haveOrder, type Literal, type Question } from './question.js';
import { samplesFor, type Samples } from './samples.js';

export interface Answers {
  readonly yes: Cells;
  readonly no: Cells;
}

const ORDERED = ['numbers', 'numericTexts', 'dayTexts', 'timeTexts', 'dates'] as const;

/** Numbers the samples that one of `types` allows, and finds the cells that answer a question without trying each. */
export class Layout {
  readonly values: unknown[] = [];
  readonly groups: (keyof Samples)[] = [];
  private readonly ranges = {} as Record<keyof Samples, readonly [number, number]>;
  private readonly cellOfText = new Map<unknown, number>();

  constructor(
    literals: ReadonlySet<Literal>,
    types: readonly Type[],
    private readonly environment: Environment,
  ) {
    const choices = types.flatMap(optionsOf).flatMap((option) => choicesOf(option) ?? []);
    const isTextOnly = (type: Type): boolean =>
      mayBe(type, 'text') && !optionsOf(type).some((option) => conform(0.123, option, 'top', environment) === 0.123);
    const samples = samplesFor(new Set([...literals, ...choices]), types.some(isTextOnly), environment.timeZone);
    for (const group of ['texts', ...ORDERED, 'others'] as const) {
      const from = this.values.length;
      for (const value of samples[group]) {
        if (!types.some((type) => conform(value, type, 'top', environment) === value)) continue;
        if (group === 'texts') this.cellOfText.set(value, this.values.length);
        this.values.push(value);
        this.groups.push(group);
      }
      this.ranges[group] = [from, this.values.length];
    }
  }

  answers(question: Question): Answers {
    const { values, environment } = this;
    if (question.operator === 'passes') return this.answersOneByOne(question, (value) => value);
    const every = values.length > 0 ? [0, values.length] : [];
    if (question.operator === 'in') {
      const yes = singleCells([...new Set(question.literal.flatMap((literal) => this.cellsEqualTo(literal)))]);
      return { yes, no: withoutCells(every, yes) };
    }
    if (question.literal === null) return { yes: [], no: every };
    let [yes, no]: [Cells, Cells] = [[], []];
    const isBelow = question.operator.startsWith('<');
    for (const [from, to] of this.rangesOrderedWith(question.literal)) {
      const edge = this.firstWhere(from, to, (value) => answer(question, value, environment) !== isBelow);
      const [low, high] = [from < edge ? [from, edge] : [], edge < to ? [edge, to] : []];
      yes = eitherCells(yes, isBelow ? low : high);
      no = eitherCells(no, isBelow ? high : low);
    }
    return { yes, no };
  }

  /** For values that are converted when they are read, and so may lose their order. */
  answersOneByOne(question: Question, convert: (value: unknown) => unknown): Answers {
    const answers = this.values.map((value) => answer(question, convert(value), this.environment));
    const where = (wanted: boolean): Cells => cellsWhere(answers.length, (cell) => answers[cell] === wanted);
    return { yes: where(true), no: where(false) };
  }

  private cellsEqualTo(literal: Literal): number[] {
    const { values, environment } = this;
    const text = this.cellOfText.get(literal);
    if (text !== undefined) return [text];
    const candidates = this.rangesOrderedWith(literal).map(([from, to]) => [
      this.firstWhere(from, to, (value) => order(value, literal, environment) >= 0),
      this.firstWhere(from, to, (value) => order(value, literal, environment) > 0),
    ]);
    const cells: number[] = [];
    for (const [from, to] of [...candidates, this.ranges.others])
      for (let cell = from; cell < to; cell++) if (equals(values[cell], literal, environment)) cells.push(cell);
    return cells;
  }

  private rangesOrderedWith(literal: Literal): (readonly [number, number])[] {
    const ranges = ORDERED.map((group) => this.ranges[group]);
    return ranges.filter(([from, to]) => from < to && haveOrder(this.values[from], literal));
  }

  private firstWhere(from: number, to: number, isPast: (value: unknown) => boolean): number {
    while (from < to) {
      const middle = (from + to) >> 1;
      if (isPast(this.values[middle])) to = middle;
      else from = middle + 1;
    }
    return from;
  }
}
