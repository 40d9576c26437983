import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHtml } from '../../src/format/index.js';
import { errorOf } from '../support/errors.js';

const textOf = (value) => toHtml(value).replace(/<[^>]*>/g, '');

test('no key or value changes the markup', () => {
  const tags = (text) => toHtml({ [`k${text}`]: { [`k${text}`]: ` ${text}` } }).match(/<[^>]*>/g);
  const hostile = fc.string({
    unit: fc.constantFrom('<', '>', '"', "'", '&', '</bdi>', '<script>', '\0', 'a'),
  });
  fc.assert(
    fc.property(hostile, (text) => {
      expect(tags(text)).toEqual(tags('plain'));
    }),
  );
});

test.each([
  ['1', '&quot;1&quot;'],
  ['&lt;\0', '&quot;&amp;lt;\\u0000&quot;'],
  [2n ** 64n, '18446744073709551616'],
  [undefined, 'undefined'],
  [new Date(0), '1970-01-01T00:00:00.000Z'],
  [new Date(NaN), 'Invalid Date'],
  [new Set([1, 2]), '[1,2]'],
  [new RangeError('<late>'), 'RangeError: &lt;late&gt;'],
  [() => 'source', 'a function'],
  [JSON.parse('{"__proto__":[],"":{}}'), '2 keys__proto__: []&quot;&quot;: {}'],
])('%o reads as %s', (value, text) => expect(textOf(value)).toBe(text));

test('cycles and runaway depth are errors with a path', () => {
  const row = {};
  row.loop = row;
  expect(errorOf(() => toHtml(row))).toMatchObject({ code: 'CYCLE', path: 'loop' });
  expect(errorOf(() => toHtml(Array.from({ length: 100_000 }).reduce((a) => [a], 1))).code).toBe(
    'DEPTH_LIMIT',
  );
});
