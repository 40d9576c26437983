import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { consolidate, from } from '../../src/index.js';
import { deepFreeze, json } from '../support/arbitraries.js';
import { errorOf } from '../support/errors.js';

// Compared as text, so that the order of keys counts.
const CASES = [
  [
    '[{"n":"a","p":[{"s":{"h":1}},{"s":{"w":2}}]},{"n":"b","x":9,"p":[{"s":{"h":7,"d":3}}]}]',
    {},
    '[{"n":"a","p":[{"s":{"h":1,"w":2,"d":3}}],"x":9}]',
  ],
  ['[{"f":[],"z":[],"k":null},{"f":[{"g":1},{"h":2}],"k":0}]', {}, '[{"f":[{"g":1,"h":2}],"z":[],"k":0}]'],
  ['[{"f":[{"g":1},{"h":2}],"k":0},{"f":[],"z":[],"k":null}]', {}, '[{"f":[{"g":1,"h":2}],"k":0,"z":[]}]'],
  ['[{"y":{"2023":1}},{"y":{"2024":2}}]', {}, '[{"y":{"2023":1,"2024":2}}]'],
  ['[{"t":{"a":1}},{"t":[{"b":2}]}]', {}, '[{"t":[{"a":1,"b":2}]}]'],
  ['[{"t":[{"b":2}]},{"t":{"a":1}},{"t":null}]', {}, '[{"t":[{"b":2,"a":1}]}]'],
  ['[{"t":"x"},{"t":[]}]', {}, '[{"t":["x"]}]'],
  ['[{"t":null},{"t":[]}]', {}, '[{"t":[]}]'],
  ['[{"t":"x"},{"t":{"a":1}},{"t":2}]', {}, '[{"t":{"a":1}}]'],
  ['[{"t":{}},{"t":"x"}]', {}, '[{"t":"x"}]'],
  ['[{"a":"","b":false,"c":{}},{"a":"x","b":true}]', {}, '[{"a":"x","b":false,"c":{}}]'],
  ['[{"m":[[1,2],[3]]}]', {}, '[{"m":[[1]]}]'],
  ['[{"__proto__":{"a":1}},{"__proto__":{"b":2},"":3}]', {}, '[{"__proto__":{"a":1,"b":2},"":3}]'],
  ['[]', {}, '[]'],
  ['[{"a":1},{"a":2},{"a":null}]', { values: 'last' }, '[{"a":2}]'],
  ['[{"a":1},{"a":null},{"a":1},{"a":"1"}]', { values: 'all' }, '[{"a":[1,null,"1"]}]'],
  [
    '{"c":[{"b":1,"a":2},"x",{"d":3}]}',
    { arrays: 'objects', sortKeys: true },
    '{"c":[{"a":2,"b":1,"d":3},"x"]}',
  ],
  ['{"b":1,"C":2,"a":3}', { sortKeys: true }, '{"a":3,"b":1,"C":2}'],
  [
    '[{"n":"a","t":[{"k":1},{"id":5}]},{"n":"b","t":[{"k":2}]},{"n":"a"}]',
    { values: 'all', arrays: 'byShape' },
    '[{"n":["a","b"],"t":[{"k":[1,2]},{"id":[5]}]}]',
  ],
  ['[{"t":"a"},{"t":"b"},{"t":["b","c"]}]', { values: 'all', arrays: 'byShape' }, '[{"t":["a","b","c"]}]'],
  ['[{"t":[{"a":1,"b":null},{"b":2,"a":3}]}]', { arrays: 'byShape' }, '[{"t":[{"a":1,"b":2}]}]'],
  ['[{"t":"a"},{"t":"b"},{"t":["a"]},{"t":"d"}]', { arrays: 'concat' }, '[{"t":["a","b","a","d"]}]'],
  ['[{"t":[{"a":1},1]},{"t":[1,{"a":1},2]}]', { arrays: 'unique' }, '[{"t":[{"a":1},1,2]}]'],
  ['[{"t":[]},{"t":[1,2]},{"t":[3]}]', { arrays: 'keep' }, '[{"t":[1,2]}]'],
  [
    '[{"id":1,"a":1},{"b":0},{"id":1,"c":[1,1]},{"b":1}]',
    { by: 'id' },
    '[{"id":1,"a":1,"c":[1,1]},{"b":0},{"b":1}]',
  ],
  [
    '[{"a":1,"b":1,"x":1},{"a":1,"b":"1"},{"a":1},{"a":1},{"a":1,"b":1,"y":2}]',
    { by: ['a', 'b'] },
    '[{"a":1,"b":1,"x":1,"y":2},{"a":1,"b":"1"},{"a":1},{"a":1}]',
  ],
];

describe.each(CASES)('%s with %j', (input, options, expected) => {
  it(`gives ${expected}`, () => {
    const value = deepFreeze(JSON.parse(input));
    expect(JSON.stringify(consolidate(value, options))).toBe(expected);
    expect(from(value).consolidate(options).toArray()).toEqual([JSON.parse(expected)].flat());
  });
});

it('names the row and path of a conflict, and does not count a blank as one', () => {
  const rows = [{ a: { b: 1 } }, { a: { b: null } }, { a: { b: { c: 1 } } }];
  const error = errorOf(() => from(rows).consolidate({ onConflict: 'throw' }).toArray());
  expect(error).toMatchObject({ code: 'CONFLICT', path: 'a.b', row: 2, step: 'consolidate' });
});

it('shares a record or subtree that gained nothing', () => {
  const rows = [{ id: 1, a: { b: 1 } }, { id: 2 }, { id: 1, c: 2 }];
  const [first, second] = consolidate(rows, { by: (row) => row.id });
  expect(first.a).toBe(rows[0].a);
  expect(second).toBe(rows[1]);
});

it('has every chain of keys that any row has', () => {
  const chains = (value, prefix = []) =>
    typeof value !== 'object' || value === null
      ? []
      : Array.isArray(value)
        ? value.flatMap((item) => chains(item, prefix))
        : Object.entries(value).flatMap(([key, child]) => [
            JSON.stringify([...prefix, key]),
            ...chains(child, [...prefix, key]),
          ]);
  fc.assert(
    fc.property(
      json.rows,
      fc.constantFrom('collapse', 'concat', 'unique', 'objects', 'byShape'),
      (rows, arrays) => {
        expect(new Set(chains(consolidate(rows, { arrays })))).toEqual(new Set(chains(rows)));
      },
    ),
  );
});
