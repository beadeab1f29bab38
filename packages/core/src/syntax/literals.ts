import { clip, quote } from '../diagnostics/wording.js';
import { toNumber } from '../values/convert.js';

// Scans the tokens that have an inside: numbers, texts, quoted names and scripts.

export type TokenProblem = readonly [message: string, hint?: string, offset?: number];

export interface Scanned {
  readonly kind: 'number' | 'text' | 'long-text' | 'quoted-name' | 'script' | 'invalid';
  readonly end: number;
  readonly value?: string | number;
  readonly problem?: TokenProblem;
}

export const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
export const SCRIPT_OPENER = '[EVAL]';
export const SCRIPT_CLOSER = '[/EVAL]';

const NUMBER = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const DATE = /\d{4}-\d\d-\d\d(?!\d)/y;
const LOCAL_DATE = /\d\d?([/.])\d\d?\1(?:19|20)\d\d(?![\d.])/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? text.slice(start, pattern.lastIndex) : undefined;
}

function invalid(end: number, ...problem: TokenProblem): Scanned {
  return { kind: 'invalid', end, problem };
}

export function scanNumber(text: string, start: number): Scanned {
  const digits = matchAt(NUMBER, text, start)!;
  const end = start + digits.length;
  const date = text[end] === '-' && matchAt(DATE, text, start);
  if (date)
    return invalid(
      start + date.length,
      'A date needs quotes.',
      `Write '${date}'. To subtract, put spaces around the -.`,
    );
  const localDate = (text[end] === '/' || text[end] === '.') && matchAt(LOCAL_DATE, text, start);
  if (localDate)
    return invalid(
      start + localDate.length,
      'A date is written with the year first, and in quotes.',
      "Write it like '2026-01-31'. To divide, put spaces around the /.",
    );
  const unit = text.charCodeAt(end) >= 65 && matchAt(NAME, text, end);
  if (unit) {
    const word = clip(digits + unit);
    return invalid(
      end + unit.length,
      `${word} is not a number.`,
      `Write the number alone, a text as '${word}', or a fact's name as \`${word}\`.`,
    );
  }
  const value = digits.length > 15 && !/e/i.test(digits) ? toNumber(digits) : Number(digits);
  if (value !== undefined && Number.isFinite(value)) return { kind: 'number', end, value };
  return invalid(
    end,
    'This number is too large to hold exactly.',
    `If it is an identifier, write it as text: ${quote(digits)}`,
  );
}

/** A text in any kind of quotes, or a name in backticks. */
export function scanQuoted(text: string, start: number): Scanned {
  if (text.startsWith('"""', start)) {
    let end = text.indexOf('"""', start + 3);
    if (end < 0) return invalid(text.length, 'This text never ends.', 'End it with """ on a line of its own.');
    while (text[end + 3] === '"') end++;
    return { kind: 'long-text', end: end + 3 };
  }
  const mark = text[start]!;
  let problem: TokenProblem | undefined;
  let index = start + 1;
  for (; index < text.length && text[index] !== '\n' && text[index] !== '\r'; index++) {
    if (mark === '"' && text[index] === '\\') {
      if (matchAt(ESCAPE, text, index)) index++;
      else
        problem ??= [
          `\\${clip(text[index + 1] ?? '')} is not an escape.`,
          "For a backslash, write \\\\ or use single quotes: 'C:\\data'",
          index,
        ];
    } else if (text[index] === mark) {
      if (mark !== '"' && text[index + 1] === mark) index++;
      else return problem ? invalid(index + 1, ...problem) : closedQuote(mark, text.slice(start + 1, index), index + 1);
    }
  }
  const inside = mark === "'" ? " For a quote inside a text, write two: 'it''s'" : '';
  return invalid(
    index,
    `This ${mark === '`' ? 'name' : 'text'} has no closing ${mark}.`,
    `End it with ${mark} on the same line.${inside}`,
  );
}

function closedQuote(mark: string, inside: string, end: number): Scanned {
  const value =
    mark === '"'
      ? inside.replace(/\\(?:u.{4}|.)/g, (escape) => JSON.parse(`"${escape}"`) as string)
      : inside.replaceAll(mark + mark, mark);
  return { kind: mark === '`' ? 'quoted-name' : 'text', end, value };
}

export function scanScript(text: string, start: number): Scanned {
  const end = text.indexOf(SCRIPT_CLOSER, start);
  if (end < 0) return invalid(text.length, 'This script never ends.', `End it with ${SCRIPT_CLOSER}`);
  return { kind: 'script', end: end + SCRIPT_CLOSER.length };
}

const INSTEAD: Readonly<Record<string, string>> = {
  '&': "Write && or 'and'. To join texts, write +.",
  ';': 'Rules are separated by | or a line break, and all other items by a comma.',
  '^': 'For a power, write Pow(x, 2).',
  '@': 'A label is written like @gold-free, before its rule.',
  '≥': 'Write >=',
  '≤': 'Write <=',
  '≠': 'Write !=',
  '×': 'Write *',
  '÷': 'Write /',
  '–': 'Write a plain -',
  '—': 'Write a plain -',
  '−': 'Write a plain -',
  '\0': 'The file may be saved as UTF-16, or may not be text. Save it as UTF-8.',
};

export function strayCharacter(text: string, start: number): Scanned {
  const curly = matchAt(/[‘’“”„«»][^‘’“”„«»'"\r\n]*[‘’“”„«»'"]?/y, text, start);
  if (curly) {
    const inside = curly.slice(1).replace(/[‘’“”„«»'"]$/, '');
    return invalid(
      start + curly.length,
      'These are curly quotes, as a word processor types them.',
      `Write straight ones: ${quote(inside)}`,
    );
  }
  const character = String.fromCodePoint(text.codePointAt(start)!);
  const hint = /\p{Sc}/u.test(character)
    ? 'Write the number alone, with no currency sign.'
    : (INSTEAD[character] ?? 'Put a text in single quotes, and a name with such a character in `backticks`.');
  return invalid(start + character.length, `${quote(character)} has no meaning here.`, hint);
}
