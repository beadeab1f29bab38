import type { Span } from './source.js';
import { printableInPlace } from './wording.js';

const BEFORE_CARET = 70;
const WIDTH = 120;

/** The source line with a caret under the span. Of a long line, only the part around the caret is shown. */
export function codeFrame(span: Span): string {
  const { text, start, end } = span.source.excerpt(span.start, span.end);
  const from = text.length > WIDTH ? Math.max(0, start - BEFORE_CARET) : 0;
  const to = Math.min(text.length, from + WIDTH);
  const lead = from > 0 ? '…' : '';
  const shown = printableInPlace(text.slice(from, to).replace(/[\t\n]/g, ' '));
  const indent = lead.length + [...shown.slice(0, start - from)].length;
  const width = Math.max(1, [...shown.slice(start - from, Math.max(0, end - from))].length);
  const line = String(span.source.position(span.start).line);
  return [
    `  ${line} | ${lead}${shown}${to < text.length ? '…' : ''}`,
    `  ${' '.repeat(line.length)} | ${' '.repeat(indent)}${'^'.repeat(width)}`,
  ].join('\n');
}
