import { toBoolean } from '../../values/convert.js';
import { truthOf } from './booleans.js';
import { readDate, type DateOrder } from './dates.js';
import { hasBareExponent, readNumber, plainAmount, type DecimalMark } from './numbers.js';
import type { ColumnSurvey, Sample } from './survey.js';

export type CellValue = string | number | boolean | null;

/** Gives a cell's value. A date is ISO 8601 text, and a cell that does not fit its column's type stays text. */
export type CellReader = (cell: string) => CellValue;

export interface Conventions {
  readonly separator: string;
  /** These two are what the user said, and win over what the cells show. */
  readonly decimal?: DecimalMark | undefined;
  readonly dateOrder?: DateOrder | undefined;
  /** The mark that `1,234` or `1.234` is taken to hold, unless the file shows the other. */
  readonly presumedMark: DecimalMark | undefined;
}

/** A cell with two readings, which nothing in its file chooses between. */
export interface Ambiguity<Place> extends Sample<Place> {
  readonly kind: 'number' | 'date';
  readonly column: number;
}

/** Decides how each surveyed column is read: by its own cells where they tell, else by those of the other columns. */
export function settleColumns<Place>(
  surveys: readonly ColumnSurvey<Place>[],
  conventions: Conventions,
): { readers: CellReader[]; ambiguities: Ambiguity<Place>[] } {
  const numeric = surveys.filter((survey) => survey.isMostlyNumbers && !survey.holdsCodes);
  const fileMarks = new Set(numeric.flatMap((survey) => [...survey.marks]));
  const fileOrders = new Set(surveys.flatMap((survey) => [...survey.orders]));
  const ambiguities: Ambiguity<Place>[] = [];
  const readers = surveys.map((survey, column) => {
    const marks = survey.readsNumbers && !survey.holdsCodes ? marksOf(survey, fileMarks, conventions) : [];
    const orders = survey.readsDates ? ordersOf(survey, fileOrders, conventions) : [];
    const doubtfulNumber = survey.doubtfulNumbers.get(',') ?? survey.doubtfulNumbers.get('.');
    if (!marks) ambiguities.push({ ...doubtfulNumber!, kind: 'number', column });
    if (!orders) ambiguities.push({ ...survey.doubtfulDate!, kind: 'date', column });
    return readerOf(survey, marks ?? ['.', ','], orders ?? ['dmy', 'mdy']);
  });
  return { readers, ambiguities };
}

/** The marks to try on each cell, or undefined where that would be a guess. */
function marksOf(
  { marks, doubtfulNumbers }: ColumnSurvey<unknown>,
  fileMarks: ReadonlySet<DecimalMark>,
  { decimal, presumedMark, separator }: Conventions,
): DecimalMark[] | undefined {
  if (decimal) return [decimal];
  if (doubtfulNumbers.size === 0) return marks.size > 0 ? [...marks] : ['.'];
  if (marks.size > 0) return onlyOne(marks);
  if (presumedMark === undefined || !doubtfulNumbers.has(presumedMark)) return onlyOne(fileMarks);
  if (fileMarks.size === 0) return doubtfulNumbers.size === 1 ? [presumedMark] : undefined;
  // Tabs say nothing of the mark. A comma or a semicolon does, so one other column is too little to overrule it.
  return onlyOne(separator === '\t' ? fileMarks : new Set([...fileMarks, presumedMark]));
}

function ordersOf(
  { orders, doubtfulDate }: ColumnSurvey<unknown>,
  fileOrders: ReadonlySet<DateOrder>,
  { dateOrder }: Conventions,
): DateOrder[] | undefined {
  if (dateOrder) return [dateOrder];
  return doubtfulDate ? onlyOne(orders.size > 0 ? orders : fileOrders) : ['dmy', 'mdy'];
}

function onlyOne<T>(candidates: ReadonlySet<T>): T[] | undefined {
  return candidates.size === 1 ? [...candidates] : undefined;
}

function readerOf(survey: ColumnSurvey<unknown>, marks: DecimalMark[], orders: DateOrder[]): CellReader {
  const { kinds, excludesText } = survey;
  const readsBooleans = kinds.size === 0 ? !survey.holdsCodes : kinds.has('boolean');
  return (cell) => {
    const text = cell.trim();
    if (text === '') return null;
    if (excludesText || mayStartNumber(text)) {
      for (const mark of marks) {
        const number = readNumber(excludesText ? plainAmount(text) : text, mark);
        if (number !== undefined && (excludesText || !hasBareExponent(text))) return number;
      }
    }
    for (const order of orders) {
      const date = readDate(text, order);
      if (date && (excludesText || !(date.hasShortYear || /^\d+$/.test(text)))) return date.iso;
    }
    if (!readsBooleans) return cell;
    return toBoolean(text) ?? (excludesText || survey.holdsTruths ? truthOf(text) : undefined) ?? cell;
  };
}

function mayStartNumber(text: string): boolean {
  return text[0]! <= '9' || text[0] === '−';
}
