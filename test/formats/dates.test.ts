import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

const WHEN = new Date('2009-06-05T13:04:07.060Z');

describe.each(backEnds)('date formats: $name', ({ engineWith }) => {
  const engine = engineWith();
  const write = (pattern: string, d: unknown, options = {}) => engine.template(`{d:${pattern}}`).render({ d }, options);
  const parse = (text: string, pattern?: string, options = {}) =>
    engine.evaluate(pattern ? 'ParseDate(text, pattern)' : 'ParseDate(text)', { text, pattern }, options);

  it.each([
    ['d', '06/05/2009'],
    ['D', 'Friday, 05 June 2009'],
    ['f', 'Friday, 05 June 2009 13:04'],
    ['F', 'Friday, 05 June 2009 13:04:07'],
    ['g', '06/05/2009 13:04'],
    ['G', '06/05/2009 13:04:07'],
    ['M', 'June 05'],
    ['O', '2009-06-05T13:04:07.0600000Z'],
    ['R', 'Fri, 05 Jun 2009 13:04:07 GMT'],
    ['s', '2009-06-05T13:04:07'],
    ['t', '13:04'],
    ['T', '13:04:07'],
    ['u', '2009-06-05 13:04:07Z'],
    ['Y', '2009 June'],
    ['d dd ddd dddd', '5 05 Fri Friday'],
    ['M MM MMM MMMM', '6 06 Jun June'],
    ['y yy yyy yyyyy g', '9 09 2009 02009 A.D.'],
    ['h hh H HHH m s t tt', '1 01 13 13 4 7 P PM'],
    ['f ff fffff', '0 06 06000'],
    ['s.F s.FFFF', '7 7.06'],
    ['z zz zzz K', '+0 +00 +00:00 Z'],
    ['%d', '5'],
    [`d 'it\\'s' "MMM" \\y`, "5 it's MMM y"],
    ['YYYY YY DD', '2009 09 05'],
    ['dd/mm/yyyy hh:mm', '05/06/2009 01:04'],
    ['mm/dd', '06/05'],
    ['yyyymmddHHmmss', '20090605130407'],
    ['HH:mm dd', '13:04 05'],
    ['dd mm:ss', '05 04:07'],
  ])('%s gives %s', (pattern, text) => {
    expect(write(pattern, WHEN)).toBe(text);
    expect(write(pattern, WHEN.toISOString())).toBe(text);
  });

  it.each([
    ['Asia/Kolkata', 'O', '2009-06-05T18:34:07.0600000+05:30'],
    ['America/St_Johns', 'HH:mm z zz zzz', '10:34 -2 -02 -02:30'],
    ['Pacific/Kiritimati', 'ddd d', 'Sat 6'],
    ['Asia/Tokyo', 'R', 'Fri, 05 Jun 2009 13:04:07 GMT'],
    ['Asia/Tokyo', 'u', '2009-06-05 13:04:07Z'],
    ['Asia/Tokyo', 'U', 'Friday, 05 June 2009 13:04:07'],
    ['Asia/Tokyo', "yyyy-MM-dd'T'HH:mm'Z'", '2009-06-05T13:04Z'],
  ])('in %s, %s gives %s', (timeZone, pattern, text) => {
    expect(write(pattern, WHEN, { timeZone })).toBe(text);
  });

  it('keeps the day of date text in every zone', () => {
    for (const timeZone of ['Pacific/Kiritimati', 'Pacific/Pago_Pago', 'America/Sao_Paulo']) {
      expect(write('d MMM', '2018-11-04', { timeZone })).toBe('4 Nov');
    }
  });

  it.each([
    ['en-US', 'g', '6/5/2009 1:04 PM'],
    ['en-GB', 'd', '05/06/2009'],
    ['de-DE', 'D', 'Freitag, 5. Juni 2009'],
    ['de-DE', 'dd/MM/yyyy', '05.06.2009'],
    ['de-DE', 'dd\\/MM', '05/06'],
    ['de-DE', 'R', 'Fri, 05 Jun 2009 13:04:07 GMT'],
    ['fi', 'HH:mm', '13.04'],
    ['fi', 's', '2009-06-05T13:04:07'],
    ['pl', 'd MMMM', '5 czerwca'],
    ['pl', 'MMMM yyyy', 'czerwiec 2009'],
    ['ja', 'MMMM d', '6月 5'],
    ['th', 'yyyy', '2009'],
  ])('in %s, %s gives %s', (locale, pattern, text) => {
    expect(write(pattern, WHEN, { locale })).toBe(text);
  });

  it.each([
    ['H', '%H'],
    ['N2', 'not a format for a date'],
    ['0.00', 'not a format for a date'],
    ['yyyy "x', 'not closed'],
    ['dd%', 'percent sign'],
    ['ss.ffffffff', 'seven digits'],
  ])('refuses %s', (pattern, words) => {
    expect(errorOf(() => write(pattern, WHEN))).toMatchObject({
      code: 'format',
      message: expect.stringContaining(words),
    });
  });

  it('refuses a date before the year 1', () => {
    expect(errorOf(() => write('yyyy', new Date('-000044-03-15'))).code).toBe('format');
  });

  it.each([
    ['2026-03-05', undefined, {}, '2026-03-05T00:00:00Z'],
    ['2026-07-01 12:00', undefined, { timeZone: 'Europe/Oslo' }, '2026-07-01T10:00:00Z'],
    ['05.03.2026', 'dd.mm.yyyy', {}, '2026-03-05T00:00:00Z'],
    ['05/3/49', 'd/M/yy', {}, '2049-03-05T00:00:00Z'],
    ['5/3/50', 'd/M/yy', {}, '1950-03-05T00:00:00Z'],
    ['29-FEB-2024 12:30 am', 'dd-MMM-yyyy h:mm tt', {}, '2024-02-29T00:30:00Z'],
    ['708', 'Hmm', {}, '2026-03-05T07:08:00Z'],
    ['24 Dec', 'd MMM', {}, '2026-12-24T00:00:00Z'],
    ['2020', 'yyyy', {}, '2020-01-01T00:00:00Z'],
    ['10/Oct/2000:13:55:36 -0700', 'dd/MMM/yyyy:HH:mm:ss zzz', { timeZone: 'Asia/Tokyo' }, '2000-10-10T20:55:36Z'],
    ['2026-10-25 02:30 +01', 'yyyy-MM-dd HH:mm zz', { timeZone: 'Europe/Oslo' }, '2026-10-25T01:30:00Z'],
    ['2026-01-01T10:00:00.5Z', 'yyyy-MM-ddTHH:mm:ss.FFFZ', { timeZone: 'Asia/Tokyo' }, '2026-01-01T10:00:00.5Z'],
    ['5 czerwca 2009', 'd MMMM yyyy', { locale: 'pl' }, '2009-06-05T00:00:00Z'],
    ['6/5/2009 1:04\u202fPM', 'g', { locale: 'en-US' }, '2009-06-05T13:04:00Z'],
  ])('parses %s as %s', (text, pattern, options, instant) => {
    expect(parse(text, pattern, options)).toEqual(new Date(instant));
  });

  it.each([
    ['05/03/2026', undefined, 'ISO 8601'],
    ['2026-02-30', undefined, 'ISO 8601'],
    ['29.02.2026', 'dd.MM.yyyy', 'no such date'],
    ['Mon 05.03.26', 'ddd dd.MM.yy', 'no such date'],
    ['13:00 AM', 'HH:mm tt', 'no such date'],
    ['03/13/2026', 'dd/MM/yyyy', "a month from 01 to 12 at '13/2026'"],
    ['5.3.26', 'd.M.yyyy', "a year from 0001 to 9999 at '26'"],
    ['5 Mrz', 'd MMM', "a month, such as 'Jan', at 'Mrz'"],
    ['05-03', 'dd.MM', "'.' at '-03'"],
    ['05.03.2026 noon', 'dd.MM.yyyy', "' noon' is left over"],
    ['10:00', 'HH:mmzzz', 'an offset such as +01:00 at the end'],
  ])('says why %s is not %s', (text, pattern, words) => {
    expect(errorOf(() => parse(text, pattern))).toMatchObject({
      code: 'arguments',
      message: expect.stringContaining(words),
    });
  });
});
