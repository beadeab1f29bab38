import { didYouMean } from '../diagnostics/suggest.js';
import { quote } from '../diagnostics/wording.js';
import {
  ANY,
  ANY_LIST,
  ANY_OBJECT,
  BOOLEAN,
  DATE,
  NULL,
  NUMBER,
  TEXT,
  mayBe,
  unionOf,
  withoutNull,
  type Type,
} from '../values/types.js';
import type { FieldTree } from './file-tree.js';
import { descend, type Parser } from './parser.js';

const NAMED_TYPES = new Map<string, Type>(
  Object.entries({
    text: TEXT,
    number: NUMBER,
    boolean: BOOLEAN,
    date: DATE,
    any: ANY,
    list: ANY_LIST,
    object: ANY_OBJECT,
  }),
);
const FROM_OTHER_LANGUAGES = new Map(
  Object.entries({
    string: 'text',
    int: 'number',
    integer: 'number',
    decimal: 'number',
    float: 'number',
    bool: 'boolean',
    datetime: 'date',
    array: 'list',
  }),
);
const TYPES_HINT =
  "A type is text, number, boolean, date, any, choices such as 'a' | 'b', { fields }, or one of them with [] for a list.";

/** `{ name: type, other?: type }`, with commas or line breaks between the fields. */
export function parseFields(parser: Parser): FieldTree[] {
  descend(parser.parsing, parser.source, parser.start);
  const opener = parser.open();
  const fields = new Map<string, FieldTree>();
  while (parser.isAnyName() || parser.is('text')) {
    const at = parser.token;
    const name = parser.takeText();
    const isMarked = parser.accept('?');
    parser.expect(':', 'A fact is declared like weight: number, `Unit Price`: number or customer: { name: text }');
    const type = parseType(parser);
    if (fields.has(name))
      parser.parsing.report.add(at, 'syntax', `${quote(name)} is declared twice.`, 'Remove one of them.');
    fields.set(name, {
      name,
      field: { type: withoutNull(type), optional: isMarked || (type.kind !== 'any' && mayBe(type, 'null')) },
      ...at,
    });
    if (!parser.accept(',') && !parser.onNewLine) break;
  }
  parser.close(
    '}',
    opener,
    parser.is('?')
      ? 'For an optional fact, put the ? after its name: coupon?: text'
      : parser.is('<')
        ? 'A list is declared like text[] or { sku: text }[]'
        : 'Put each fact on its own line, or a comma between them.',
  );
  parser.parsing.depth--;
  return [...fields.values()];
}

function parseType(parser: Parser): Type {
  const options = [parseOption(parser)];
  while (parser.accept('|')) options.push(parseOption(parser));
  return options.length === 1 ? options[0]! : unionOf(options);
}

function parseOption(parser: Parser): Type {
  const { depth } = parser.parsing;
  let type = parseSingle(parser);
  while (parser.is('[')) {
    descend(parser.parsing, parser.source, parser.start);
    parser.close(']', parser.open());
    type = { kind: 'list', item: type };
  }
  parser.parsing.depth = depth;
  return type;
}

function parseSingle(parser: Parser): Type {
  if (parser.is('{'))
    return { kind: 'object', fields: new Map(parseFields(parser).map(({ name, field }) => [name, field])) };
  if (parser.is('(')) {
    descend(parser.parsing, parser.source, parser.start);
    const opener = parser.open();
    const type = parseType(parser);
    parser.close(')', opener);
    return type;
  }
  if (parser.is('text')) return { kind: 'text', choices: [parser.takeText()] };
  if (parser.accept('null')) return NULL;
  if (parser.is('true') || parser.is('false'))
    return { kind: 'boolean', choices: [parser.takeText().toLowerCase() === 'true'] };
  if (parser.is('[')) parser.unexpected('a type', 'A list is declared like text[] or { sku: text }[]');
  const sign = parser.accept('-') ? -1 : 1;
  if (parser.is('number')) return { kind: 'number', choices: [sign * Number(parser.takeText()) + 0] };
  if (!parser.is('name') || sign < 0) parser.unexpected('a type', TYPES_HINT);
  const at = parser.token;
  const name = parser.takeText();
  const type = NAMED_TYPES.get(name.toLowerCase());
  if (type) return type;
  const ours = FROM_OTHER_LANGUAGES.get(name.toLowerCase());
  parser.parsing.report.add(
    at,
    'syntax',
    `${quote(name)} is not a type.`,
    ours
      ? `Write ${ours}.`
      : (didYouMean(name, NAMED_TYPES.keys()) ?? `If it is a choice, write ${quote(name)} in quotes. ${TYPES_HINT}`),
  );
  return ANY;
}
