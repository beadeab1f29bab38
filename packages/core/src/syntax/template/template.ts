import { RulewrightError } from '../../diagnostics/error.js';
import { Report } from '../../diagnostics/report.js';
import type { Source } from '../../diagnostics/source.js';
import { unquoted } from '../derived-source.js';
import { scanQuoted } from '../literals.js';
import { abandon, descend, recovering, type Parsing } from '../parser.js';
import type { Expression, Part, TemplateTree } from '../template-tree.js';
import { dropTagLines, nest } from './blocks.js';
import { Cursor, type Stretch, type TemplateOptions } from './cursor.js';
import { readPieces } from './pieces.js';
import { readSpec } from './spec.js';

export { areDelimiters, type Delimiters } from './cursor.js';

function readParts(cursor: Cursor, stretch: Stretch): Part[] {
  const errorsBefore = cursor.parsing.report.count;
  const pieces = readPieces(cursor, stretch);
  return nest(cursor, stretch.stops ? pieces : dropTagLines(pieces), cursor.parsing.report.count > errorsBefore);
}

export function parseTemplate(parsing: Parsing, source: Source, options: TemplateOptions = {}): TemplateTree {
  const cursor = new Cursor(parsing, source, 0, options, readParts);
  return { parts: readParts(cursor, {}), ...cursor.spanFrom(0) };
}

/** A spec alone, as the template that applies it to argument 0. */
export function parseLoneSpec(parsing: Parsing, source: Source): TemplateTree {
  const cursor = new Cursor(parsing, source, 0, {}, readParts);
  cursor.closer = '';
  const spec = recovering(parsing, () => readSpec(cursor));
  const at = source.span(0, source.text.length);
  return { parts: [{ kind: 'placeholder', head: { kind: 'argument', index: 0, ...at }, spec, ...at }], ...at };
}

/**
 * `$'…'`. It is a text like any other, with its quotes doubled. Where that reading fails, quotes inside placeholders may
 * be single, as in `$'{name ?? 'friend'}'`.
 */
export function parseInlineTemplate(parsing: Parsing, source: Source, start: number): Expression {
  descend(parsing, source, start);
  const { kind, end, problem } = scanQuoted(source.text, start + 1);
  if (kind === 'invalid') abandon(parsing, source.span(start, end), problem![0], problem![1]);
  const inside = unquoted(source.span(start + 2, end - 1));
  const asText = (trial: Parsing): Expression => ({
    kind: 'template',
    template: parseTemplate(trial, inside),
    source,
    start,
    end,
  });
  const withSingleQuotes = (trial: Parsing): Expression | undefined => {
    const cursor = new Cursor(trial, source, start + 2, {}, readParts);
    const template = { parts: readParts(cursor, { inQuotes: true }), ...cursor.spanFrom(start + 2) };
    return cursor.accept("'") ? { kind: 'template', template, ...cursor.spanFrom(start) } : undefined;
  };
  const expression = ifWellFormed(parsing, asText) ?? ifWellFormed(parsing, withSingleQuotes) ?? asText(parsing);
  parsing.depth--;
  return expression;
}

/** What `parse` gives, unless it finds a syntax error. It stops at the first. */
function ifWellFormed<T>(parsing: Parsing, parse: (trial: Parsing) => T): T | undefined {
  try {
    return parse({ ...parsing, report: new Report(1) });
  } catch (thrown) {
    if (thrown instanceof RulewrightError && thrown.code === 'syntax') return undefined;
    throw thrown;
  }
}
