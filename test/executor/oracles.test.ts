import fc from 'fast-check';
import _ from 'lodash';
import { describe, expect, it } from 'vitest';
import { from } from '../../src/index.js';
import { payloads } from '../support/webhooks.js';

it('generated chains agree with plain array methods', () => {
  const small = fc.integer({ min: 0, max: 4 });
  const row = fc.record({
    n: small,
    o: fc.record({ m: fc.option(small) }, { requiredKeys: [] }),
    list: fc.array(small, { maxLength: 2 }),
  });
  const m = ({ o }) => o.m ?? null;
  const groups = (rows) =>
    [...new Set(rows.map(m))].map((key) => [key, rows.filter((each) => m(each) === key)]);
  // Each step is [the query's way, the array's way], and keeps the shape of the rows.
  const steps = (k) => [
    [(q) => q.where('o.m', '>=', k), (rows) => rows.filter((each) => m(each) !== null && m(each) >= k)],
    [(q) => q.where('list[*]', '!=', k), (rows) => rows.filter(({ list }) => !list.includes(k))],
    [(q) => q.take(k), (rows) => rows.slice(0, k)],
    [(q) => q.skip(k), (rows) => rows.slice(k)],
    [(q) => q.distinct('o.m'), (rows) => groups(rows).map(([, [first]]) => first)],
    [
      (q) => q.orderBy('o.m', 'desc').thenBy('n'),
      (rows) => rows.toSorted((a, b) => (m(b) ?? -1) - (m(a) ?? -1) || a.n - b.n),
    ],
    [(q) => q.set('n', k), (rows) => rows.map((each) => ({ ...each, n: k }))],
    [(q) => q.defaults({ 'o.m': k }), (rows) => rows.map((each) => ({ ...each, o: { m: m(each) ?? k } }))],
    [(q) => q.omit('**.m'), (rows) => rows.map((each) => ({ ...each, o: {} }))],
    [(q) => q.flatMap((each) => [each, each]), (rows) => rows.flatMap((each) => [each, each])],
    [(q) => q.flatten().unflatten(), (rows) => rows],
    [
      (q) => q.explode('list', { keepEmpty: false }).transform('list', (item) => [item]),
      (rows) => rows.flatMap((each) => each.list.map((item) => ({ ...each, list: [item] }))),
    ],
    [
      (q) =>
        q
          .groupBy('o.m')
          .aggregate((a) => ({ n: a.sum('n'), list: a.list('n') }))
          .rename({ key: 'o.m' }),
      (rows) =>
        groups(rows).map(([key, items]) => ({
          n: _.sumBy(items, 'n'),
          list: _.map(items, 'n'),
          o: { m: key },
        })),
    ],
  ];
  const step = fc.tuple(small, fc.nat(steps(0).length - 1)).map(([k, index]) => steps(k)[index]);
  fc.assert(
    fc.property(fc.array(row, { maxLength: 12 }), fc.array(step, { maxLength: 5 }), (rows, chain) => {
      const query = chain.reduce((q, [next]) => q.pipe(next), from(rows));
      expect(query.toArray()).toEqual(chain.reduce((list, [, next]) => next(list), rows));
    }),
    { numRuns: fc.readConfigureGlobal().numRuns * 3 },
  );
});

describe('on the webhook payloads, nestq agrees with lodash', () => {
  const query = from(payloads);
  const withRepository = payloads.filter((row) => row.repository);
  const extra = { sender: { seen: true }, meta: { at: 1 } };

  it.each([
    ['filter', query.where('sender.type', '=', 'Bot'), _.filter(payloads, ['sender.type', 'Bot'])],
    [
      'orderBy',
      from(withRepository).orderBy('repository.id', 'desc').thenBy('sender.id'),
      _.orderBy(withRepository, ['repository.id', 'sender.id'], ['desc', 'asc']),
    ],
    ['uniqBy', query.distinct('sender.login'), _.uniqBy(payloads, 'sender.login')],
    [
      'get',
      query.select({ id: 'commits[0].id' }),
      payloads.map((row) => ({ id: _.get(row, 'commits[0].id') })),
    ],
    [
      'pick',
      query.pick(['action', 'sender.login']),
      payloads.map((row) => _.pick(row, ['action', 'sender.login'])),
    ],
    [
      'omit',
      query.omit(['action', 'sender.login']),
      payloads.map((row) => _.omit(row, ['action', 'sender.login'])),
    ],
    ['set', query.set('sender.a.b', 1), payloads.map((row) => _.set(_.cloneDeep(row), 'sender.a.b', 1))],
    ['merge', query.merge(extra), payloads.map((row) => _.merge({}, row, extra))],
    [
      'mapKeys',
      query.renameKeys('camel', { deep: false }),
      payloads.map((row) => _.mapKeys(row, (_value, key) => _.camelCase(key))),
    ],
  ])('%s', (_name, actual, expected) => {
    expect(expected.length).toBeGreaterThan(1);
    expect(actual.toArray()).toEqual(expected);
  });

  it('countBy, sumBy, meanBy, maxBy', () => {
    const counts = query.where('action', 'exists', true).groupBy('action').toArray();
    expect(Object.fromEntries(counts.map(({ key, count }) => [key, count]))).toEqual(
      _.countBy(_.filter(payloads, 'action'), 'action'),
    );
    expect(query.sum('repository.id')).toBe(_.sumBy(payloads, 'repository.id'));
    expect(query.avg('repository.id')).toBe(_.meanBy(withRepository, 'repository.id'));
    expect(query.max('sender.id')).toBe(_.maxBy(payloads, 'sender.id').sender.id);
  });
});
