import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileReader } from '../../src/path/read.js';
import { describeCollector } from '../../src/tree/describe.js';
import { flattenValue } from '../../src/tree/flatten.js';
import { createSummary } from '../../src/tree/shape.js';
import { deepFreeze, json } from '../support/arbitraries.js';
import { collect } from '../support/collect.js';
import { errorOf } from '../support/errors.js';

const describe = (rows) => collect(describeCollector(), rows);
const paths = (rows) => describe(rows).map(({ path }) => path);
const flatten = (row) => flattenValue(row, Infinity, {});

test('counts types and presence at every path, parents first', () => {
  const rows = [{ id: 1, p: [{ n: null }, { n: 'x', m: 1 }] }, { id: 'b', p: [] }, { id: 3, p: null }, {}];
  expect(describe(deepFreeze(rows))).toEqual([
    { path: 'id', types: { number: 2, string: 1 }, count: 3, presence: 0.75, example: 1 },
    { path: 'p', types: { array: 2, null: 1 }, count: 3, presence: 0.75, example: null },
    { path: 'p[*]', types: { object: 2 }, count: 2, presence: 0.5, example: undefined },
    { path: 'p[*].n', types: { null: 1, string: 1 }, count: 2, presence: 1, example: 'x' },
    { path: 'p[*].m', types: { number: 1 }, count: 1, presence: 0.5, example: 1 },
  ]);
});

test('names the types that JSON lacks', () => {
  const rows = [undefined, 2n, new Date(0), new Map(), () => 1, NaN].map((v) => ({ v }));
  expect(describe(rows)[0].types).toEqual({ undefined: 1, bigint: 1, date: 1, other: 2, number: 1 });
});

test('0 and false are examples, and an empty value is one only if nothing else is', () => {
  expect(
    describe([
      { a: '', b: null, c: '' },
      { a: 0, b: false, c: null },
    ]).map((d) => d.example),
  ).toEqual([0, false, '']);
});

test('describes rows that are scalars, arrays or class instances, and no rows', () => {
  class Part {
    sku = 'A1';
  }
  expect(paths([])).toEqual([]);
  expect(paths([1, [{ a: 1 }], { b: 1 }])).toEqual(['', 'b', '[*]', '[*].a']);
  expect(paths([new Part(), { part: new Part() }])).toEqual(['sku', 'part']);
});

test('quotes odd keys, and treats prototype names as keys', () => {
  const row = JSON.parse('{"__proto__":{"v.1":1,"":2,"0":3},"toString":4}');
  expect(paths([row])).toEqual([
    '__proto__',
    '__proto__["0"]',
    '__proto__["v.1"]',
    '__proto__[""]',
    'toString',
  ]);
});

test('gives a flat key as the path it spells, unless that would read something else', () => {
  expect(paths([{ a: null }, { a: { b: [1] } }].map(flatten))).toEqual(['a', 'a.b.0']);
  expect(paths([flatten({ 'v.1': 7, v: { 1: 8 } })])).toEqual(['["v.1"]', 'v.1']);
  expect(paths([{ 'v.1': 7, v: 8 }])).toEqual(['["v.1"]', 'v']);
  expect(paths([{ 'v.1': 7 }, { v: { 1: 8 } }])).toEqual(['["v.1"]', 'v', 'v.1']);
});

test('each path reads its value, before and after flatten', () => {
  // With both the key a.b and the key ["a.b"] in a row, there may be no path left for one of them.
  const rows = json.row.filter((row) => !('a.b' in row && '["a.b"]' in row));
  fc.assert(
    fc.property(rows, fc.boolean(), (given, flat) => {
      const row = flat ? flatten(given) : given;
      for (const { path, example } of describe([row])) {
        if (example !== undefined && !path.includes('[*]'))
          expect(compileReader(path)(row), path).toBe(example);
      }
    }),
  );
});

test('a cycle and runaway depth are errors with a path', () => {
  const row = {};
  row.loop = row;
  expect(errorOf(() => describe([row]))).toMatchObject({ code: 'CYCLE', path: 'loop' });
  const nest = (levels) => Array.from({ length: levels }).reduce((a) => ({ a }), 1);
  expect(errorOf(() => describe([nest(100_000)])).code).toBe('DEPTH_LIMIT');
  expect(describe([nest(1000)])).toHaveLength(1000);
});

test('the summary has one shape for all items and all entries of a dictionary', () => {
  const { root, add } = createSummary({ isMap: (path) => path.join() === 'byId' });
  for (let id = 0; id < 1000; id++) add({ byId: { [`k${id}`]: [id, id] } });
  const byId = root.keys.get('byId');
  expect(byId.keys).toBeUndefined();
  expect(byId.values.items).toMatchObject({ count: 2000, types: { number: 2000 } });
});
