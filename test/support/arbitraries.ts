import fc from 'fast-check';

const AWKWARD_KEYS = [
  ...['', '0', '1', '2', '-1', '007', '*', '**', 'a.b', 'a.0', 'b[0]', '["a"]', '["a.b"]', 'a.', '[', '"'],
  ...['__proto__', 'constructor', 'prototype', 'toString', 'length', 'größe', 'A', 'a b'],
];

/** Mostly a few plain keys, so that rows overlap and paths hit; often one that libraries get wrong. */
export const key = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom('a', 'b', 'c') },
  { weight: 2, arbitrary: fc.constantFrom(...AWKWARD_KEYS) },
);

export const jsonScalar = fc.oneof(
  fc.constantFrom(null, '', 'x', 'y', '1', true, false, 1.5),
  fc.integer({ min: -1, max: 3 }),
);

export const scalar = fc.oneof(
  { weight: 8, arbitrary: jsonScalar },
  { weight: 1, arbitrary: fc.constantFrom(undefined, NaN, 2n, 2n ** 64n, new Date(0), new Date(1e12)) },
);

function trees(leaf) {
  const objectOf = (child) => fc.array(fc.tuple(key, child), { maxLength: 4 }).map(Object.fromEntries);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, leaf, objectOf(tie('value')), fc.array(tie('value'), { maxLength: 3 })),
  }));
  return { value, row: objectOf(value), rows: fc.array(objectOf(value), { maxLength: 6 }) };
}

/** Ragged values and rows that JSON can hold. */
export const json = trees(jsonScalar);

/** Ragged values and rows that also hold undefined, NaN, bigints and Dates. */
export const ragged = trees(scalar);

export function deepFreeze(value) {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value)) {
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  }
  return value;
}
