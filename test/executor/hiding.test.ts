import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { flatten, from, unflatten } from '../../src/index.js';
import { deepFreeze, json } from '../support/arbitraries.js';
import { snapshot } from '../support/plans.js';

const STARS = '********';

it('masks every match, also 25 levels down', () => {
  const nest = (value, levels) => (levels === 0 ? value : { next: [nest(value, levels - 1)] });
  const row = (pin, PIN) => ({ pin, a: [{ b: { PIN } }] });
  for (const levels of [0, 25])
    expect(
      from(nest(row(1, 2), levels))
        .mask('**.pin')
        .one(),
    ).toEqual(nest(row(STARS, STARS), levels));
});

it('omit and mask agree with a plain recursion', () => {
  const rewrite = (value, replace) =>
    Array.isArray(value)
      ? value.map((item) => rewrite(item, replace))
      : typeof value === 'object' && value !== null
        ? Object.fromEntries(
            Object.entries(value).flatMap(([key, child]) => replace(key) ?? [[key, rewrite(child, replace)]]),
          )
        : value;
  fc.assert(
    fc.property(json.value, (value) => {
      const row = deepFreeze({ value });
      const omitted = rewrite(row, (key) => (key === 'a' ? [] : undefined));
      const masked = rewrite(row, (key) => (key.toLowerCase() === 'a' ? [[key, STARS]] : undefined));
      expect(snapshot(from(row).omit('**.a').one())).toEqual(snapshot(omitted));
      expect(snapshot(from(row).mask('**.a').one())).toEqual(snapshot(masked));
      for (const depth of [1, 2, Infinity]) {
        expect(snapshot(unflatten(from(row).flatten(depth).mask('**.a').one()), false)).toEqual(
          snapshot(masked, false),
        );
      }
    }),
  );
});

describe.each([
  ['a pattern', '**.pin'],
  ['a predicate', (_, { key }) => key === 'pin'],
])('%s misses nothing', (_, selector) => {
  const shared = { pin: 's3cret', n: 1 };
  class Model {
    login = shared;
  }
  const dotted = { 'user.pin': 's3cret', 'a.pin.old': 's3cret', n: 1 };

  it.each([
    ['an object that occurs twice', { a: shared, b: [shared, shared] }],
    ['class instances', { list: [new Model()] }],
    ['a row that is an instance', new Model()],
    ['an Error', { error: Object.assign(new Error('failed'), { config: shared }) }],
    ['flat keys', flatten({ a: [shared], b: { pin: { old: 's3cret', all: ['s3cret'] } } })],
    ['dotted keys', dotted],
    ['dotted keys, flattened', flatten(dotted)],
    ['a dotted key beside its parent', { user: { n: 1 }, 'user.pin': 's3cret' }],
  ])('in %s', (_name, row) => {
    const before = JSON.stringify(row);
    for (const method of ['omit', 'mask']) {
      const text = JSON.stringify(from([row])[method](selector).one());
      expect(text).not.toContain('s3cret');
      expect(text).toMatch(/n":1/);
    }
    expect(JSON.stringify(row)).toBe(before);
  });
});

it('flatten().omit() removes the flat key and nothing else', () => {
  expect(
    from({ user: { pin: 1, pine: 2 }, spin: 3 })
      .flatten()
      .omit('**.pin')
      .one(),
  ).toEqual({ 'user.pine': 2, spin: 3 });
});

it.each([
  [
    'a blank parent',
    from([{ user: null }, { user: { pin: 's3cret' } }])
      .flatten()
      .consolidate(),
    ['user.pin', 'user', 'user.*'],
  ],
  [
    'an empty array',
    from([{ list: [] }, { list: [{ pin: 's3cret' }] }])
      .flatten()
      .consolidate(),
    ['list[*].pin', 'list'],
  ],
  ['a parent without that key', from({ user: { id: 1 }, 'user.pin': 's3cret' }), ['user.pin']],
  [
    'a parent with the same value',
    from({ user: { pin: 's3cret' } }).select(['user', 'user.pin']),
    ['user.pin'],
  ],
  [
    'nothing, after select with a negative index',
    from({ a: [{ pin: 's3cret' }] }).select(['a[-1].pin']),
    ['a[-1].pin', '**.pin'],
  ],
])('reaches a flat key beside %s', (_, query, selectors) => {
  expect(query.toCSV()).toContain('s3cret');
  for (const selector of selectors)
    expect(query.mask(selector).toCSV() + query.omit(selector).toCSV()).not.toContain('s3cret');
});

it('leaves the dotted keys beside a selected value alone', () => {
  expect(from({ name: 'a', 'name.keyword': 'b' }).omit('name').one()).toEqual({ 'name.keyword': 'b' });
});
