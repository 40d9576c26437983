import fc from 'fast-check';
import { applyPatches, enablePatches } from 'immer';
import { expect, it } from 'vitest';
import { from } from '../../src/index.js';
import { deepFreeze, ragged } from '../support/arbitraries.js';
import { errorOf } from '../support/errors.js';
import { build, edit, outcome, snapshot } from '../support/plans.js';

enablePatches();

const mentionsProto = (value) => fc.stringify(value).includes('__proto__');

it('patches give the rows, and inverse patches give the input back', () => {
  fc.assert(
    fc.property(ragged.rows, fc.array(edit, { minLength: 1, maxLength: 4 }), (rows, steps) => {
      // Immer's applyPatches copies a patch's value in a way that drops this key.
      fc.pre(!mentionsProto([rows, steps]));
      const { value } = outcome(() => build(deepFreeze(rows), steps).toPatches());
      fc.pre(value !== undefined);
      expect(snapshot(value.rows)).toEqual(snapshot(build(rows, steps).toArray()));
      expect(snapshot(applyPatches(rows, value.patches), false)).toEqual(snapshot(value.rows, false));
      expect(snapshot(applyPatches(value.rows, value.inverse), false)).toEqual(snapshot(rows, false));
    }),
    { numRuns: fc.readConfigureGlobal().numRuns * 3 },
  );
});

it('starts each path at the row index, and holds masked values in the inverse only', () => {
  const rows = [{ id: 1 }, { id: 2, user: { pin: 7 } }];
  const result = from(rows).mask('**.pin').toPatches();
  expect(result.rows[0]).toBe(rows[0]);
  expect(result.patches).toEqual([{ op: 'replace', path: [1, 'user', 'pin'], value: '********' }]);
  expect(result.inverse).toEqual([{ op: 'replace', path: [1, 'user', 'pin'], value: 7 }]);
});

it('replaces the whole row where a path runs through a key that applyPatches refuses', () => {
  const rows = [{ constructor: { city: 'Turin' } }];
  const { patches } = from(rows).set('constructor.city', 'Milan').toPatches();
  expect(patches.map(({ path }) => path)).toEqual([[0]]);
  expect(applyPatches(rows, patches)[0].constructor.city).toBe('Milan');
});

it('refuses a plan with a step that is no edit', () => {
  expect(
    errorOf(() =>
      from([{ a: 1 }])
        .set('a', 2)
        .take(1)
        .toPatches(),
    ),
  ).toMatchObject({ code: 'INVALID_PLAN', step: 'take' });
});
