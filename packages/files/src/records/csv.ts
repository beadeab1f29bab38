import {
  ColumnSurvey,
  counted,
  filledWidth,
  FIRST_SHORT_YEAR,
  isBlankRow,
  quote,
  settleColumns,
  type Ambiguity,
  type CellReader,
  type DecimalMark,
} from '@rulewright/core/internal';
import { cannotRead, faultError, shown, warn, type Fault } from '../errors.js';
import { peek, type Input } from '../text/input.js';
import { LONGEST_RECORD } from '../text/lines.js';
import { fieldsOf, recordMaker, type Field } from './csv-fields.js';
import { findLayout, SAMPLE_CHARACTERS, type Layout } from './csv-layout.js';
import { rowsOf, type Row } from './csv-rows.js';
import type { Entry, EntryOptions, Records } from './entries.js';

/** As many as a spreadsheet can have. */
const MOST_COLUMNS = 16_384;
const TOTALS = /^(?:(?:grand )?totals?|sum|summe|gesamt):?$/i;

type Table = Layout & { readonly header: Row };
type BadRow = Fault & { readonly cells?: string[] };

/**
 * Reads the file twice. The first pass only surveys the columns, so that the last row can still decide how the first
 * is read, and an ambiguous file is refused before any record is acted on.
 */
export async function openCsv(
  input: Input,
  text: AsyncIterableIterator<string>,
  preferredSeparator: string,
  options: EntryOptions,
): Promise<Records> {
  const { table, chunks } = await findTable(input.name, text, preferredSeparator);
  if (!table) return { columns: [], separator: preferredSeparator, batches: (async function* () {})() };
  const { header, separator, hasTitle } = table;
  const notice = (message: string): void => (options.onNotice ?? warn)(`${shown(input.name)}: ${message}`);
  if (hasTitle) notice(`line ${header.line} is taken for the header, and what is above it for a title.`);

  const fields = fieldsOf(input.name, header, separator, options.facts);
  const surveys = fields.map(({ type }) => new ColumnSurvey<Row>(type, options.dateOrder !== undefined));
  let last: Row | BadRow | undefined;
  for await (const rows of recordRows(chunks, table)) {
    for (const row of rows) {
      if (!('message' in row)) surveys.forEach((survey, index) => survey.see(row.cells[index] ?? '', row));
    }
    last = rows.at(-1);
  }
  const readers = settle(input.name, fields, surveys, separator, options);
  // A file with semicolons or tabs may well come from a country where 1.250 is a whole number.
  const isInDoubt = separator !== ',' && options.decimal === undefined;
  surveys.forEach(({ shortYear, doubtfulNumbers, marks }, index) => {
    const doubtful = isInDoubt && marks.size === 0 ? doubtfulNumbers.get('.')?.text : undefined;
    if (doubtful !== undefined && readers[index]!(doubtful) === Number(doubtful)) {
      const reading = `in the column ${quote(fields[index]!.header)}, the point in ${quote(doubtful)} is read as a decimal mark`;
      notice(`${reading}. If it separates thousands, add --decimal ',' (the option decimal).`);
    }
    const years = `${FIRST_SHORT_YEAR} to ${FIRST_SHORT_YEAR + 99}`;
    if (shortYear) notice(`years of two digits in the column ${quote(fields[index]!.header)} are read as ${years}.`);
  });
  if (last && TOTALS.test(last.cells?.find((cell) => cell !== '') ?? '')) {
    notice(`line ${last.line} looks like a row of totals, but is read as a record. Delete it if it is not one.`);
  }

  const isKept = (index: number): boolean => fields[index]!.isNamed || !surveys[index]!.isEmpty;
  const factsOf = recordMaker(
    fields.map((field, index) => ({ index, field, read: readers[index]! })).filter(({ index }) => isKept(index)),
  );
  const width = fields.findLastIndex((_, index) => isKept(index)) + 1;

  async function* batches(table: Table): AsyncGenerator<Entry[], void> {
    let record = 0;
    for await (const rows of recordRows(input.chunks(), table)) {
      yield rows.map((row) => {
        const { line } = row;
        if ('message' in row)
          return { record: ++record, line, cells: row.cells ?? [], error: faultError(input.name, row) };
        const cells =
          row.cells.length === width ? row.cells : Array.from({ length: width }, (_, at) => row.cells[at] ?? '');
        return { record: ++record, line, cells, facts: factsOf(cells) };
      });
    }
  }
  const decimal = options.decimal ?? usualMark(surveys, separator);
  return { columns: header.cells.slice(0, width), separator, decimal, batches: batches(table) };
}

/** The mark that the file's numbers have. Where they show none, semicolons tell of a country with a decimal comma. */
function usualMark(surveys: readonly ColumnSurvey<Row>[], separator: string): DecimalMark {
  const numeric = surveys.filter((survey) => survey.isMostlyNumbers && !survey.holdsCodes);
  const [mark, other] = new Set(numeric.flatMap((survey) => [...survey.marks]));
  return mark && !other ? mark : separator === ';' ? ',' : '.';
}

async function findTable(
  file: string,
  text: AsyncIterableIterator<string>,
  preferredSeparator: string,
): Promise<{ table: Table | undefined; chunks: AsyncIterable<string> }> {
  const isEnough = (head: string): boolean =>
    head.length > LONGEST_RECORD || (head.length >= SAMPLE_CHARACTERS && /\S\s*\n/.test(head));
  const { head, chunks } = await peek(text, isEnough);
  const isWhole = !isEnough(head);
  const layout = findLayout(head, isWhole, preferredSeparator);
  if (!layout && !isWhole) throw cannotRead(file, 'it does not start with a row of column names.');
  if (!layout) return { table: undefined, chunks };
  const { header } = layout;
  if ('message' in header) throw faultError(file, header);
  if (header.cells.length > MOST_COLUMNS) {
    throw cannotRead(file, `it has more than the limit of ${counted(MOST_COLUMNS, 'column')}.`);
  }
  return { table: { ...layout, header }, chunks };
}

/** The rows that are meant as records: not the title, not empty, and not the header again, as in joined files. */
async function* recordRows(chunks: AsyncIterable<string>, table: Table): AsyncGenerator<(Row | BadRow)[], void> {
  const { header, separator, widest } = table;
  const names = header.cells;
  const named = filledWidth(names);
  const isHeader = (cells: readonly string[]): boolean => named > 1 && names.every((name, at) => cells[at] === name);
  for await (const rows of rowsOf(chunks, separator)) {
    const batch: (Row | BadRow)[] = [];
    for (const row of rows) {
      if (row.line <= header.line) continue;
      if ('message' in row) batch.push(row);
      else if (isBlankRow(row.cells) || isHeader(row.cells)) continue;
      else {
        const { length } = row.cells;
        const fits =
          length >= named && (length <= names.length || (length <= widest && filledWidth(row.cells) <= names.length));
        batch.push(fits ? row : ragged(row, names.length, separator));
      }
    }
    if (batch.length > 0) yield batch;
  }
}

function ragged({ line, cells }: Row, expected: number, separator: string): BadRow {
  const sign = separator === '\t' ? 'a tab' : quote(separator);
  return {
    line,
    cells,
    text: cells.join(separator),
    message: `This record has ${counted(cells.length, 'cell')}, but the header has ${expected}.`,
    hint:
      cells.length > expected
        ? `Put a cell that holds ${sign} in double quotes.`
        : 'Give each column a cell, even an empty one.',
  };
}

function settle(
  file: string,
  fields: readonly Field[],
  surveys: readonly ColumnSurvey<Row>[],
  separator: string,
  { decimal, dateOrder }: EntryOptions,
): CellReader[] {
  const presumedMark = separator === ';' ? undefined : '.';
  const { readers, ambiguities } = settleColumns(surveys, { separator, decimal, dateOrder, presumedMark });
  const [ambiguity] = ambiguities;
  if (ambiguity) {
    const { line, cells } = ambiguity.place;
    throw faultError(file, {
      line,
      text: cells.join(separator),
      ...question(ambiguity, fields[ambiguity.column]!.header),
    });
  }
  return readers;
}

function question({ kind, text }: Ambiguity<Row>, header: string): { message: string; hint: string } {
  const subject = `In the column ${quote(header)}, ${quote(text)}`;
  if (kind === 'date') {
    return {
      message: `${subject} could have the day or the month first, and the file does not settle which.`,
      hint: 'Say which with --date-order dmy or --date-order mdy (the option dateOrder).',
    };
  }
  return {
    message: `${subject} could have a thousands separator or a decimal mark, and the file does not settle which.`,
    hint: "Name the decimal mark with --decimal '.' or --decimal ',' (the option decimal).",
  };
}
