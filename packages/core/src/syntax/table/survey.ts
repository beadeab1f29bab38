import { optionsOf, type Type } from '../../values/types.js';
import { isSavedTruth } from './booleans.js';
import { readDate, type DateOrder } from './dates.js';
import { isIdentifier, readNumber, plainAmount, type DecimalMark } from './numbers.js';

/** A cell, and the caller's note of where it is. */
export interface Sample<Place> {
  readonly text: string;
  readonly place: Place;
}

const WHOLE = /^-?(?:0|[1-9]\d{0,14})$/;
const CLEARLY_POINTED = /^-?\d{1,15}\.(?:\d\d?|\d{4,20})$/;
const MAY_BE_NUMBER = /^[-+−]?[.,]?\d[\d.,\s'’eE+-]*$/;
/** An address, a version or a list, such as `10.0.0.1` or `36,38,40`, where it is no number. */
const IN_GROUPS = /^\d+(?:[.,]\d+){2,}$/;
const DAY_OR_MONTH_FIRST = /^(?:[a-z]+\.?,?\s+)?\d\d?[-/.] ?\d/i;
const ANY_PART_MAY_BE_YEAR = /^\d\d-\d\d-\d\d(?!\d)/;

/** What the cells of one column show about the way that it is written. Its size does not grow with the column. */
export class ColumnSurvey<Place> {
  /** The declared kinds. Empty where the cells decide. */
  readonly kinds: ReadonlySet<Type['kind']>;
  readonly readsNumbers: boolean;
  /** The marks and orders that some cell can only be read with. */
  readonly marks = new Set<DecimalMark>();
  readonly orders = new Set<DateOrder>();
  /** The first cell like `1.234`, and the first like `1,234`. */
  readonly doubtfulNumbers = new Map<DecimalMark, Sample<Place>>();
  doubtfulDate: Sample<Place> | undefined;
  shortYear: Sample<Place> | undefined;
  isEmpty = true;
  /** Whether every cell is a word such as `WAHR` or `FALSCH`. */
  holdsTruths = true;
  private numbers = 0;
  private others = 0;
  private hasIdentifier = false;
  private hasSeveralPoints = false;

  /** With `findsDates`, dates are read although none are declared. */
  constructor(
    readonly type: Type | undefined,
    private readonly findsDates: boolean,
  ) {
    const kinds = new Set(type && optionsOf(type).map((option) => option.kind));
    kinds.delete('null');
    if (kinds.has('any')) kinds.clear();
    this.kinds = kinds;
    this.readsNumbers = kinds.size === 0 || kinds.has('number');
  }

  get readsDates(): boolean {
    return this.kinds.size === 0 ? this.findsDates : this.kinds.has('date');
  }

  /** Whether a cell cannot be meant as text, so that looser spellings are safe. */
  get excludesText(): boolean {
    return this.kinds.size > 0 && !this.kinds.has('text');
  }

  get isMostlyNumbers(): boolean {
    return this.numbers >= this.others;
  }

  /** Whether its digits are codes: `00501`, or `192.168.100.200` among other addresses. */
  get holdsCodes(): boolean {
    return !this.excludesText && (this.hasIdentifier || (this.hasSeveralPoints && !this.isMostlyNumbers));
  }

  see(cell: string, place: Place): void {
    const text = cell.trim();
    if (text === '') return;
    this.isEmpty = false;
    this.holdsTruths &&= isSavedTruth(text);
    if (this.readsNumbers) {
      if (WHOLE.test(text) || this.seeNumber(this.excludesText ? plainAmount(text) : text, place)) this.numbers++;
      else this.others++;
    }
    if (this.readsDates) this.seeDate(text, place);
  }

  private seeNumber(text: string, place: Place): boolean {
    if (CLEARLY_POINTED.test(text)) {
      this.marks.add('.');
      return true;
    }
    if (!MAY_BE_NUMBER.test(text)) return false;
    if (isIdentifier(text)) return (this.hasIdentifier = true);
    const [withPoint, withComma] = [readNumber(text, '.'), readNumber(text, ',')];
    if (withPoint === withComma) {
      this.hasIdentifier ||= withPoint === undefined && IN_GROUPS.test(text) && !readDate(text, 'dmy');
      return withPoint !== undefined;
    }
    if (withPoint === undefined || withComma === undefined) {
      this.marks.add(withPoint === undefined ? ',' : '.');
      this.hasSeveralPoints ||= withPoint === undefined && !text.includes(',');
    } else {
      const mark = text.includes(',') ? ',' : '.';
      if (!this.doubtfulNumbers.has(mark)) this.doubtfulNumbers.set(mark, { text, place });
    }
    return true;
  }

  private seeDate(text: string, place: Place): void {
    if (text[4] === '-' && text[7] === '-') return;
    const dayFirst = readDate(text, 'dmy');
    const monthFirst = DAY_OR_MONTH_FIRST.test(text) ? readDate(text, 'mdy') : dayFirst;
    const date = dayFirst ?? monthFirst ?? readDate(text, 'ymd');
    if (!date || (date.hasShortYear && !this.excludesText)) return;
    if (date.hasShortYear) this.shortYear ??= { text, place };
    if (ANY_PART_MAY_BE_YEAR.test(text) || (dayFirst && monthFirst && dayFirst.iso !== monthFirst.iso)) {
      this.doubtfulDate ??= { text, place };
    } else if (!dayFirst !== !monthFirst) this.orders.add(dayFirst ? 'dmy' : 'mdy');
  }
}
