import { afterEach, expect, test, vi } from 'vitest';
import {
  asAuto,
  asBoolean,
  asCurrency,
  asDate,
  asEnum,
  asNumber,
  detectType,
} from '../../src/format/index.js';
import { errorOf } from '../support/errors.js';

afterEach(() => vi.unstubAllGlobals());

test.each([
  [1234.5678, {}, '1,234.5678'],
  [0.00002, {}, '0.00002'],
  [0.1 + 0.2, {}, '0.3'],
  [-0, {}, '0'],
  [2n ** 64n, {}, '18,446,744,073,709,551,616'],
  ['9007199254740993', {}, '9,007,199,254,740,993'],
  [1234.5, { locale: 'de', minimumFractionDigits: 2 }, '1.234,50'],
  [-0.001, { maximumFractionDigits: 2 }, '0'],
  [0.256, { style: 'percent' }, '25.6%'],
  [1_250_000, { notation: 'compact' }, '1.3M'],
  [2024, { useGrouping: false }, '2024'],
])('asNumber of %o with %o is %s', (value, options, text) => expect(asNumber(options)(value)).toBe(text));

test.each([
  [-7, {}, '-$7.00'],
  ['1234.6', { currency: 'JPY' }, '¥1,235'],
  [1234.5, { currency: 'EUR', locale: 'de' }, '1.234,50\u00a0€'],
  [9.99, { maximumFractionDigits: 0 }, '$10'],
])('asCurrency of %o with %o is %s', (value, options, text) => expect(asCurrency(options)(value)).toBe(text));

test.each(['', ' ', '0042', '1,234', '0x10', '1e999', '1e-999999999', NaN, Infinity, true, null, [1]])(
  '%o is no number',
  (value) => {
    expect(asNumber()(value)).toBe(value);
    expect(asCurrency({ fallback: '-' })(value)).toBe('-');
  },
);

test('asBoolean', () => {
  expect([true, 'TRUE', 1, 'no', 0, 2, '', null, [1]].map(asBoolean())).toEqual([
    'Yes',
    'Yes',
    'Yes',
    'No',
    'No',
    2,
    '',
    null,
    [1],
  ]);
  expect([true, false, null].map(asBoolean({ true: 'x', false: '', fallback: '?' }))).toEqual(['x', '', '?']);
});

test('asEnum reads own keys only', () => {
  const format = asEnum(JSON.parse('{"1":"One","__proto__":"Proto","null":"Text"}'));
  expect([1, '__proto__', 'toString', null, [1]].map(format)).toEqual([
    'One',
    'Proto',
    'toString',
    null,
    [1],
  ]);
});

test('asAuto', () => {
  const format = asAuto({ timeZone: 'Asia/Tokyo', fallback: '-' });
  expect(
    ['2024-01-15', '2024-01-15T20:00Z', 12345, false, '12345', '03/04/2024', null, NaN].map(format),
  ).toEqual(['15 Jan 2024', '16 Jan 2024 05:00', '12,345', 'No', '12345', '03/04/2024', '-', '-']);
  expect(['userId', 'year', 'paid'].map((key) => format(2024, { key }))).toEqual([2024, 2024, '2,024']);
});

test('no Intl object is built after the factory has returned', () => {
  const built = vi.fn((target, parameters) => new target(...parameters));
  const counted = (target) => new Proxy(target, { construct: built });
  vi.stubGlobal('Intl', {
    NumberFormat: counted(Intl.NumberFormat),
    DateTimeFormat: counted(Intl.DateTimeFormat),
  });
  const timeZone = 'Europe/Paris';
  const formatters = [
    asDate({ format: 'D MMMM hh A', timeZone }),
    asNumber(),
    asCurrency(),
    asAuto({ timeZone }),
  ];
  expect(built).toHaveBeenCalled();
  built.mockClear();
  for (const format of formatters) [new Date(0), '2024-01-15', 1.5, 2n].forEach(format);
  expect(built).not.toHaveBeenCalled();
});

test.each([
  () => asNumber({ minimumFractionDigits: 3, maximumFractionDigits: 1 }),
  () => asNumber({ maximumFractionDigits: 1.5 }),
  () => asCurrency({ currency: '€' }),
  () => asCurrency('EUR'),
  () => asBoolean({ yes: 'Y' }),
  () => asEnum(['a']),
  () => asAuto({ timeZone: 'Nowhere' }),
])('wrong options fail at once: %#', (build) => expect(errorOf(build).code).toBe('INVALID_ARGUMENT'));

test.each([
  ['null', [null, undefined]],
  ['boolean', [false]],
  ['number', [0, 1n]],
  ['date', ['2024-01-15', '2024-01-15T10:00:00+01:00', new Date(0)]],
  ['email', ['help@example.com']],
  ['url', ['https://example.com/a?b=c', 'http://app@example.com']],
  ['string', ['', '42', 'true', '03/04/2024', '2024-02-30', 'javascript:void(0)', 'git@example.com:a/b.git']],
  ['array', [[]]],
  ['object', [{}, Object.create(null)]],
  ['other', [new Map(), () => 1]],
])('detectType finds %s', (type, values) => expect(values.map(detectType)).toEqual(values.map(() => type)));
