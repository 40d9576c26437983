import { expect, it } from 'vitest';
import { from } from '../../src/index.js';

const explained = (query) => query.explain({ optimized: false }).split('\n');

it('gives a step a line', () => {
  const query = from([])
    .consolidate({ by: 'order.id' })
    .flatten(2)
    .match((c) =>
      c.or(c('a', 'gt', 1n), c.and(c('b', 'matches', /x/i), c.not(c('c', 'in', [new Date(0), null])))),
    )
    .orderBy('a')
    .thenBy((row) => row.b, 'desc', { blanks: 'first' })
    .select({ 'a b': 'a' })
    .set('a', undefined);
  expect(explained(query)).toEqual([
    "consolidate({ by: 'order.id' })",
    'flatten(2)',
    "where('a' > 1n or ('b' matches /x/i and not ('c' in [Date(1970-01-01T00:00:00.000Z), null])))",
    "orderBy('a', 'asc').thenBy(<function>, 'desc', { blanks: 'first' })",
    "select({ 'a b': 'a' })",
    "set('a', undefined)",
  ]);
});

it('keeps control characters, long lists and cycles to one short line', () => {
  const loop = {};
  loop.a = loop;
  expect(
    explained(from([]).set('a', "it's\n\u001b[2J").set('b', loop).where('c', 'in', Array(100).fill(1))),
  ).toEqual([
    "set('a', 'it\\'s\\u000a\\u001b[2J')",
    "set('b', { a: { a: { a: { a: … } } } })",
    `where('c' in [${'1, '.repeat(12)}… 88 more])`,
  ]);
});
