import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { from } from '../../src/index.js';
import { ragged } from '../support/arbitraries.js';
import { pattern } from '../support/plans.js';

const values = {
  nil: null,
  zero: 0,
  two: 2,
  big: 3n,
  nan: NaN,
  text: '2',
  word: 'jam',
  yes: true,
  date: new Date(2),
  list: [2, { a: 1 }],
  object: { a: 1 },
};
const rows = [{ name: 'missing' }, ...Object.entries(values).map(([name, z]) => ({ name, z }))];
const names = (query) =>
  query
    .toArray()
    .map(({ name }) => name)
    .join(' ');

it.each([
  ['=', null, 'missing nil'],
  ['in', [null], 'missing nil'],
  ['==', 2n, 'two'],
  ['eq', NaN, 'nan'],
  ['=', { a: 1 }, 'object'],
  ['=', new Date(2), 'date'],
  ['ne', null, 'zero two big nan text word yes date list object'],
  ['in', [3, '2', { a: 1 }], 'big text object'],
  ['in', [], ''],
  ['>', 0, 'two big'],
  ['gte', 0, 'zero two big'],
  ['lt', 3, 'zero two'],
  ['<=', 'a', 'text'],
  ['>', new Date(1), 'date'],
  ['>', null, ''],
  ['<', NaN, ''],
  ['between', [2, 3], 'two big'],
  ['contains', 2, 'list'],
  ['contains', { a: 1 }, 'list'],
  ['contains', 'am', 'word'],
  ['startsWith', '2', 'text'],
  ['endsWith', 'm', 'word'],
  ['matches', /./g, 'text word'],
  ['exists', false, 'missing'],
  ['exists', true, Object.keys(values).join(' ')],
])('z %s %o keeps: %s', (op, value, expected) => {
  expect(names(from(rows).where('z', op, value))).toBe(expected);
});

it('a pattern matches if any of its values does', () => {
  const orders = [
    { name: 'both', items: [{ n: 1 }, { n: 5 }] },
    { name: 'low', items: [{ n: 1 }] },
    { name: 'none', items: [] },
  ];
  expect(names(from(orders).where('items[*].n', '>', 2))).toBe('both');
  expect(names(from(orders).where('**.n', '!=', 5))).toBe('low none');
  expect(names(from(orders).where('items[*].n', 'exists', false))).toBe('none');
});

it('!= and notIn are the exact complements of = and in', () => {
  fc.assert(
    fc.property(ragged.rows, pattern, ragged.value, (data, path, value) => {
      const kept = (op, operand) => from(data).where(path, op, operand).toArray();
      const equal = kept('=', value);
      const rest = data.filter((row) => !equal.includes(row));
      expect([kept('in', [value]), kept('!=', value), kept('notIn', [value])]).toEqual([equal, rest, rest]);
    }),
  );
});

it('match combines conditions, and runs its callback once', () => {
  const build = vi.fn((c) => c.or(c.and(c('z', '>', 0), c.not(c('z', '=', 3))), c('name', '=', 'nil')));
  expect(names(from(rows).match(build))).toBe('nil two');
  expect(build).toHaveBeenCalledTimes(1);
  expect([
    from(rows)
      .match((c) => c.and())
      .count(),
    from(rows)
      .match((c) => c.or())
      .count(),
  ]).toEqual([rows.length, 0]);
});

it('is not affected by later changes to its list', () => {
  const list = [0];
  const query = from(rows).where('z', 'in', list);
  list.push(2);
  expect(names(query)).toBe('zero');
});

it('search keeps rows with any term in any leaf', () => {
  expect(
    from([{ a: { b: ['Jam'] } }, { jam: 1 }, { n: 42 }])
      .search(['jam', '42'])
      .toArray(),
  ).toEqual([{ a: { b: ['Jam'] } }, { n: 42 }]);
});
