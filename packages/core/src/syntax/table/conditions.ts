import type { OrderOperator } from '../../values/compare.js';

/** A value in a condition cell. In quotes it is text, whatever it looks like. */
export interface Operand {
  readonly text: string;
  readonly quoted: boolean;
}

export interface Bound {
  readonly operator: OrderOperator;
  readonly operand: Operand;
}

/** A cell passes when the fact is one of `values`, or within all bounds of one of `ranges`. */
export interface Condition {
  /** With `!=`: the fact is none of `values`. */
  readonly negated: boolean;
  readonly values: readonly Operand[];
  readonly ranges: readonly (readonly Bound[])[];
}

const COMPARISON = /^(<=|>=|<>|!=|==|[<>=≤≥≠])\s*/;
const OPERATORS: Readonly<Record<string, string>> = { '≤': '<=', '≥': '>=', '≠': '!=', '<>': '!=', '=': '==' };
const QUOTED = /^(?:'([^']*(?:''[^']*)*)'|["“]([^"”]*)["”])\s*(?=\||$)/;
// Three dots are ordinary text.
const RANGE = /(?<!\.)\.\.(?!\.)(<?)/;

/** The condition in a cell that is neither blank nor `*`, or what is wrong with it. */
export function parseCondition(cell: string): Condition | string {
  const values: Operand[] = [];
  const ranges: Bound[][] = [];
  let negated = false;
  let rest = cell;
  for (let first = true; ; first = false) {
    const comparison = COMPARISON.exec(rest);
    const operator = comparison ? (OPERATORS[comparison[1]!] ?? comparison[1]!) : undefined;
    rest = rest.slice(comparison?.[0].length);
    const quoted = QUOTED.exec(rest);
    const bar = rest.indexOf('|', quoted?.[0].length);
    const text = quoted
      ? (quoted[1]?.replaceAll("''", "'") ?? quoted[2]!)
      : rest.slice(0, bar < 0 ? undefined : bar).trim();
    const operand = { text, quoted: quoted !== null };
    const range = quoted || operator ? null : RANGE.exec(text);

    if (!quoted && text === '') return `A value is missing ${comparison ? `after '${comparison[1]}'` : "beside '|'"}.`;
    if (!quoted && comparison && /^[<>=]/.test(text))
      return `'${comparison[1]}${text[0]}' is not a comparison. Write >=, <= or !=.`;
    if (!quoted && text === '*') return "'*' stands for any value, so it must be alone in its cell.";
    if (operator === '!=' && !first) return "'!=' goes at the start of the cell, and applies to all its values.";
    negated ||= operator === '!=';
    if (range) ranges.push(boundsOf(text, range));
    else if (operator === undefined || operator === '==' || operator === '!=') values.push(operand);
    else ranges.push([{ operator: operator as OrderOperator, operand }]);
    if (bar < 0) break;
    rest = rest.slice(bar + 1).trimStart();
  }
  if (ranges.some((bounds) => bounds.length === 0)) return "A range needs a value beside its '..'.";
  if (negated && (ranges.length > 0 || values.some(({ text, quoted }) => !quoted && RANGE.test(text)))) {
    return "'!=' takes values, not a range or a comparison.";
  }
  return { negated, values, ranges };
}

function boundsOf(text: string, dots: RegExpExecArray): Bound[] {
  const bound = (operator: OrderOperator, side: string): Bound[] =>
    side.trim() === '' ? [] : [{ operator, operand: { text: side.trim(), quoted: false } }];
  return [
    ...bound('>=', text.slice(0, dots.index)),
    ...bound(dots[1] ? '<' : '<=', text.slice(dots.index + dots[0].length)),
  ];
}
