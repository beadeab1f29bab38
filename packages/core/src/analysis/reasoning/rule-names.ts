import type { Rule } from '../../binder/bound.js';
import { clip, listed, printable } from '../../diagnostics/wording.js';
import { TableSource } from '../../syntax/table/table-source.js';

/** Where a rule is. In a table, `line` is its row. */
export interface RulePlace {
  readonly label?: string;
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

export function placeOf({ label, at }: Rule): RulePlace {
  const { file } = at.source;
  return {
    ...(label !== undefined && { label }),
    ...(file !== undefined && { file }),
    ...at.source.position(at.start),
  };
}

/** Such as `@gold (line 4) and line 7`. The file is named only where it is not that of `from`. */
export function ruleNames(rules: readonly Rule[], from?: Rule): string {
  const nameOf = (rule: Rule): string => {
    const { label, file, line, column } = placeOf(rule);
    const isTable = rule.at.source instanceof TableSource;
    const before = rule.at.source.excerpt(rule.at.start, rule.at.start);
    const sharesLine =
      !isTable && /[^\s|]\s*\|\s*$/.test(before.text.slice(Math.max(0, before.start - 40), before.start));
    const other = from && placeOf(from);
    const needsColumn = sharesLine || (other?.line === line && other.file === file);
    const elsewhere = other && file !== undefined && other.file !== file ? ` of ${printable(file)}` : '';
    const place = `${isTable ? 'row' : 'line'} ${line}${needsColumn ? `, column ${column}` : ''}${elsewhere}`;
    return label === undefined ? place : `@${clip(label)} (${place})`;
  };
  return listed(rules.map(nameOf), 'and', 8);
}
