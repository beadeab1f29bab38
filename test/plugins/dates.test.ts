import { expressions, fails } from './cases.js';

const oslo = { timeZone: 'Europe/Oslo' };
const honolulu = { timeZone: 'Pacific/Honolulu' };

expressions('the clock', [
  ['Today()', new Date('2026-03-04T10:00Z'), {}, honolulu],
  ['[Date(), Day(Now()), Hour(Now()), Weekday(Now())]', ['2026-03-04', 4, 21, 3], {}, honolulu],
  // On this day the clocks of Santiago skip midnight.
  ['Today()', new Date('2026-09-06T04:00Z'), {}, { timeZone: 'America/Santiago', now: new Date('2026-09-06T15:00Z') }],
  ["Date('2026-01-31')", fails('arguments', 'ParseDate')],
  ["[Weekday('2026-03-02'), Weekday('2026-03-08')]", [1, 7]],
  ['[Year(d), Month(d)]', [2027, 1], { d: '2026-12-31T23:30Z' }, oslo],
  ['Year(d)', fails('arguments'), { d: '31.12.2026' }],
  ['Year(d)', fails('arguments'), { d: null }],
]);

expressions('ParseDate', [
  ["ParseDate('2026-07-01 12:00')", new Date('2026-07-01T10:00Z'), {}, oslo],
  ['ParseDate(null)', null],
  ["ParseDate('30.02.2026', 'dd.MM.yyyy')", fails('arguments')],
  ["ParseDate('01/02/2026')", fails('arguments')],
]);

expressions('moving dates', [
  ["AddDays('2026-03-28T12:00', 1)", new Date('2026-03-29T10:00Z'), {}, oslo],
  ["AddHours('2026-03-28T12:00', 24)", new Date('2026-03-29T11:00Z'), {}, oslo],
  ['[AddDays(d, 0), AddMonths(d, 0)].Distinct()', [new Date('2026-10-25T01:30Z')], { d: '2026-10-25T01:30Z' }, oslo],
  ["AddDays('2026-01-01', -1.5)", new Date('2025-12-30T12:00Z')],
  ["AddMonths('2026-03-31T08:00', -13)", new Date('2025-02-28T08:00Z')],
  ["AddMonths('2026-01-31T23:30Z', 1)", new Date('2026-02-28T23:30Z'), {}, oslo],
  ["AddYears('2024-02-29', 4)", new Date('2028-02-29')],
  ['AddMonths(Now(), 0.5)', fails('arguments')],
  ...['AddHours', 'AddDays', 'AddMonths', 'AddYears'].flatMap((name) =>
    ['1e15', '-1e8'].map((amount) => [`${name}(Now(), ${amount})`, fails('arguments', '9999'), {}, oslo] as const),
  ),
]);

expressions('between dates', [
  ["DaysBetween('2026-03-28', '2026-03-30')", 2, {}, oslo],
  ["DaysBetween('2026-01-01T22:00Z', '2026-01-01T23:30Z')", 1, {}, oslo],
  ["DaysBetween('1970-01-02', '1969-12-31T12:00')", -2],
  ["YearsBetween('2008-03-05T23:00', Now())", 18],
  ["[YearsBetween('2008-02-29', '2026-02-28'), YearsBetween('2008-02-29', '2026-03-01')]", [17, 18]],
  ["[YearsBetween('2026-06-01', '2024-07-01'), YearsBetween('2026-06-01', '2026-05-01')]", [-1, 0]],
]);
