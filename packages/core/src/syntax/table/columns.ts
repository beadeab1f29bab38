import { quote } from '../../diagnostics/wording.js';
import type { ObjectType } from '../../values/types.js';
import { settleColumns, type CellReader } from './cells.js';
import { parseCondition, type Condition } from './conditions.js';
import type { Row } from './csv.js';
import { resolveHeader, tidyHeader } from './headers.js';
import { resultName, type ComplainAt, type Layout } from './layout.js';
import { keyText, pathText } from './rule-text.js';
import { ColumnSurvey } from './survey.js';
import { CONDITION_HINT, type ConditionColumn } from './terms.js';

/** A header that starts with this marks a column for people to read. */
const NOTE = '//';
const FAILED_FORMULA =
  /^#(?:DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!|ERROR!|NV|WERT!|BEZUG!)$|^Err:\d{3}$/;

export interface Columns {
  /** With the condition of each row, or undefined for any value. */
  readonly conditions: readonly (ConditionColumn & { index: number; cells: readonly (Condition | undefined)[] })[];
  readonly results: readonly { readonly index: number; readonly key: string; readonly read: CellReader }[];
}

/** Works out what each column stands for, and how its cells are to be read. */
export function readColumns(
  layout: Layout,
  rows: readonly Row[],
  facts: ObjectType | undefined,
  complain: ComplainAt,
): Columns {
  const named = layout.header.cells
    .map(tidyHeader)
    .map((header, index) => ({ header, index, name: resultName(header) }))
    .filter(({ header }) => header !== '' && !header.startsWith(NOTE));
  for (const { index } of named) checkForFailedFormulas(rows, index, complain);
  const conditions = named
    .filter(({ name }) => name === undefined)
    .map(({ header, index }) => ({ header, index, ...surveyConditions(header, index, rows, facts, complain) }));
  const results = named.flatMap(({ name, index }) => {
    if (name === undefined) return [];
    const survey = new ColumnSurvey<Row>(undefined, false);
    for (const row of rows) survey.see(row.cells[index]!, row);
    return [{ name, index, survey }];
  });
  checkResultNames(results, layout.header, complain);

  const readers = settle([...conditions, ...results], layout.separator, complain);
  return {
    conditions: conditions.map((column, at) => ({ ...column, read: readers[at]! })),
    results: results.map(({ name, index }, at) => ({
      index,
      key: keyText(name),
      read: readers[conditions.length + at]!,
    })),
  };
}

function surveyConditions(
  header: string,
  column: number,
  rows: readonly Row[],
  facts: ObjectType | undefined,
  complain: ComplainAt,
): { path: string; survey: ColumnSurvey<Row>; isOrdered: boolean; cells: (Condition | undefined)[] } {
  const cells = rows.map((row) => {
    const text = row.cells[column]!.trim();
    const condition = text === '' || text === '*' ? undefined : parseCondition(text);
    if (typeof condition !== 'string') return condition;
    complain({ row, column }, condition, CONDITION_HINT);
    return undefined;
  });
  const { path, type } = resolveHeader(header, facts);
  const isOrdered = cells.some((condition) => condition !== undefined && condition.ranges.length > 0);
  const survey = new ColumnSurvey<Row>(type, true);
  cells.forEach((condition, at) => {
    if (!condition) return;
    for (const value of condition.values) if (!value.quoted) survey.see(value.text, rows[at]!);
    for (const bounds of condition.ranges) {
      for (const { operand } of bounds) if (!operand.quoted) survey.see(operand.text, rows[at]!);
    }
  });
  return { path: pathText(path), survey, isOrdered, cells };
}

/** As text, such a cell would never match, or would be handed on as a result. */
function checkForFailedFormulas(rows: readonly Row[], column: number, complain: ComplainAt): void {
  for (const row of rows) {
    const text = row.cells[column]!;
    if (!FAILED_FORMULA.test(text)) continue;
    const hint = 'Mend the formula. If you typed a condition that starts with = or -, format the cell as text first.';
    complain({ row, column }, `${quote(text)} is a spreadsheet's sign of a formula that failed.`, hint);
  }
}

function checkResultNames(results: readonly { name: string; index: number }[], row: Row, complain: ComplainAt): void {
  const seen = new Set<string>();
  for (const { name, index: column } of results) {
    if (name === '' && results.length > 1) {
      complain({ row, column }, 'This result column has no name.', "Write its name after 'then', as in 'then price'.");
    } else if (seen.has(name)) {
      complain({ row, column }, `Two result columns are named ${quote(name)}.`, 'Give each a name of its own.');
    }
    seen.add(name);
  }
}

function settle(
  columns: readonly { index: number; survey: ColumnSurvey<Row> }[],
  separator: string,
  complain: ComplainAt,
): CellReader[] {
  const surveys = columns.map(({ survey }) => survey);
  const { readers, ambiguities } = settleColumns(surveys, { separator, presumedMark: separator === ';' ? ',' : '.' });
  for (const { kind, text, place, column } of ambiguities) {
    const cell = { row: place, column: columns[column]!.index };
    if (kind === 'date') {
      complain(
        cell,
        `${quote(text)} does not show which is the day and which the month.`,
        'Write dates like 2026-03-04.',
      );
    } else {
      const hint = `Write ${text.replace(/[.,]/, '')} for the whole number, or ${text}0 for the fraction.`;
      complain(cell, `${quote(text)} could have a thousands separator or a decimal mark.`, hint);
    }
  }
  for (const { index, survey } of columns) {
    if (!survey.shortYear) continue;
    const { text, place } = survey.shortYear;
    complain(
      { row: place, column: index },
      `${quote(text)} does not show its century.`,
      'Write dates like 2026-03-04.',
    );
  }
  return readers;
}
