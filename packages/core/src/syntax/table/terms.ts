import { quote } from '../../diagnostics/wording.js';
import { readDateText, toNumber } from '../../values/convert.js';
import { describeType } from '../../values/types.js';
import type { CellReader, CellValue } from './cells.js';
import type { Bound, Condition, Operand } from './conditions.js';
import { literalText } from './rule-text.js';
import type { ColumnSurvey } from './survey.js';

export const CONDITION_HINT =
  'A condition is blank or * (any), a value, a|b, a comparison such as >= 10, or a range such as 1..5 or 1..<5.\n' +
  'To match such signs as text, put the value in quotes: "<none>".';

export interface ConditionColumn {
  readonly header: string;
  /** The fact, as rule text. */
  readonly path: string;
  readonly survey: ColumnSurvey<unknown>;
  readonly read: CellReader;
  /** Whether some cell of it is a comparison or a range. */
  readonly isOrdered: boolean;
}

export type Complain = (message: string, hint: string) => void;

/** A condition as alternatives, each a list of tests that follow the path: `>= 1` and `< 5`. */
export function testsOf(condition: Condition, column: ConditionColumn, complain: Complain): string[][] {
  const values = condition.values
    .flatMap((operand) => spellings(valueOf(operand, column, complain), operand, column))
    .map(literalText);
  const ranges = condition.ranges.map((bounds) => rangeTests(bounds, column, complain));
  if (values.length === 0) return ranges;
  const [equal, among] = condition.negated ? ['!=', 'not in'] : ['==', 'in'];
  return [[values.length === 1 ? `${equal} ${values[0]}` : `${among} [${values.join(', ')}]`], ...ranges];
}

/**
 * Pasted text may hold no-break spaces or detached accents, which do not show. It then also matches as it looks. A date
 * also matches as it is spelt, since data with no declared dates keeps its own spelling.
 */
function spellings(value: CellValue, { text }: Operand, { survey }: ConditionColumn): CellValue[] {
  if (typeof value !== 'string') return [value];
  return [...new Set([value, value.normalize().replace(/[\u00a0\u202f]/g, ' '), survey.excludesText ? value : text])];
}

function valueOf({ text, quoted }: Operand, column: ConditionColumn, complain: Complain): CellValue {
  if (quoted) return text;
  if (text.toLowerCase() === 'null') return null;
  const value = column.read(text);
  if (typeof value !== 'string') return value;
  const { header, survey, isOrdered } = column;
  if (survey.excludesText && !(survey.kinds.has('date') && readDateText(value))) {
    complain(`${quote(header)} is ${describeType(survey.type!)}, and ${quote(text)} is not.`, CONDITION_HINT);
  } else if (isOrdered && /^\d/.test(value) && !rankOf(value)) {
    // Among comparisons, `1-5` or `10+` is meant as one, and as text it would quietly never match.
    complain(`${quote(text)} is not a number, a date or a range.`, CONDITION_HINT);
  }
  return value;
}

function rangeTests(bounds: readonly Bound[], column: ConditionColumn, complain: Complain): string[] {
  const values = bounds.map(({ operand }) => (operand.quoted ? operand.text : column.read(operand.text)));
  const [low, high] = values.map(rankOf);
  const unordered = values.findIndex((value) => !rankOf(value));
  if (unordered >= 0) {
    complain(
      `Only numbers and dates have an order, and ${quote(bounds[unordered]!.operand.text)} is neither.`,
      CONDITION_HINT,
    );
  } else if (low && high && typeof low.key !== typeof high.key) {
    complain('This range has a number at one end and a date at the other.', CONDITION_HINT);
  } else if (
    low &&
    high &&
    low.exact &&
    high.exact &&
    (bounds[1]!.operator === '<' ? low.key >= high.key : low.key > high.key)
  ) {
    complain('No value is in this range.', 'Write the lower end first, as in 1..5.');
  }
  return bounds.map(({ operator }, index) => `${operator} ${literalText(values[index]!)}`);
}

/** What a number or a date sorts by. A date with a time is not exact, since its order can depend on the time zone. */
function rankOf(value: CellValue): { key: number | string; exact: boolean } | undefined {
  const number = toNumber(value);
  if (number !== undefined) return { key: number, exact: true };
  const date = typeof value === 'string' ? readDateText(value) : undefined;
  return date && { key: value as string, exact: date.isDay };
}
