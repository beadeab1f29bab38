import { readDateText } from '../../values/convert.js';

// Dates as spreadsheets write them. They become ISO 8601 text, which a run then reads in its own time zone.

/** The order of day, month and year in a date such as `03/04/2026`. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** A year of two digits falls in the hundred years from this one, as in Excel on Windows. */
export const FIRST_SHORT_YEAR = 1950;

const LONGEST_DATE = 80;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const TIME =
  /(?:T|,?\s+)(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?\s*(?:([ap])\.?m\.?)?\s*(z|utc|gmt)?([-+]\d\d(?::?\d\d)?)?$/i;
const IN_DIGITS = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const DAY_FIRST = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/i;
const MONTH_FIRST = /^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/i;

export interface SpelledDate {
  readonly iso: string;
  readonly hasShortYear: boolean;
}

/** The date that `text` spells. `order` matters only where the spelling leaves it open. */
export function readDate(text: string, order: DateOrder): SpelledDate | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  if (readDateText(text)) return { iso: text, hasShortYear: false };
  const time = TIME.exec(text);
  const fields = yearMonthDay(text.slice(0, time?.index).replace(WEEKDAY, ''), order);
  if (!fields) return undefined;
  const [year, month, day] = fields;
  const hasShortYear = year.length === 2;
  const fullYear = hasShortYear ? FIRST_SHORT_YEAR + ((Number(year) + 100 - (FIRST_SHORT_YEAR % 100)) % 100) : year;
  const iso = `${fullYear}-${twoDigits(month)}-${twoDigits(day)}${time ? isoTime(time) : ''}`;
  return readDateText(iso) && { iso, hasShortYear };
}

function yearMonthDay(text: string, order: DateOrder): readonly [string, string, string] | undefined {
  let match = IN_DIGITS.exec(text);
  if (match) {
    const [first, second, third] = [match[1]!, match[3]!, match[4]!];
    if (first.length === 4 || order === 'ymd') return [first, second, third];
    return order === 'dmy' ? [third, second, first] : [third, first, second];
  }
  if ((match = COMPACT.exec(text))) return [match[1]!, match[2]!, match[3]!];
  if ((match = DAY_FIRST.exec(text))) return [match[3]!, monthNumber(match[2]!), match[1]!];
  if ((match = MONTH_FIRST.exec(text))) return [match[3]!, monthNumber(match[1]!), match[2]!];
  return undefined;
}

/** `0`, which no date has, for a word that is no month. */
function monthNumber(name: string): string {
  return String(MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1);
}

function isoTime([, hour, minute, second = '00', fraction = '', half, utc, offset]: RegExpExecArray): string {
  const onDial = half !== undefined && Number(hour) <= 12;
  const hours = onDial ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  return `T${twoDigits(String(hours))}:${minute}:${second}${fraction}${offset ?? (utc ? 'Z' : '')}`;
}

function twoDigits(digits: string): string {
  return digits.padStart(2, '0');
}
