import { clip, quote } from '../diagnostics/wording.js';
import { endOfMatch } from './lexer.js';
import type { Parser } from './parser.js';
import type { Argument, Expression } from './template-tree.js';

/** Parses a whole expression. It is handed down, so that the grammar's files need not import each other. */
export type ParseInner = (parser: Parser) => Expression;

const UP_TO_COMMA = /[^,)\r\n]*/y;
const THOUSANDS = /[1-9]\d{0,2}(?:,\d{3}){0,3},0\d\d(?!\d)/y;
const KEEPS_ITS_MEANING =
  /(?:-?(?:0|[1-9]\d{0,14})(?:\.\d+)?|true|false|null)\s*[,)]|['"]|\$['.[]|\$\s*[,)]|#(?![\p{L}\p{N}])|\.\.\.[#$]|\[EVAL\]/iuy;

/** Items between brackets, separated by commas. The opening bracket is the current token. */
export function parseItems<Item>(parser: Parser, closer: ')' | ']' | '}', parseItem: () => Item): Item[] {
  const opener = parser.open();
  const items: Item[] = [];
  let from = parser.start;
  while (!parser.is(closer) && !parser.is('end')) {
    from = parser.start;
    if (parser.is('number')) refuseThousands(parser);
    items.push(parseItem());
    if (!parser.accept(',')) break;
  }
  const isWords = closer === ')' && !parser.is(')') && (parser.isAnyName() || parser.is('number'));
  const words = isWords && parser.text.slice(from, endOfMatch(UP_TO_COMMA, parser.text, from)).trim();
  parser.close(
    closer,
    opener,
    words
      ? `A text needs quotes: ${quote(words)}. Arguments are separated by commas.`
      : closer === ']' && items.length === 1 && parser.is('name')
        ? "A fact's name with spaces goes in backticks, as in `Unit Price`. In a list, separate the items with commas."
        : 'Separate the items with commas.',
  );
  return items;
}

/** `Min(total, 1,000)` would have three arguments. Only a leading zero tells it from `Substring(1,100)`. */
function refuseThousands(parser: Parser): void {
  const { source, text, start } = parser;
  const end = endOfMatch(THOUSANDS, text, start);
  if (end < 0) return;
  const hint = `Write ${clip(text.slice(start, end).replaceAll(',', ''))}, or put a space after each comma.`;
  parser.fail(source.span(start, end), 'A comma separates items, so it cannot group the digits of a number.', hint);
}

export function parseArguments(parser: Parser, inner: ParseInner): Argument[] {
  if (parser.parsing.bareWords) return parseBareArguments(parser, inner);
  let isNaming = false;
  return parseItems(parser, ')', (): Argument => {
    const at = parser.token;
    if (parser.isAnyName() && endOfMatch(/\s*:/y, parser.text, parser.end) >= 0) {
      const name = parser.takeText();
      parser.next();
      isNaming = true;
      return { name, value: parseValue(parser, inner) };
    }
    if (isNaming)
      parser.fail(
        at,
        'An argument without a name cannot follow one with a name.',
        'Name this one too, or move it before the named ones.',
      );
    return parser.accept('...') ? { spread: true, value: inner(parser) } : { value: parseValue(parser, inner) };
  });
}

function parseValue(parser: Parser, inner: ParseInner): Expression {
  const { source, start } = parser;
  const mayBeLambda = parser.is('(') || (parser.is('name') && endOfMatch(/\s*=>/y, parser.text, parser.end) >= 0);
  if (!mayBeLambda || !parser.peek(() => takeParameters(parser))) return inner(parser);
  const parameters = takeParameters(parser)!;
  const body = inner(parser);
  return { kind: 'lambda', parameters, body, source, start, end: body.end };
}

/** Takes `x =>` or `(x, i) =>`, or gives undefined where it finds something else. */
function takeParameters(parser: Parser): string[] | undefined {
  const names: string[] = [];
  if (parser.accept('(')) {
    while (parser.is('name')) {
      names.push(parser.takeText());
      if (!parser.accept(',')) break;
    }
    if (!parser.accept(')')) return undefined;
  } else names.push(parser.takeText());
  return parser.accept('=>') ? names : undefined;
}

function parseBareArguments(parser: Parser, inner: ParseInner): Argument[] {
  const { source, text } = parser;
  const opener = parser.open();
  const args: Argument[] = [];
  if (endOfMatch(/\s*\)/y, text, opener.end) < 0) {
    do {
      const start = endOfMatch(/\s*/y, text, parser.previousEnd);
      if (endOfMatch(KEEPS_ITS_MEANING, text, start) >= 0)
        args.push({ spread: parser.accept('...'), value: inner(parser) });
      else {
        const value = text.slice(start, endOfMatch(UP_TO_COMMA, text, start)).trimEnd();
        args.push({ value: { kind: 'literal', value, source, start, end: start + value.length } });
        parser.restartAt(start + value.length);
      }
    } while (parser.accept(','));
  }
  parser.close(')', opener, 'Put the whole argument in quotes.');
  return args;
}
