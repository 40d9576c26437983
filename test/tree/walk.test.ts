import { expect, it } from 'vitest';
import { walk } from '../../src/index.js';
import { deepFreeze } from '../support/arbitraries.js';
import { errorOf } from '../support/errors.js';

const value = deepFreeze({ a: [1, 'x', null], 'b.c': { d: true }, e: new Date(0) });

it('calls enter, the handler for the type, the children and leave, in that order', () => {
  const calls = [];
  const log = (name) => (node) => void calls.push(`${name} ${node.path}`.trim());
  const visitor = Object.fromEntries(
    ['enter', 'leave', 'object', 'array', 'null'].map((name) => [name, log(name)]),
  );
  walk({ a: [null] }, visitor);
  expect(calls.join()).toBe('enter,object,enter a,array a,enter a.0,null a.0,leave a.0,leave a,leave');
});

it('describes each node, and returns the same value when nothing is edited', () => {
  const nodes = [];
  expect(walk(value, { enter: (node) => void nodes.push(node) })).toBe(value);
  expect(nodes.map(({ key, path, depth, type, parentType }) => [key, path, depth, type, parentType])).toEqual(
    [
      [undefined, '', 0, 'object', undefined],
      ['a', 'a', 1, 'array', 'object'],
      [0, 'a.0', 2, 'number', 'array'],
      [1, 'a.1', 2, 'string', 'array'],
      [2, 'a.2', 2, 'null', 'array'],
      ['b.c', '["b.c"]', 1, 'object', 'object'],
      ['d', '["b.c"].d', 2, 'boolean', 'object'],
      ['e', 'e', 1, 'date', 'object'],
    ],
  );
  expect(nodes[2].parent).toBe(value.a);
});

it('replaces and removes, shares the rest, and does not walk a replacement', () => {
  const edited = walk(value, {
    number: ({ replace, value }) => replace({ n: value }),
    string: ({ remove }) => remove(),
  });
  expect(edited.a).toEqual([{ n: 1 }, null]);
  expect(edited['b.c']).toBe(value['b.c']);
  expect(walk(1, { number: (node) => node.replace(2) })).toBe(2);
  expect(walk(value, { object: (node) => node.remove() })).toBeUndefined();
});

it('shows leave the edits made inside', () => {
  const total = walk([1, [2, [3]], 4], {
    leave: (node) => node.type === 'array' && node.replace(node.value.reduce((sum, item) => sum + item)),
  });
  expect(total).toBe(10);
});

it('skips, stops, and can treat arrays as leaves', () => {
  const visit = (act, options) => {
    const paths = [];
    const result = walk(value, { enter: (node) => (paths.push(node.path), act(node)) }, options);
    return [paths.length, result];
  };
  expect(visit((node) => (node.depth === 1 ? node.skip() : undefined))[0]).toBe(4);
  expect(visit(() => undefined, { arrays: 'leaf' })[0]).toBe(5);
  const [count, stopped] = visit((node) => (node.key === 0 ? (node.replace(9), node.stop()) : undefined));
  expect([count, stopped.a]).toEqual([3, [9, 'x', null]]);
});

it('hands what a handler returns to its children, null included', () => {
  const seen = [];
  const visitor = {
    object: (node) => (node.key === 'a' ? null : undefined),
    number: (node) => seen.push(node.context),
  };
  walk({ a: { b: { n: 1 } }, c: { n: 2 } }, visitor, { context: 'top' });
  expect(seen).toEqual([null, 'top']);
});

it("wraps a handler's error, and refuses a misspelled handler", () => {
  const cause = new Error('no');
  const thrower = () => {
    throw cause;
  };
  expect(errorOf(() => walk(value, { boolean: thrower }))).toMatchObject({
    code: 'CALLBACK',
    path: '["b.c"].d',
    cause,
  });
  expect(errorOf(() => walk(value, { entre: thrower })).message).toContain('"entre"');
});
