import { between, textOf, type Span } from '../../diagnostics/source.js';
import { quote } from '../../diagnostics/wording.js';
import { scanQuoted } from '../literals.js';
import type { MapEntry, Part, Spec, TemplateTree } from '../template-tree.js';
import type { Cursor } from './cursor.js';

// What is separated by `|` in a spec: a map's entries, choices, and a command's arguments.

/** One trimmed item. In single quotes it is literal. */
function readItem(cursor: Cursor, stops: readonly string[]): TemplateTree {
  cursor.skipSpace();
  const { source, text, offset: start } = cursor;
  const before: Part[] = [];
  const quoted = cursor.sees("'") ? scanQuoted(text, start) : undefined;
  if (quoted?.kind === 'text') {
    const at = source.span(start, (cursor.offset = quoted.end));
    cursor.skipSpace();
    if (cursor.isAtCloser || stops.some((stop) => cursor.sees(stop)))
      return { parts: [{ kind: 'text', text: String(quoted.value), ...at }], ...at };
    // More follows the quotes, so they are part of the item, as in the format 'Day' d.
    before.push({ kind: 'text', text: text.slice(start, cursor.offset), ...cursor.spanFrom(start) });
  }
  const parts = [...before, ...cursor.readParts(cursor, { stops })];
  const last = parts.at(-1);
  if (last?.kind === 'text') parts[parts.length - 1] = { ...last, text: last.text.trimEnd() };
  return { parts, source, start, end: start + text.slice(start, cursor.offset).trimEnd().length };
}

export function readItemList(cursor: Cursor): TemplateTree[] {
  const items: TemplateTree[] = [];
  cursor.skipSpace();
  if (cursor.isAtCloser) return items;
  do items.push(readItem(cursor, ['|']));
  while (cursor.accept('|'));
  return items;
}

function plainTextOf(cursor: Cursor, { parts }: TemplateTree, what: string): string {
  return parts
    .map((part) =>
      part.kind === 'text'
        ? part.text
        : cursor.fail(
            part,
            `${what} cannot hold a placeholder.`,
            'For a format that comes from the data, write Format(value, format). To branch on the value, write key=>text.',
          ),
    )
    .join('');
}

/** A map, a list of choices or a format. */
export function readItems(cursor: Cursor): Spec {
  const items: { key: TemplateTree; text: TemplateTree | undefined }[] = [];
  do
    items.push({ key: readItem(cursor, ['|', '=>']), text: cursor.accept('=>') ? readItem(cursor, ['|']) : undefined });
  while (cursor.accept('|'));
  const last = items.at(-1)!;
  const at: Span = between(items[0]!.key, last.text ?? last.key);
  if (items.every(({ text }) => !text)) {
    const choices = items.map(({ key }) => plainTextOf(cursor, key, items.length > 1 ? 'A choice' : 'A format'));
    return items.length > 1 ? { kind: 'choices', choices, ...at } : { kind: 'format', pattern: textOf(at), ...at };
  }
  const keys = new Set<string | undefined>();
  const entries = items.map(({ key: written, text }): MapEntry => {
    if (!text)
      cursor.fail(
        written,
        'This item has no =>, but others in the map have.',
        "Write key=>text, or *=>text for all other values. For a | inside a text, put the text in 'quotes'.",
      );
    const key = textOf(written) === '*' ? undefined : plainTextOf(cursor, written, "A map's key");
    if (keys.has(key)) cursor.fail(written, `${quote(key ?? '*')} is in this map twice.`, 'Remove one of them.');
    keys.add(key);
    return { key, parts: text.parts, ...between(written, text) };
  });
  return { kind: 'map', entries, ...at };
}
