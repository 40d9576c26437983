import { describe, expect, it, vi } from 'vitest';
import { flatten, from, get, getAll, has, set } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const row = { a: { list: [{ n: 1 }, { n: 2 }], none: null }, 'v.1': 7, v: { 1: 8 } };

describe.each([
  ['nested', row],
  ['flattened', flatten(row)],
  ['flattened one level', flatten(row, 1)],
  ['flattened with brackets', flatten(row, Infinity, { index: 'bracket' })],
])('a %s row', (_, value) => {
  it.each([
    ['a.list.0.n', 1],
    ['a.list[1].n', 2],
    ['a.list[-1]', { n: 2 }],
    ['a.list.length', 2],
    ['a.list', row.a.list],
    ['a.none', null],
    ['["v.1"]', 7],
    ['v.1', 8],
    ['a.list[-3]', undefined],
    ['a.list.2', undefined],
    ['a.none.x', undefined],
    ['a.list.0.n.toFixed', undefined],
  ])('reads %s', (path, expected) => {
    expect(get(value, path)).toEqual(expected);
    expect(has(value, path)).toBe(expected !== undefined);
    expect(from(value).select({ found: path }).one().found).toEqual(expected);
  });

  it('answers to patterns', () => {
    const found = [
      { path: 'a.list.0.n', value: 1 },
      { path: 'a.list.1.n', value: 2 },
    ];
    for (const pattern of ['a.list[*].n', '**.n', '*.*.*.n', 'a.**.**.n'])
      expect(getAll(value, pattern)).toEqual(found);
    expect(getAll(value, '*.list[-1]')).toEqual([{ path: 'a.list.1', value: { n: 2 } }]);
  });
});

it('an own key comes before the flat keys under it', () => {
  expect(get({ 'http.status': 200 }, 'http.status')).toBe(200);
  expect(get({ http: 1, 'http.status': 200 }, 'http.status')).toBeUndefined();
  expect(get({ http: 1, 'http.status': 200 }, '["http.status"]')).toBe(200);
});

it('a leading * also takes a dotted key whole, as a dictionary needs', () => {
  const hosts = { 'example.com': { port: 80 }, local: { port: 81 } };
  expect(getAll(hosts, '*.port').map(({ path }) => path)).toEqual(['["example.com"].port', 'local.port']);
  expect(getAll(hosts, '*').map(({ value }) => value)).toEqual(Object.values(hosts));
});

it('lists a match before those inside it', () => {
  expect(getAll({ id: { id: 1 } }, '**.id').map(({ path }) => path)).toEqual(['id', 'id.id']);
});

it('enters only branches that can match', () => {
  const read = vi.fn();
  const value = { a: [{ n: 1, other: Object.defineProperty({}, 'n', { get: read, enumerable: true }) }] };
  expect(getAll(value, 'a[*].n')).toHaveLength(1);
  expect(read).not.toHaveBeenCalled();
});

it("reads an instance's fields and its classes' getters, but no method", () => {
  class Base {
    #secret = 3;
    get secret() {
      return this.#secret;
    }
    method() {}
  }
  const value = {
    user: new (class extends Base {
      id = 1;
    })(),
  };
  expect(
    ['user.id', 'user.secret', 'user.method', 'user.constructor'].map((path) => get(value, path)),
  ).toEqual([1, 3, undefined, undefined]);
});

it('falls back for undefined but not for null, and refuses a pattern', () => {
  expect([get({}, 'a', 1), get({ a: undefined }, 'a', 1), get({ a: null }, 'a', 1)]).toEqual([1, 1, null]);
  expect(errorOf(() => get({}, 'a[*]')).code).toBe('INVALID_PATH');
});

it('set gives an edited copy, and creates objects, never arrays', () => {
  expect(set(Object.freeze({}), 'bins.900000001.qty', 4)).toEqual({ bins: { 900000001: { qty: 4 } } });
  expect(set({}, 'a[0]', 1)).toEqual({ a: { 0: 1 } });
});

it('reads the key that select made of a negative index', () => {
  expect(
    from({ a: [{ n: 1 }, { n: 2 }] })
      .select(['a[-1].n'])
      .sum('a[-1].n'),
  ).toBe(2);
});
