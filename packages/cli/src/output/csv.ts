import type { RulewrightError } from '@rulewright/core';
import { csvCell, quote } from '@rulewright/core/internal';
import type { Entry, RecordStream } from '@rulewright/files/internal';
import { notice, write } from '../terminal.js';
import { toCell } from './values.js';
import type { Layout, Writer } from './writer.js';

/** The input's columns, then the results, written as the input is: with its separator and its decimal mark. */
export class CsvWriter<Result> implements Writer<Result> {
  private readonly separator: string;
  /** JSON has no header, so there the first records settle the columns, and wait until they have. */
  private inputs: readonly string[] | undefined;
  private waiting: [Entry, string][] = [];
  pending: string;
  private hasNoticed = false;

  constructor(
    private readonly layout: Layout<Result>,
    private readonly records: RecordStream,
    hasMark: boolean,
  ) {
    this.separator = records.separator ?? ',';
    this.pending = hasMark ? '\uFEFF' : '';
    if (records.columns) this.start(records.columns);
  }

  result(entry: Entry, result: Result): void {
    this.add(entry, [...this.layout.cells(result), null]);
  }

  failure(entry: Entry, error: RulewrightError): void {
    this.add(entry, [...this.layout.columns.map(() => null), error.diagnostics[0]!.message]);
  }

  flush(): void {
    if (!this.inputs && this.waiting.some(([{ facts }]) => facts)) this.startWithKeys();
    if (this.pending !== '') write(this.pending);
    this.pending = '';
  }

  end(): void {
    if (!this.inputs) this.startWithKeys();
    this.flush();
  }

  private add(entry: Entry, values: readonly unknown[]): void {
    const results = this.line(values);
    if (this.inputs) this.pending += this.inputCells(entry) + results;
    else this.waiting.push([entry, results]);
  }

  private startWithKeys(): void {
    this.start([...new Set(this.waiting.flatMap(([{ facts }]) => Object.keys(facts ?? {})))]);
    for (const [entry, results] of this.waiting.splice(0)) this.pending += this.inputCells(entry) + results;
  }

  private start(inputs: readonly string[]): void {
    this.inputs = inputs;
    const taken = new Set(inputs.map((name) => name.trim().toLowerCase()));
    const unused = (name: string): string => (taken.has(name.toLowerCase()) ? unused(`result ${name}`) : name);
    this.pending += this.line([...inputs, ...[...this.layout.columns, 'error'].map(unused)]);
  }

  private inputCells({ cells, facts }: Entry): string {
    if (!cells && facts) this.noticeLateKey(facts);
    let text = '';
    this.inputs!.forEach((name, at) => {
      const value = cells ? cells[at] : facts && Object.hasOwn(facts, name) ? facts[name] : null;
      text += this.cell(value) + this.separator;
    });
    return text;
  }

  private noticeLateKey(facts: object): void {
    const late = this.hasNoticed ? undefined : Object.keys(facts).find((name) => !this.inputs!.includes(name));
    if (late === undefined) return;
    this.hasNoticed = true;
    notice(
      `The first records set the CSV's columns, so ${quote(late)} and other names that only later ones have are left out.`,
    );
  }

  private line(values: readonly unknown[]): string {
    return `${values.map((value) => this.cell(value)).join(this.separator)}\n`;
  }

  private cell(value: unknown): string {
    if (typeof value !== 'number') return csvCell(toCell(value), false);
    if (this.records.decimal !== ',') return toCell(value);
    const text = toCell(value).replace('.', ',');
    return this.separator === ',' ? csvCell(text, true) : text;
  }
}
