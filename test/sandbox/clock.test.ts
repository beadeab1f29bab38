import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { backEnds, NOW } from '../support/engines.js';
import { evaluator } from './support.js';

// Every local-time form, each half hour around the days on which the zones below change their clocks.
const SURVEY = `
  const rows = [];
  const units = ['FullYear', 'Month', 'Date', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'];
  for (const day of ['2026-03-08', '2026-03-29', '2026-04-05', '2026-10-04', '2026-10-25', '2026-11-01', '1969-12-31']) {
    const [year, month, date] = day.split('-').map(Number);
    for (let minutes = -720; minutes < 720; minutes += 30) {
      const time = Date.parse(day) + minutes * 60000 + 1;
      const shown = new Date(time).toISOString().slice(0, -1);
      const local = new Date(time);
      rows.push([
        ...[...units, 'Day', 'Year', 'TimezoneOffset'].map((unit) => local['get' + unit]() + 0),
        ...[...units, 'Year'].map((unit) => new Date(time)['set' + unit](unit === 'FullYear' ? 2025 : unit === 'Year' ? 99 : 2)),
        ...[String(local), local.toDateString(), local.toTimeString()].map((text) => text.split(' (')[0]),
        +new Date(year, month - 1, date, 0, minutes),
        +new Date(shown),
        Date.parse(shown.replace('T', ' ')),
        Date.parse(shown + 'Z'),
        Date.parse(shown + '+05:30'),
        Date.parse(new Date(time).toUTCString().replace(' GMT', '')),
        Date.parse(String(local)),
        Date.parse(month + '/' + date + '/' + year),
        new Date(NaN).setFullYear(year, month, date),
      ].join());
    }
  }
  rows`;

const ZONES = ['UTC', 'Europe/Oslo', 'America/St_Johns', 'Australia/Lord_Howe', 'Asia/Kathmandu'];

function surveyInNode(timeZone: string): unknown {
  const code = `console.log(JSON.stringify(eval(${JSON.stringify(SURVEY)})))`;
  return JSON.parse(execFileSync(process.execPath, ['-e', code], { env: { TZ: timeZone }, encoding: 'utf8' }));
}

beforeAll(() => void vi.stubEnv('TZ', 'Pacific/Chatham'));
afterAll(() => void vi.unstubAllEnvs());

describe.each(backEnds)('$name', (backEnd) => {
  const evaluate = evaluator(backEnd);

  it.each(ZONES)('agrees with a Node process whose own zone is %s', (timeZone) => {
    expect(evaluate(SURVEY, {}, { timeZone })).toEqual(surveyInNode(timeZone));
  });

  it.each<[string, unknown]>([
    ['[new Date(), new Date(Date.now()), DateTime.Now, DateTime.UtcNow]', [NOW, NOW, NOW, NOW]],
    ['Date()', 'Wed Mar 04 2026 23:08:09 GMT-0800'],
    ['new Date().toLocaleString()', '03/04/2026, 11:08:09 PM'],
    ['new Date().toLocaleDateString() + new Date().toLocaleTimeString()', '03/04/202611:08:09 PM'],
    ['const n = DateTime.Now; [n.Year, n.Month, n.Day, n.Hour, n.Minute, n.Second]', [2026, 3, 4, 23, 8, 9]],
    ['[DateTime.UtcNow.Day, DateTime.UtcNow.Hour, DateTime.Today.Day, DateTime.Today.Hour]', [5, 7, 4, 0]],
    ['DateTime.Today', new Date('2026-03-04T08:00Z')],
    ['new (new Date().constructor)()', NOW],
    ['new (class extends Date {})(2026, 0).getTime()', Date.parse('2026-01-01T08:00Z')],
    ["new Date(['2026-07-01T00:00'])", new Date('2026-07-01T07:00Z')],
    ['new Date(new Date(1234))', new Date(1234)],
    [
      'const d = new Date(NaN); [d, d.getDay(), d.getTimezoneOffset(), d.setHours(1)].join()',
      'Invalid Date,NaN,NaN,NaN',
    ],
  ])("follows the run's clock in %j", (code, value) => {
    expect(evaluate(code, {}, { timeZone: 'America/Los_Angeles' })).toEqual(value);
  });

  it('draws random numbers from the seed alone', () => {
    const draw = (seed?: number) =>
      evaluate('[Math.random(), Math.random()]', {}, seed === undefined ? {} : { seed }) as number[];
    const first = draw(7);
    expect(first[0]).not.toBe(first[1]);
    expect(draw(8)).not.toEqual(first);
    expect(draw()).not.toEqual(draw());
    expect(draw(7)).toEqual(first);
  });
});
