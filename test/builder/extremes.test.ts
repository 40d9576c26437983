import { describe, expect, it } from 'vitest';
import { from, walk } from '../../src/index.js';
import { EVERY_CALL } from '../support/every-call.mjs';
import { outcome, snapshot } from '../support/plans.js';

// A million keys or items take too long for a test: bench/extremes.mjs runs these calls on those.

const nest = (levels, wrap) => Array.from({ length: levels }).reduce(wrap, 1);
const inObject = (inner) => ({ a: inner });
const inArray = (inner) => [inner];

function cycle() {
  const row = { a: { n: 1, list: [] } };
  row.a.list.push(row.a, row);
  return row;
}

/** The calls that failed, by error code. */
function failures(row) {
  const byCode = {};
  for (const [name, call] of Object.entries(EVERY_CALL)) {
    const { code } = outcome(() => call(from([row]), row, walk));
    if (code) (byCode[code] ??= []).push(name);
  }
  return byCode;
}

/** What some calls rightly say of these rows at any size: a cast of a container, a plan with a value that cannot be stored. */
const ORDINARY = ['CAST', 'NOT_EDITABLE', 'INVALID_PLAN'];
const unusual = (byCode) => Object.keys(byCode).filter((code) => !ORDINARY.includes(code));

describe.each([
  ['a cycle', cycle(), 'CYCLE'],
  ['100,000 levels of objects', nest(100_000, inObject), 'DEPTH_LIMIT'],
  ['100,000 levels of arrays', { a: nest(100_000, inArray) }, 'DEPTH_LIMIT'],
])('%s', (_, row, code) => {
  it(`is ${code} for every call that looks inside, and never a stack overflow`, () => {
    const byCode = failures(row);
    expect(unusual(byCode)).toEqual([code]);
    expect(byCode[code]).toEqual(
      expect.arrayContaining(['flatten', 'mask', 'search', 'prune', 'describe', 'toCSV', 'walk']),
    );
  });
});

it.each([
  ['objects', nest(990, inObject)],
  ['arrays', { a: nest(990, inArray) }],
])('990 levels of %s work', (_, row) => {
  expect(unusual(failures(row))).toEqual([]);
});

it('the limit is 1,000 levels', () => {
  expect(from(nest(1000, inObject)).flatten().unflatten().count()).toBe(1);
  expect(outcome(() => from(nest(1001, inObject)).flatten().one()).error).toMatchObject({
    code: 'DEPTH_LIMIT',
    path: `${'a.'.repeat(999)}a`,
  });
  expect(
    outcome(() =>
      from({ [`${'a.'.repeat(100_000)}a`]: 1 })
        .unflatten()
        .one(),
    ).code,
  ).toBe('DEPTH_LIMIT');
});

it('omit takes out a cycle, as the error suggests', () => {
  expect(from(cycle()).omit('a.list').flatten().one()).toEqual({ 'a.n': 1 });
});

const results = (row) =>
  Object.values(EVERY_CALL)
    .map((call) => outcome(() => call(from([row]), row, walk)))
    .map(({ value, code }) => code ?? snapshot(value));

it('a hole in an array is undefined', () => {
  // eslint-disable-next-line no-sparse-arrays
  expect(results({ a: [1, , 3, ,] })).toEqual(results({ a: [1, undefined, 3, undefined] }));
});

it('an own getter is read like a value, and its error is the cause of ours', () => {
  expect(
    results({
      a: {
        get n() {
          return 2;
        },
        m: 1,
      },
    }),
  ).toEqual(results({ a: { n: 2, m: 1 } }));
  const cause = new Error('no');
  const { error } = outcome(() =>
    from({
      get a() {
        throw cause;
      },
    })
      .flatten()
      .one(),
  );
  expect(error).toMatchObject({ code: 'CALLBACK', cause, step: 'flatten' });
});

it('prototype-named keys change no prototype', () => {
  const row = JSON.parse(
    '{"a":{"__proto__":{"z":1},"constructor":{"prototype":{"z":1}},"toString":1,"toJSON":1,"then":1},"__proto__.z":1}',
  );
  expect(unusual(failures(row))).toEqual([]);
  expect([{}.z, [].z, Object.z, Object.getPrototypeOf(row.a)]).toEqual([
    undefined,
    undefined,
    undefined,
    Object.prototype,
  ]);
});
