import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isEmpty, isEqual } from '../../src/index.js';
import { compare } from '../../src/value/order.js';
import { ValueMap } from '../../src/value/value-map.js';
import { ragged } from '../support/arbitraries.js';

it.each([
  [1, 1n, true],
  [0, -0, true],
  [NaN, NaN, true],
  [2 ** 53, 2n ** 53n + 1n, false],
  [[1e21], [10n ** 21n], true],
  [1, '1', false],
  [null, undefined, false],
  [new Date(5), runInNewContext('new Date(5)'), true],
  [new Date(5), 5, false],
  [{ a: 1, b: [2] }, { b: [2n], a: 1 }, true],
  [{ a: undefined }, {}, false],
  [{ 0: 1 }, [1], false],
  [new Map(), new Map(), false],
  [[new Map()], [new Map()], false],
])('%o equals %o: %s, for isEqual and as a key', (left, right, expected) => {
  const map = new ValueMap();
  map.add(left, true);
  expect([isEqual(left, right), isEqual(right, left), map.get(right) === true]).toEqual([
    expected,
    expected,
    expected,
  ]);
});

it('keys are the same exactly when isEqual says so', () => {
  fc.assert(
    fc.property(fc.array(ragged.value, { minLength: 10 }), (values) => {
      const map = new ValueMap();
      values.forEach((value, index) => map.add(value, index));
      for (const value of structuredClone(values))
        expect(map.get(value)).toBe(values.findIndex((other) => isEqual(other, value)));
    }),
  );
});

it('the order is antisymmetric and transitive across types', () => {
  fc.assert(
    fc.property(ragged.value, ragged.value, ragged.value, (a, b, c) => {
      expect(Math.sign(compare(a, b)) + Math.sign(compare(b, a))).toBe(0);
      if (compare(a, b) <= 0 && compare(b, c) <= 0) expect(compare(a, c)).toBeLessThanOrEqual(0);
    }),
  );
});

it('isEmpty', () => {
  expect([null, undefined, '', [], {}].filter(isEmpty)).toHaveLength(5);
  expect([0, false, ' ', [null], { a: undefined }, new Date(0), new Map()].filter(isEmpty)).toEqual([]);
});
