// Numbers as spreadsheets write them, in decision tables and in data files.

/** What stands between the whole part of a number and its fraction. */
export type DecimalMark = '.' | ',';

const LONGEST_NUMBER = 400;
const SIMPLE = /^-?\d{1,15}(?:\.\d{1,20})?$/;
const SPACED = String.raw`[1-9]\d{0,2}(?:[ \u00a0\u2009\u202f'’]\d{3})+`;
const SPELLING: Record<DecimalMark, RegExp> = {
  // The second form is India's: 12,34,567.
  '.': spelling(String.raw`[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}`, String.raw`\.`),
  ',': spelling(String.raw`[1-9]\d{0,2}(?:\.\d{3})+`, ','),
};

function spelling(grouped: string, mark: string): RegExp {
  return new RegExp(String.raw`^([-+−]?)(\d+|${grouped}|${SPACED}|(?=${mark}))(?:${mark}(\d+))?([eE][-+]?\d+)?$`);
}

/** The number that `text` spells with that decimal mark, unless its whole part has more digits than a double holds. */
export function readNumber(text: string, mark: DecimalMark): number | undefined {
  // Adding zero turns -0 into 0.
  if (mark === '.' && SIMPLE.test(text)) return Number(text) + 0;
  const match = text.length <= LONGEST_NUMBER ? SPELLING[mark].exec(text) : null;
  if (!match || (match[2] === '' && match[3] === undefined)) return undefined;
  const whole = match[2]!.replace(/\D/g, '');
  const size = Number(`${whole}.${match[3] ?? '0'}${match[4] ?? ''}`);
  if (!Number.isSafeInteger(Number(whole)) || !Number.isFinite(size)) return undefined;
  return match[1] === '' || match[1] === '+' ? size : 0 - size;
}

/** Whether digits name something, as a postal code, a phone number or a long account number does. */
export function isIdentifier(text: string): boolean {
  return /^(?:0\d+|\+\d{7,})$/.test(text) || (/^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)));
}

/** Whether it could as well be a product code: `12E3` is, and `1.2E3` and `12E+03` are not. */
export function hasBareExponent(text: string): boolean {
  return /^\d+[eE]\d+$/.test(text);
}

/** An amount as ledgers show it, made plain: without a currency sign, and with `(5)` or `5-` as `-5`. */
export function plainAmount(text: string): string {
  if (text.length > LONGEST_NUMBER || /^-?[\d.,]+$/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/^([-+−(]?)\s*\p{Sc}\s*|\s*\p{Sc}(?=\)?$)/u, '$1')
    .replace(/^\((.*)\)$|^(.*)-$/, '-$1$2');
}
