import { RulewrightError } from '../../diagnostics/error.js';
import { Report } from '../../diagnostics/report.js';
import { Source } from '../../diagnostics/source.js';
import type { Statement } from '../file-tree.js';
import { parseRuleFile } from '../parse.js';
import type { Parsing } from '../parser.js';
import { aligned, type LaidItem } from './align.js';
import { itemsOf } from './items.js';
import { linesOf } from './lines.js';
import { Outline } from './outline.js';
import { tokensOf } from './tokens.js';

/** A rule file in the standard layout. Only the space between its tokens changes, and what separates its items. */
export function formatRuleFile(parsing: Parsing, source: Source): string {
  const { statements } = parseRuleFile(parsing, source);
  parsing.report.throwIfAny();
  const { verbatim, expressionStarts } = new Outline(statements, parsing.bareWords);
  const { tokens, lineBreak } = tokensOf(source, verbatim);
  const items = itemsOf(statements, tokens).map((item, index, all): LaidItem => {
    if (index === 0 || item.kind === 'closing' || all[index - 1]!.kind === 'opening') item.tokens[0]!.breaks = 0;
    return { kind: item.kind, lines: linesOf(item, expressionStarts) };
  });
  const mark = source.text.startsWith('\uFEFF') ? '\uFEFF' : '';
  const formatted =
    mark +
    aligned(items)
      .map((line) => line + lineBreak)
      .join('');
  if (formatted === source.text || meansTheSame(statements, formatted, parsing)) return formatted;
  throw new RulewrightError(
    'syntax',
    `${source.file ?? 'This file'} cannot be laid out without changing its meaning.`,
    {
      hint: 'The rules work as they are. This is a fault in the formatter; please report it.',
    },
  );
}

/** The result replaces someone's work, so it is read back first. */
function meansTheSame(statements: readonly Statement[], formatted: string, parsing: Parsing): boolean {
  const report = new Report(Infinity);
  const again = parseRuleFile({ ...parsing, report }, new Source(formatted)).statements;
  return report.count === 0 && withoutPlaces(again) === withoutPlaces(statements);
}

function withoutPlaces(statements: readonly Statement[]): string {
  return JSON.stringify(statements, (key, value: unknown) =>
    key === 'source' || key === 'start' || key === 'end' ? undefined : value instanceof Map ? [...value] : value,
  );
}
