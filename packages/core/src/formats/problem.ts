import { RulewrightError } from '../diagnostics/error.js';
import { didYouMean, nearest } from '../diagnostics/suggest.js';
import { quote } from '../diagnostics/wording.js';

// The names are fixed by the language, since a new one would change what an existing spec means.
const STANDARD_FORMATTERS =
  'upper lower title trim repeat truncate default join list currency json url raw plural'.split(' ');
const LEADING_WORD = /^([A-Za-z]{3,})(?:$|\s*:(\s?))/;

/**
 * Why a pattern is no format for a kind of value. It is not an error yet: most patterns suit only one kind, and an
 * error is costly to make.
 */
export class FormatProblem {
  constructor(
    private readonly message: string,
    private readonly hint: string,
  ) {}

  toError(): RulewrightError {
    return new RulewrightError('format', this.message, { hint: this.hint });
  }
}

/**
 * The word of a pattern that is shaped like `name` or `name:argument`. A label, as in `Total: 0.00`, has that shape
 * too, so before a colon it takes two signs: a small first letter, no space after the colon, a name much like it.
 */
export function formatterLikeWord(pattern: string): string | undefined {
  const [, word, space] = LEADING_WORD.exec(pattern) ?? [];
  if (word === undefined || space === undefined) return word;
  const isNear = word.length >= 5 && nearest(word, STANDARD_FORMATTERS) !== undefined;
  return [/^[a-z]/.test(word), space === '', isNear].filter(Boolean).length >= 2 ? word : undefined;
}

export function suggestFormatter(pattern: string): string | undefined {
  const word = formatterLikeWord(pattern);
  return word && didYouMean(word, STANDARD_FORMATTERS);
}

export function notAFormat(pattern: string, kind: 'number' | 'date'): FormatProblem {
  const examples =
    kind === 'number'
      ? "Write a format such as N2, #,##0.00 or 0%, with any words in quotes: 0 'items'."
      : "Write a format such as d, yyyy-MM-dd or HH:mm, with any words in quotes: 'Week of' d MMM.";
  return new FormatProblem(
    `${quote(pattern)} is not a format for a ${kind}${formatterLikeWord(pattern) ? ', nor a formatter' : ''}.`,
    suggestFormatter(pattern) ?? examples,
  );
}
