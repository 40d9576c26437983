import fc from 'fast-check';
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { asDate } from '../../src/format/index.js';
import { errorOf } from '../support/errors.js';

test.each([
  ['YYYY YY MMMM MMM MM DD D HH hh mm ss A', 'en-US', '2024 24 September Sep 09 05 5 13 01 04 09 PM'],
  ['YYYYMMDDTHHmmss[Z]', 'en-US', '20240905T130409Z'],
  ['Date: D MMMM at HH[h]mm', 'en-US', 'Date: 5 September at 13h04'],
  ['D MMMM', 'pl', '5 września'],
  ['MMMM', 'pl', 'wrzesień'],
  ['YYYY年MMMD日 A', 'ja', '2024年9月5日 午後'],
  ['YYYY MMMM', 'th', '2024 กันยายน'],
])('%s in %s', (format, locale, text) => {
  expect(asDate({ format, locale })('2024-09-05T13:04:09Z')).toBe(text);
});

test('midnight and noon are 12 on the short clock', () => {
  expect(['2024-01-01T00:00Z', '2024-01-01T12:00Z'].map(asDate({ format: 'hh A' }))).toEqual([
    '12 AM',
    '12 PM',
  ]);
});

test('a day is the same day in every timeZone', () => {
  for (const timeZone of ['UTC', 'Pacific/Kiritimati', 'Pacific/Pago_Pago']) {
    expect(asDate({ timeZone })('2024-01-15')).toBe('15 Jan 2024');
  }
});

test.each(['America/New_York', 'Asia/Kathmandu', 'Australia/Lord_Howe', 'Africa/Monrovia', 'Europe/London'])(
  'an instant in %s agrees with Intl',
  (timeZone) => {
    const ours = asDate({ format: 'YYYY-MM-DD HH:mm:ss', timeZone });
    const theirs = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    const dates = fc.date({ min: new Date('1850-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
    fc.assert(
      fc.property(dates, (date) => {
        expect(ours(date.toISOString())).toBe(theirs.format(date));
      }),
    );
  },
);

test("the machine's zone and locale do not show", () => {
  const contents = `
    import { asAuto, asCurrency, asDate } from './index.js';
    const values = ['2024-01-15', '2024-01-15T23:30:00', new Date(0), 1234.5];
    const ours = [asDate(), asAuto(), asCurrency()].map((format) => values.map(format));
    console.log(JSON.stringify({ ours, machine: new Date(0).toLocaleString() }));`;
  const resolveDir = fileURLToPath(new URL('../../src/format', import.meta.url));
  const input = buildSync({ stdin: { contents, resolveDir }, bundle: true, write: false }).outputFiles[0]
    .text;
  const runs = [
    ['UTC', 'en_US'],
    ['Pacific/Kiritimati', 'de_DE'],
    ['Pacific/Pago_Pago', 'ar_EG'],
  ].map(([TZ, LC_ALL]) =>
    JSON.parse(
      execFileSync(process.execPath, { input, env: { ...process.env, TZ, LC_ALL }, encoding: 'utf8' }),
    ),
  );
  expect(new Set(runs.map((run) => run.machine)).size).toBe(3);
  for (const { ours } of runs) {
    expect(ours[0]).toEqual(['15 Jan 2024', '15 Jan 2024', '01 Jan 1970', 1234.5]);
    expect(ours[1]).toEqual(['15 Jan 2024', '15 Jan 2024 23:30', '01 Jan 1970 00:00', '1,234.5']);
    expect(ours[2][3]).toBe('$1,234.50');
  }
});

test('a number is a time only where its unit is sure', () => {
  expect([1705311000000, 1705311000].map(asDate())).toEqual(['15 Jan 2024', 1705311000]);
  expect(asDate({ epoch: 'seconds' })(1705311000)).toBe('15 Jan 2024');
  expect(asDate({ epoch: 'milliseconds' })(0)).toBe('01 Jan 1970');
});

test.each([
  '03/04/2024',
  '13/04/2024',
  '2024-02-30',
  'May 5',
  '',
  null,
  undefined,
  NaN,
  1e20,
  new Date(NaN),
  {},
])('%o stays, or gives the fallback', (value) => {
  expect(asDate({ timeZone: 'Asia/Tokyo' })(value)).toBe(value);
  expect(asDate({ fallback: null })(value)).toBe(null);
});

test.each([
  [{ format: 'yyyy-MM-dd' }, 'unknown token "yyyy"'],
  [{ format: 'MMM Do' }, 'unknown token "o"'],
  [{ timeZone: 'Mars/Base' }, 'options.timeZone must be'],
  [{ locale: 'en_US' }, 'options.locale must be'],
  [{ locale: 'zz' }, 'options.locale must be'],
  [{ timezone: 'UTC' }, 'no field "timezone"'],
])('%o fails at once', (options, message) => {
  expect(errorOf(() => asDate(options)).message).toContain(message);
});
