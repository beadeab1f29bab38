import { quote } from '../diagnostics/wording.js';
import type { Environment } from '../values/environment.js';
import {
  amountOf,
  fractionDigits,
  scaled,
  wholeDigits,
  withDigits,
  ZERO,
  type Amount,
  type Numeric,
} from './amount.js';
import { inside, readDigits, unitsOf, withGroups, writeExponent, writeUnits } from './digits.js';
import { plainNotation, type Notation } from './notation.js';
import type { NumberFormat } from './number-format.js';
import { parseSections, type Piece, type Section } from './number-sections.js';
import { formatterLikeWord, FormatProblem, notAFormat } from './problem.js';

/** As a German or French spreadsheet shows a format. In .NET, `0,00` writes 19.9 as 020. */
const DECIMAL_COMMA = /^[^#0.,'"\\]*(?:0,00|#[. ]##0,0{1,2})(?![#0.,])/;

export function compileCustomNumber(pattern: string): NumberFormat | FormatProblem {
  const [positive, negative, zero] = parseSections(pattern) as [Section, Section?, Section?];
  const isMeant = positive.wholePlaces + positive.fractionPlaces > 0 || /['";]/.test(pattern);
  if (!isMeant || formatterLikeWord(pattern) !== undefined) return notAFormat(pattern, 'number');
  if (DECIMAL_COMMA.test(pattern)) {
    const hint = "Write 0.00 or #,##0.00. The option locale then gives each country's own marks.";
    return new FormatProblem(`In the format ${quote(pattern)}, the comma is not a decimal mark.`, hint);
  }
  const first = new SectionFormat(positive);
  return new CustomFormat(
    pattern.length,
    first,
    negative ? new SectionFormat(negative) : first,
    zero ? new SectionFormat(zero) : first,
  );
}

class CustomFormat implements NumberFormat {
  constructor(
    readonly size: number,
    private readonly positive: SectionFormat,
    private readonly negative: SectionFormat,
    private readonly zero: SectionFormat,
  ) {}

  write(value: Numeric, environment: Environment): string {
    const notation = plainNotation(environment.locale);
    const isNegative = typeof value === 'number' ? value < 0 : value.startsWith('-');
    const text = (isNegative ? this.negative : this.positive).writeUnlessZero(value, notation);
    if (text === undefined) return this.zero.write(ZERO, notation);
    return isNegative ? this.sign(notation) + text : text;
  }

  guess(text: string, environment: Environment): Amount[] {
    const notation = plainNotation(environment.locale);
    const unsigned = inside(text, this.sign(notation), '');
    const guesses = [
      this.positive.guess(text, false, notation),
      unsigned === undefined ? undefined : this.negative.guess(unsigned, true, notation),
      text === this.zero.write(ZERO, notation) ? ZERO : undefined,
    ];
    return guesses.filter((amount) => amount !== undefined);
  }

  /** A section of its own has to show that a number is negative. */
  private sign(notation: Notation): string {
    return this.negative === this.positive ? notation.negative.prefix : '';
  }
}

class SectionFormat {
  private readonly prefix: string;
  private readonly suffix: string;
  /** The pieces between the prefix and the suffix. */
  private readonly body: readonly Piece[];
  /** Whether the body is like `#,##0.00`, which can be written the quick way. */
  private readonly isPlain: boolean;

  constructor(private readonly section: Section) {
    const body = [...section.pieces];
    this.prefix = body[0]?.kind === 'literal' ? textOf(body.shift()) : '';
    this.suffix = body.at(-1)?.kind === 'literal' ? textOf(body.pop()) : '';
    this.body = body;
    this.isPlain =
      body.every(({ kind }) => kind !== 'literal' && kind !== 'exponent') &&
      section.leastWhole === 1 &&
      section.leastFraction === section.fractionPlaces &&
      section.power >= 0;
  }

  /** Gives undefined for a value that rounds to zero, which belongs to the section for zero. */
  writeUnlessZero(value: Numeric, notation: Notation): string | undefined {
    const { wholePlaces, fractionPlaces, isGrouped, hasExponent, power } = this.section;
    const units = this.isPlain ? Math.abs(unitsOf(value, fractionPlaces + power)) : NaN;
    if (units > 0) return this.prefix + writeUnits(units, fractionPlaces, notation, isGrouped) + this.suffix;
    const exact = scaled(amountOf(value), power);
    const amount = withDigits(exact, (hasExponent ? wholePlaces : exact.point) + fractionPlaces);
    return amount.digits === '' ? undefined : this.write(amount, notation);
  }

  /** Writes an amount that is already scaled and rounded. */
  write(amount: Amount, notation: Notation): string {
    const { wholePlaces, fractionPlaces, leastWhole, leastFraction, isGrouped, hasExponent } = this.section;
    const exponent = hasExponent && amount.digits !== '' ? amount.point - wholePlaces : 0;
    const shown = exponent === 0 ? amount : scaled(amount, -exponent);
    let whole = wholeDigits(shown).padStart(hasExponent ? wholePlaces : leastWhole, '0');
    let fraction = fractionDigits(shown).slice(0, fractionPlaces).padEnd(leastFraction, '0');
    let placesLeft = wholePlaces;
    let text = this.prefix;
    for (const piece of this.body) {
      if (piece.kind === 'literal') text += piece.text;
      else if (piece.kind === 'exponent') text += writeExponent(piece.letter, exponent, piece.width, piece.plus);
      else if (piece.kind === 'fraction') {
        text += fraction.slice(0, piece.count);
        fraction = fraction.slice(piece.count);
      } else {
        // Whole digits fill the placeholders from the right, so the first run takes all that have none.
        if (piece.kind === 'whole') placesLeft -= piece.count;
        const run = whole.slice(0, Math.max(0, whole.length - placesLeft));
        whole = whole.slice(run.length);
        text += isGrouped ? withGroups(run, placesLeft, notation) : run;
        if (piece.kind === 'point' && fraction !== '') text += notation.decimal;
      }
    }
    return text + this.suffix;
  }

  guess(text: string, isNegative: boolean, notation: Notation): Amount | undefined {
    let rest = inside(text, this.prefix, this.suffix);
    if (rest === undefined) return undefined;
    // Words alone, as in `Yes;;No`, stand for any amount with this sign.
    if (this.body.length === 0)
      return rest === '' ? { isNegative, digits: '1', point: 1 - this.section.power } : undefined;
    let digits = '';
    for (const piece of this.body) {
      if (piece.kind !== 'literal') continue;
      const index = rest.indexOf(piece.text);
      if (index < 0) return undefined;
      digits += rest.slice(0, index);
      rest = rest.slice(index + piece.text.length);
    }
    const amount = readDigits(digits + rest, isNegative, notation);
    return amount && scaled(amount, -this.section.power);
  }
}

function textOf(piece: Piece | undefined): string {
  return piece?.kind === 'literal' ? piece.text : '';
}
