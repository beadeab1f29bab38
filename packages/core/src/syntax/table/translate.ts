import type { Report } from '../../diagnostics/report.js';
import { countAtMost, Source, type Span } from '../../diagnostics/source.js';
import type { ObjectType } from '../../values/types.js';
import { readColumns, type Columns } from './columns.js';
import type { Row } from './csv.js';
import { findLayout, ruleRows, type ComplainAt } from './layout.js';
import { literalText } from './rule-text.js';
import { TableSource, type Cell } from './table-source.js';
import { testsOf } from './terms.js';

/** Each row repeats the headers, so a small file could otherwise ask for a text of any size. */
const MOST_CHARACTERS = 64_000_000;

/** Stands in for a table that has been reported, so that what calls it is still checked. */
const NO_RULES = '* : null';

/**
 * A decision table as the text of a rule chain, one rule a line. Places in the result are the table's rows and
 * columns. The text is well-formed even when problems were reported.
 */
export function translateTable(csv: Source, facts: ObjectType | undefined, report: Report): Source {
  const layout = findLayout(csv.text);
  if (!layout) {
    const message = csv.text.trim() === '' ? 'This table is empty.' : "This table has no 'then' column for its result.";
    const hint = 'Start with a row that names the facts to test and the result, such as: zone,weight,then price';
    report.add(csv.span(0), 'syntax', message, hint);
    return new Source(NO_RULES, csv.file);
  }
  const problems = new CellPlaces(csv);
  const complain: ComplainAt = (cell, message, hint) => report.add(problems.spanOf(cell), 'syntax', message, hint);
  const reported = report.count;
  const rows = ruleRows(csv.text, layout, complain);
  if (rows.length === 0) {
    const cell = { row: layout.header, column: 0 };
    if (report.count === reported)
      complain(cell, 'This table has no rows under its header.', 'Add a row for each rule.');
    return new TableSource(NO_RULES, csv, [0], [cell]);
  }

  const columns = readColumns(layout, rows, facts, complain);
  const pieces: string[] = [];
  const starts: number[] = [];
  const cells: Cell[] = [];
  let length = 0;
  const write: Write = (cell, text) => {
    if (cell !== cells.at(-1)) {
      starts.push(length);
      cells.push(cell);
    }
    pieces.push(text);
    length += text.length;
    if (length <= MOST_CHARACTERS) return;
    const message = `Written as rules, this table passes the limit of ${MOST_CHARACTERS.toLocaleString('en-US')} characters.`;
    report.add(problems.spanOf(cell), 'limit', message, 'Shorten its headers, or split it.');
  };
  rows.forEach((row, at) => {
    writeCheck(row, at, columns, write, complain);
    writeResult(row, columns, write);
  });
  return new TableSource(pieces.join(''), csv, starts, cells, layout.header);
}

type Write = (cell: Cell, text: string) => void;

function writeCheck(row: Row, at: number, { conditions }: Columns, write: Write, complain: ComplainAt): void {
  let previous: Cell | undefined;
  for (const column of conditions) {
    const condition = column.cells[at];
    if (!condition) continue;
    const cell = { row, column: column.index };
    let isFaulty = false;
    const alternatives = testsOf(condition, column, (message, hint) => {
      isFaulty = true;
      complain(cell, message, hint);
    });
    // As rule text, it would be reported a second time.
    if (isFaulty) continue;
    if (previous) write(previous, ' && ');
    alternatives.forEach((tests, index) => {
      const lead = alternatives.length === 1 ? '' : index === 0 ? '(' : ' || ';
      write(cell, lead + tests.map((test) => `${column.path} ${test}`).join(' && '));
    });
    if (alternatives.length > 1) write(cell, ')');
    previous = cell;
  }
  write(previous ?? { row, column: 0 }, previous ? ' : ' : '* : ');
}

function writeResult(row: Row, { results }: Columns, write: Write): void {
  results.forEach(({ index, key, read }, at) => {
    const value = literalText(read(row.cells[index]!));
    const member = `${at === 0 ? '{ ' : ''}${key}: ${value}${at === results.length - 1 ? ' }\n' : ', '}`;
    write({ row, column: index }, results.length === 1 ? `${value}\n` : member);
  });
}

/** Gives spans for cells before there is any rule text to point into. They sort in the order of the file. */
class CellPlaces {
  private readonly starts: number[] = [];
  private readonly cells: Cell[] = [];
  private readonly source: Source;

  constructor(csv: Source) {
    this.source = new TableSource(csv.text, csv, this.starts, this.cells);
  }

  spanOf(cell: Cell): Span {
    const start = cell.row.starts[cell.column]!;
    const at = countAtMost(this.starts, start);
    this.starts.splice(at, 0, start);
    this.cells.splice(at, 0, cell);
    return this.source.span(start);
  }
}
