import { quote } from '../diagnostics/wording.js';
import { FormatProblem, formatterLikeWord, notAFormat } from './problem.js';
import { STANDARD_NUMBER } from './standard-number.js';

/** The letters that stand for a field, and the two separators that a locale replaces. */
export type Specifier = 'd' | 'f' | 'F' | 'g' | 'h' | 'H' | 'K' | 'm' | 'M' | 's' | 't' | 'y' | 'z' | ':' | '/';

/** Literal text, or a run of one specifier. */
export type DateToken = string | { readonly specifier: Specifier; readonly count: number };

const TOKEN = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\\.|%[^%'"\\]|AM\/PM|am\/pm|([dfFghHmMstyzYD])\1*|./gsu;
const SPECIFIER = /^[dfFghHKmMstyz:/]/;
const ALIASES = new Map([
  ['YYYY', 'yyyy'],
  ['YY', 'yy'],
  ['DD', 'dd'],
  ['AM/PM', 'tt'],
  ['am/pm', 'tt'],
]);
/** A year or a day as spreadsheets in other languages write it, outside quotes. */
const FOREIGN_FIELD = /^[^'"\\]*(?<!\p{L})(JJJJ|jjjj|AAAA|aaaa|TT(?=\.MM))(?!\p{L})/u;
const MOST_FRACTION_DIGITS = 7;

/** Whether a word has letters that no date format would have outside quotes. */
export function isProse(word: string): boolean {
  return /[abceijklnopqruvwx]/.test(word) || (!/[a-z]/.test(word) && /[ABCEGIJLNOPQRSUVWX]/.test(word));
}

/** The tokens of a custom date format. */
export function parseDatePattern(pattern: string): DateToken[] | FormatProblem {
  const word = formatterLikeWord(pattern);
  if (STANDARD_NUMBER.test(pattern) || (word !== undefined && isProse(word))) return notAFormat(pattern, 'date');
  const foreign = FOREIGN_FIELD.exec(pattern)?.[1];
  if (foreign) {
    const hint = 'The letters are d, M and y in every language, as in dd.MM.yyyy';
    return new FormatProblem(`In the date format ${quote(pattern)}, ${foreign} stands for nothing.`, hint);
  }
  const tokens: DateToken[] = [];
  for (const written of pattern.match(TOKEN) ?? []) {
    const token = toToken(written, pattern);
    if (token instanceof FormatProblem) return token;
    const last = tokens.at(-1);
    if (typeof token === 'string' && typeof last === 'string') tokens[tokens.length - 1] = last + token;
    else tokens.push(token);
  }
  if (!tokens.some(isField) && !/['"]/.test(pattern)) return notAFormat(pattern, 'date');
  return withMinutesForMonths(withMonthsForMinutes(tokens));
}

function toToken(written: string, pattern: string): DateToken | FormatProblem {
  const problem = (what: string, hint: string): FormatProblem =>
    new FormatProblem(`The date format ${quote(pattern)} ${what}.`, hint);
  const first = written[0]!;
  if (first === "'" || first === '"') {
    if (written.length > 1) return written.slice(1, -1).replace(/\\(.)/gsu, '$1');
    return problem('has a quote that is not closed', `Close it, or write \\${first} for the quote itself.`);
  }
  if (written === '\\') return problem('ends in a backslash', 'Write \\\\ for a backslash.');
  if (written === '%') return problem('has a % with no letter after it', 'Write \\% for a percent sign.');
  if (first === '\\') return written.slice(1);
  const run = first === '%' ? written.slice(1) : (ALIASES.get(written) ?? written);
  if (!SPECIFIER.test(run)) return run;
  if (/^f/i.test(run) && run.length > MOST_FRACTION_DIGITS) {
    return problem('asks for more than seven digits of a second', 'Write fff for milliseconds.');
  }
  return { specifier: run[0] as Specifier, count: run.length };
}

type FieldToken = Exclude<DateToken, string>;

function isField(token: DateToken): token is FieldToken {
  return typeof token !== 'string' && token.specifier !== ':' && token.specifier !== '/';
}

export function isDayOfMonth(token: DateToken | undefined): boolean {
  return typeof token === 'object' && token.specifier === 'd' && token.count <= 2;
}

/** People type `yyyy-mm-dd` or `d mmm yyyy`, and never mean minutes by it. */
function withMonthsForMinutes(tokens: readonly DateToken[]): DateToken[] {
  const fields = tokens.filter(isField);
  const hasMonth = fields.some(({ specifier }) => specifier === 'M');
  const months = new Set<DateToken>(
    fields.filter(({ specifier, count }, index) => {
      if (specifier !== 'm' || (count !== 2 && hasMonth)) return false;
      const neighbours = [fields[index - 1], fields[index + 1]].filter((field) => field !== undefined);
      const isInDate = neighbours.some((field) => field.specifier === 'y' || isDayOfMonth(field));
      return isInDate && !neighbours.some((field) => 'hHs'.includes(field.specifier));
    }),
  );
  return tokens.map((token) => (isField(token) && months.has(token) ? { specifier: 'M', count: token.count } : token));
}

/** Nor do they mean the month by `HH:MM`. */
function withMinutesForMonths(tokens: readonly DateToken[]): DateToken[] {
  const specifierAt = (index: number): string => {
    const token = tokens[index];
    return typeof token === 'object' ? token.specifier.repeat(token.count) : '';
  };
  return tokens.map((token, index) =>
    specifierAt(index) === 'MM' && specifierAt(index - 1) === ':' && /^h/i.test(specifierAt(index - 2))
      ? { specifier: 'm', count: 2 }
      : token,
  );
}
