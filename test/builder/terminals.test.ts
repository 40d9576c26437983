import { PassThrough } from 'node:stream';
import { inspect } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { from, NestqError } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const call = (target, method, given) => target[method](...given);
const rows = [{ id: 1, n: 4 }, { id: 2, n: 2 }, { id: 3 }];
const query = from(rows);

it('terminals give their values', () => {
  expect([query.first(), query.last(), query.skip(2).one(), query.take(0).first()]).toEqual([
    rows[0],
    rows[2],
    rows[2],
    undefined,
  ]);
  expect([query.count(), query.sum('n'), query.avg('n'), query.min('n'), query.max('n')]).toEqual([
    3, 6, 3, 2, 4,
  ]);
  expect([query.some(), query.take(0).some(), query.some((row) => row.n > 4)]).toEqual([true, false, false]);
  expect([
    query.every((row) => row.id),
    query.every((row) => row.n),
    query.take(0).every(() => false),
  ]).toEqual([true, false, true]);
  expect(query.groupBy('id').count()).toBe(3);
  expect([...query.toMap('n').keys()]).toEqual([4, 2, null]);
  expect(query.toObject('id')).toEqual({ 1: rows[0], 2: rows[1], 3: rows[2] });
  expect(Object.keys(from(['__proto__']).toObject((row) => row))).toEqual(['__proto__']);
});

it('one wants exactly one row, and a key may not repeat', () => {
  expect([0, 2].map((count) => errorOf(() => query.take(count).one()).code)).toEqual([
    'ROW_COUNT',
    'ROW_COUNT',
  ]);
  expect(errorOf(() => from([{ k: 1 }, { k: '1' }]).toObject('k'))).toMatchObject({
    code: 'DUPLICATE_KEY',
    row: 1,
    step: 'toObject',
  });
  expect(errorOf(() => from([{ k: [1] }, { k: [1] }]).toMap('k')).code).toBe('DUPLICATE_KEY');
});

it('a query shows none of its rows when it is logged or serialized', () => {
  const masked = from([{ pin: 's3cret' }]).mask('pin');
  expect(inspect(masked, { depth: null })).not.toContain('s3cret');
  expect(errorOf(() => JSON.stringify(masked)).message).toContain('toArray()');
});

describe('sources', () => {
  it('an iterable is rows, and any other object is one row', () => {
    expect(
      [new Set([1, 2]), new Map([[1, 2]]), { a: 1 }, query].map((source) => from(source).count()),
    ).toEqual([2, 1, 1, 3]);
  });

  it.each([
    [undefined, 'Pass an array'],
    [null, 'Pass an array'],
    [5, 'Pass an array'],
    ['[1]', 'Parse it first'],
    [Buffer.from('[1]'), 'Parse it first'],
    [new PassThrough(), 'Parse it first'],
    [Promise.resolve([]), 'Await it first'],
  ])('%o is refused with a remedy', (source, remedy) => {
    expect(errorOf(() => from(source))).toMatchObject({
      code: 'INVALID_SOURCE',
      message: expect.stringContaining(remedy),
    });
  });
});

describe('stopping early', () => {
  function endless(closed = () => {}) {
    const state = { read: 0 };
    state.rows = (function* () {
      try {
        for (;;) yield { n: state.read++ };
      } finally {
        closed();
      }
    })();
    return state;
  }

  it.each([
    ['take', (q) => q.where('n', '>', 0).flatten().set('a', 1).take(2).toArray(), 3],
    ['first', (q) => q.first(), 1],
    ['some', (q) => q.some((row) => row.n === 3), 4],
    ['every', (q) => q.every((row) => row.n < 1), 2],
    ['a sort after take', (q) => q.take(2).orderBy('n').toArray(), 2],
    ['destructuring', ([first]) => first, 1],
    ['an error', (q) => errorOf(() => q.set('n.x', 1).toArray()), 1],
  ])('%s reads no more than it needs, and closes the source', (_, run, needed) => {
    const closed = vi.fn();
    const source = endless(closed);
    run(from(source.rows));
    expect([source.read, closed.mock.calls.length]).toEqual([needed, 1]);
  });

  it('take(0) reads nothing, and take ends an endless flatMap', () => {
    const source = endless();
    expect([from(source.rows).orderBy('n').take(0).count(), source.read]).toEqual([0, 0]);
    expect(
      query
        .flatMap(() => endless().rows)
        .take(2)
        .count(),
    ).toBe(2);
  });

  it('passes each row through all streaming steps before the next', () => {
    const calls = [];
    query
      .map((row) => (calls.push(`a${row.id}`), row))
      .map((row) => calls.push(`b${row.id}`))
      .take(2)
      .toArray();
    expect(calls).toEqual(['a1', 'b1', 'a2', 'b2']);
  });
});

describe('errors', () => {
  const cause = new Error('s3cret');
  const fail = () => {
    throw cause;
  };

  it.each([
    ['where', [fail]],
    ['map', [fail]],
    ['orderBy', [fail]],
    ['groupBy', [fail]],
    ['update', [fail]],
    ['set', ['a', fail]],
    ['transform', ['id', fail]],
    ['omit', [fail]],
    ['mask', ['id', { with: fail }]],
    ['renameKeys', [fail]],
    ['select', [{ a: fail }]],
    ['flatten', [1, { join: fail }]],
  ])("a callback's error in %s is the cause of ours", (step, given) => {
    expect(errorOf(() => call(query.skip(1), step, given).toArray())).toMatchObject({
      code: 'CALLBACK',
      cause,
      step,
      row: 1,
    });
  });

  it('names the step that failed, not one before it', () => {
    expect(
      errorOf(() =>
        query
          .orderBy('n')
          .map((row) => row)
          .cast('id', 'date')
          .toArray(),
      ),
    ).toMatchObject({ step: 'cast', row: 0 });
    expect(errorOf(() => query.set('a', 1).set('id.x', 1).omit('n').toArray())).toMatchObject({
      step: 'set',
      path: 'id.x',
    });
    expect(errorOf(() => query.set('a', 1).cast('id', 'date').toArray()).step).toBe('cast');
  });

  it.each([
    (q) => q.cast('pin', 'number').toArray(),
    (q) => q.sum('pin'),
    (q) => q.toMap('pin'),
    (q) => q.map(fail).toArray(),
  ])('quotes a value only if the plan has no mask (%#)', (run) => {
    const secrets = from([{ pin: 's3cret' }, { pin: 's3cret' }]);
    expect(errorOf(() => run(secrets)).message).toContain('s3cret');
    expect(errorOf(() => run(secrets.mask('other'))).message).not.toContain('s3cret');
  });

  it('names its own step and row for the error of an inner query, and masks that too', () => {
    const joined = query
      .skip(1)
      .join(from({ pin: 's3cret' }).cast('pin', 'number'), { on: ['id', 'id'], as: 'other' });
    expect(errorOf(() => joined.count())).toMatchObject({
      code: 'CAST',
      step: 'join',
      row: 1,
      cause: { step: 'cast', row: 0 },
    });
    const masked = errorOf(() => joined.mask('**.pin').count());
    expect([masked.message.includes('s3cret'), masked.cause]).toEqual([false, undefined]);
  });

  it.each([
    (later) => query.where(later).count(),
    (later) => query.every(later),
    (later) => query.omit(later).count(),
    (later) => query.set('a', later).count(),
    (later) => query.transform('id', later).count(),
    (later) => query.groupBy(later).count(),
    (later) => query.update(later).count(),
  ])('refuses an async callback (%#)', (run) => {
    expect(errorOf(() => run(async () => false)).message).toContain('asynchronous');
  });

  it('quotes no value that a later mask would hide', () => {
    expect(
      errorOf(() => from({ pin: 's3cret' }).cast('pin', 'number').mask('pin').one()).message,
    ).not.toContain('s3cret');
  });

  it.each([
    ['where', ['a', '~', 1], "one of '='"],
    ['where', ['a', 'in', 1], 'an array'],
    ['where', ['a', 'between', [1]], 'a pair'],
    ['where', ['a', '>', undefined], 'a number'],
    ['where', ['a', 'matches', 'x'], 'a RegExp'],
    ['where', ['a..b', '=', 1], 'not a path'],
    ['match', [() => true], 'a condition'],
    ['take', [-1], 'whole number'],
    ['flatten', [1.5], 'whole number'],
    ['flatten', [1, { seperator: '_' }], 'no field "seperator"'],
    ['consolidate', [{ arrays: 'merge' }], "'collapse'"],
    ['groupBy', ['a[*]'], 'is a pattern'],
    ['groupBy', [[]], 'empty'],
    ['orderBy', ['a', 'up'], "'asc'"],
    ['orderBy', ['a', 'asc', { locale: '??' }], 'language tag'],
    ['thenBy', ['a'], 'directly follow'],
    ['aggregate', [() => ({ n: 1 })], 'an aggregate'],
    ['join', [[], { on: ['a'], as: 'b' }], 'a pair'],
    ['validate', [{}], 'Standard Schema'],
    ['rename', [{ a: 'x', b: 'x.y' }], 'overlap'],
    ['cast', ['a', 'int'], "'number'"],
    ['map', ['a'], 'a function'],
    ['select', ['a', 'b'], 'in an array'],
    ['groupBy', ['a', 'b'], 'in an array'],
    ['count', [() => true], 'where'],
  ])('%s(%o) fails as the step is added', (step, given, hint) => {
    expect(errorOf(() => query[step](...given))).toMatchObject({
      step,
      message: expect.stringContaining(hint),
    });
  });

  it('NestqError is an Error with a name, and a subclass has its own instances', () => {
    class Special extends NestqError {}
    const error = new NestqError('CAST', 'message');
    expect([error instanceof Error, String(error), Object.keys(error)]).toEqual([
      true,
      'NestqError: message',
      ['code'],
    ]);
    expect([
      error instanceof Special,
      new Special('CAST', '') instanceof NestqError,
      cause instanceof NestqError,
    ]).toEqual([false, true, false]);
  });
});
