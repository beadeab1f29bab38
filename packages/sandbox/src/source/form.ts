import type { Thrown } from '../realm.js';
import type { Token } from './tokens.js';

const OPENING = ';(';

/** A script as QuickJS gets it: as written, or with its last part in parentheses, which makes that an expression. */
export class Form {
  readonly code: string;

  constructor(
    private readonly written: string,
    private readonly expression?: { readonly start: number; readonly end: number },
  ) {
    this.code = expression
      ? `${written.slice(0, expression.start)}${OPENING}${written.slice(expression.start, expression.end)}\n)`
      : written;
  }

  /** Where an error is in the code as written, in UTF-16 units. */
  offsetOf({ place }: Thrown): number | undefined {
    if (!place) return undefined;
    const lines = this.code.split('\n', place.line);
    const columns = [...(lines.pop() ?? '')].slice(0, Math.max(0, place.column - 1));
    const offset = [...lines, columns.join('')].join('\n').length;
    if (!this.expression || offset < this.expression.start) return offset;
    return Math.min(Math.max(this.expression.start, offset - OPENING.length), this.expression.end);
  }
}

/**
 * Decides how to read a script. As a statement, `{ a: 1 }` is a block with a label, so a whole script and a last
 * statement that starts with a brace are tried as expressions first.
 */
export function chooseForm(
  written: string,
  tokens: readonly Token[],
  errorIn: (code: string) => Thrown | undefined,
): { readonly form: Form; readonly error?: Thrown | undefined } {
  const last = tokens.findLast((token) => token.text !== ';');
  const end = last ? last.start + last.text.length : 0;
  const failures: { form: Form; error: Thrown }[] = [];
  for (const start of expressionStarts(tokens)) {
    // What comes before must be whole statements, unlike `if (a)` or `const a =`.
    if (start > 0 && errorIn(written.slice(0, start))) continue;
    const form = new Form(written, { start, end });
    // Code such as `{} ) + ( 1` fits between parentheses, but not between square brackets as well.
    const error = errorIn(form.code);
    if (error) failures.push({ form, error });
    else if (!errorIn(`[${written.slice(start, end)}\n]`)) return { form };
  }
  const form = new Form(written);
  const error = errorIn(written);
  if (!error) return { form };
  // The reading that got furthest is the one that the author meant.
  const reach = (failure: { form: Form; error: Thrown }): number => failure.form.offsetOf(failure.error) ?? 0;
  return failures.reduce((best, other) => (reach(other) > reach(best) ? other : best), { form, error });
}

/** The places where a statement and an expression would read the same text differently. */
function expressionStarts(tokens: readonly Token[]): number[] {
  const starts = startsWithLiteral(tokens) ? [tokens[0]!.start] : [];
  let lastBrace: Token | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token.kind !== 'open') continue;
    const before = tokens[index - 1]?.text;
    if (token.text === '{' && before && (token.startsLine || before === ';' || before === '}')) lastBrace = token;
    index = token.partner ?? tokens.length;
  }
  return lastBrace ? [...starts, lastBrace.start] : starts;
}

function startsWithLiteral(tokens: readonly Token[]): boolean {
  const first = tokens[0]?.text ?? '';
  if (!['function', 'class', 'async'].includes(first)) return first === '{';
  // A declaration stays one when the next line starts with a bracket.
  const body = tokens.find((token) => token.kind === 'open' && token.text === '{');
  return !tokens[(body?.partner ?? -1) + 1]?.startsLine;
}
