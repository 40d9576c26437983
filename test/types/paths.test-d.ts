import type { JsonValue } from 'type-fest';
import { describe, expectTypeOf, it } from 'vitest';
import { from, get, getAll, type Query } from '../../src/index.js';
import type { Circle, Order, RowOf, Small, Square, Tree } from './models.js';

declare const order: Order;
declare const orders: Query<Order>;
declare const small: Query<Small>;
declare const shapes: Query<Circle | Square>;

describe('a path', () => {
  it('gives the type at its end', () => {
    expectTypeOf(get(order, 'user.name')).toEqualTypeOf<string>();
    expectTypeOf(get(order, 'at')).toEqualTypeOf<Date>();
    expectTypeOf(get(order, 'geo[1]')).toEqualTypeOf<string>();
    expectTypeOf(get(order, 'tags.length')).toEqualTypeOf<number>();
    expectTypeOf(get({ 'v.1': { '': 1 } }, '["v.1"][""]')).toEqualTypeOf<number>();
    expectTypeOf(get({ y: { 2024: 1 } }, 'y.2024')).toEqualTypeOf<number>();
  });

  it('adds undefined where something on the way may be missing', () => {
    expectTypeOf(get(order, 'user.home.zip')).toEqualTypeOf<number | undefined>();
    expectTypeOf(get(order, 'ref.no')).toEqualTypeOf<string | undefined>();
    expectTypeOf(get(order, 'items.0.sku')).toEqualTypeOf<string | undefined>();
    expectTypeOf(get(order, 'tags[-1]')).toEqualTypeOf<string | undefined>();
    expectTypeOf(get(order, 'bins.any.n')).toEqualTypeOf<number | undefined>();
    expectTypeOf(get(shapes.one(), 'radius')).toEqualTypeOf<number | undefined>();
    expectTypeOf(get(order, 'note', 0)).toEqualTypeOf<string | number>();
  });

  it('may be built from an index or a key', () => {
    expectTypeOf(get(order, `items.${order.id}.sku`)).toEqualTypeOf<string | undefined>();
    expectTypeOf(get(order, order.id ? 'id' : 'at')).toEqualTypeOf<number | Date>();
  });

  it('goes twelve segments into a recursive type', () => {
    const tree = {} as Tree;
    expectTypeOf(get(tree, 'left.left.kids[0].left.left.kids.1.left.left.left.x')).toEqualTypeOf<
      number | undefined
    >();
    // @ts-expect-error the last segment is wrong
    get(tree, 'left.left.kids[0].left.left.kids.1.left.left.left.y');
  });

  it('is unchecked on unknown data, and as a plain string', () => {
    expectTypeOf(get({} as unknown, 'a.b')).toBeUnknown();
    expectTypeOf(get(JSON.parse('{}'), 'a.b')).toBeUnknown();
    expectTypeOf(get({} as JsonValue, 'a.b')).toBeUnknown();
    expectTypeOf(get({ meta: JSON.parse('{}') }, 'meta')).toBeUnknown();
    expectTypeOf(get({} as { meta: object }, 'meta.a')).toBeUnknown();
    expectTypeOf(get(order, 'anything' as string)).toBeUnknown();
  });

  it('is refused if it is wrong', () => {
    // @ts-expect-error a Date is a leaf
    get(order, 'at.getTime');
    // @ts-expect-error nothing is inherited
    get(order, 'user.toString');
    // @ts-expect-error a key is missing
    get(order, 'user.');
    // @ts-expect-error a key is missing
    get(order, '.id');
    // @ts-expect-error the bracket is not closed
    get(order, 'items[0');
    // @ts-expect-error a dictionary's values are checked
    get(order, 'bins.any.m');
    // @ts-expect-error only a read sees length
    orders.omit('items.length');
  });
});

describe('a pattern', () => {
  it('gives the type of each match', () => {
    expectTypeOf(getAll(order, 'items[*].sku')).toEqualTypeOf<{ path: string; value: string }[]>();
    expectTypeOf(getAll(order, 'geo.*')[0]!.value).toEqualTypeOf<number | string>();
    expectTypeOf(getAll({} as Tree, '**.x')[0]!.value).toEqualTypeOf<number>();
    // @ts-expect-error no such key at any depth
    getAll({} as Tree, '**.y');
  });
});

describe('a flat key', () => {
  it('answers to every spelling, a prefix and a path into a kept subtree', () => {
    const row = small.flatten().select({ b: 'a.b', k: 'list[0].k', a: 'a', all: '**.d' }).one();
    expectTypeOf(row).toEqualTypeOf<{ b: number; k: string | undefined; a: Small['a']; all: string[] }>();
    expectTypeOf(get(small.flatten(1).one(), 'a.c.d')).toEqualTypeOf<string>();
    expectTypeOf(get({ 'http.status': 200 }, '["http.status"]')).toEqualTypeOf<number>();
    expectTypeOf(get({} as Record<string, string>, 'a.b')).toEqualTypeOf<string | undefined>();
    // @ts-expect-error no such key
    small.flatten().orderBy('a.z');
  });
});

describe('where', () => {
  it('lets the operator decide the value', () => {
    orders.where('at', 'between', [new Date(), new Date()]).where('tags', 'contains', 'a');
    orders.where('note', '=', null).where('status', 'in', ['open']).where('note', 'matches', /a/);
    orders.where('items[*].qty', '>', 1).where('user.home', 'exists', true).where('geo', '=', [1, 'N']);
    from([{ id: 1n }])
      .where('id', '>', 1)
      .where('id', '=', 1);
    // @ts-expect-error a pair is needed
    orders.where('id', 'between', [1]);
    // @ts-expect-error an item is a string
    orders.where('tags', 'contains', 1);
    // @ts-expect-error id is never blank
    orders.where('id', '=', null);
    // @ts-expect-error objects have no order
    orders.where('user', '>', 1);
    // @ts-expect-error match checks in the same way
    orders.match((c) => c.not(c('id', '=', '1')));
  });

  it('narrows a union', () => {
    expectTypeOf(shapes.where('kind', '=', 'circle').one()).toEqualTypeOf<Circle>();
    expectTypeOf(shapes.where('kind', 'in', ['square']).one()).toEqualTypeOf<Square>();
    expectTypeOf(shapes.where('kind', '!=', 'circle').one()).toEqualTypeOf<Square>();
    expectTypeOf(shapes.where('kind', 'notIn', ['square']).one()).toEqualTypeOf<Circle>();
    expectTypeOf(shapes.where('side', 'exists', true).one()).toEqualTypeOf<Square>();
    expectTypeOf(shapes.where((shape) => shape.kind === 'circle').one()).toEqualTypeOf<Circle>();
    const events = from([] as ({ body: Circle } | { body: Square })[]);
    expectTypeOf(events.where('body.kind', '=', 'circle').one()).toEqualTypeOf<{ body: Circle }>();
    expectTypeOf(events.flatten().where('body.kind', '=', 'square').one()['body.side']).toBeNumber();
  });

  it('rules out nothing by a value that may be either', () => {
    const kind = shapes.one().kind;
    const rest = shapes.where('kind', '!=', kind).where('kind', 'notIn', [kind]);
    expectTypeOf<RowOf<typeof rest>>(rest.one()).toEqualTypeOf<Circle | Square>();
  });
});
