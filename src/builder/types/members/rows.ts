import type { OnePlace, ReadPattern, WritePattern } from '../../../path/types/checked-path.js';
import type { ValueAt } from '../../../path/types/value-at.js';
import type { Query } from '../../query.js';
import type { Condition, Conditions, Narrowed, Operand, OperatorFor } from '../conditions.js';
import type { Joined } from '../edits.js';
import type { CheckedKey, CheckedKeys, Key, Keys } from '../keys.js';
import type { AnyMode } from '../mode.js';
import type { CheckedColumns, Columns, Selection } from '../select.js';
import type { StandardSchema } from '../standard-schema.js';

/** The steps that choose rows, and those that make new rows of them. */
export interface RowSteps<Row, Mode extends AnyMode> {
  /**
   * Keeps the rows whose value at a path passes a comparison. A pattern passes if any of its values does.
   * The operators are `=` `!=` `>` `>=` `<` `<=` `in` `notIn` `between` `contains` `startsWith` `endsWith`
   * `matches` and `exists`. Values of different types never match: `'4'` is not above `2`.
   * `= null` matches any blank. `=` on a discriminant narrows a union of rows.
   *
   * @example
   * ```ts
   * const orders = [{ id: 1, items: [{ qty: 5 }] }, { id: 2, items: [{ qty: 1 }] }];
   * from(orders).where('items[*].qty', '>', 2).one().id; // => 1
   * ```
   */
  where<
    Path extends string,
    Operator extends OperatorFor<ValueAt<Row, Path>>,
    const Value extends Operand<ValueAt<Row, Path>, Operator>,
  >(
    path: ReadPattern<Row, Path>,
    operator: Operator,
    value: Value,
  ): Query<Narrowed<Row, Path, Operator, Value>, Mode>;
  /**
   * Keeps the rows that pass a type guard.
   *
   * @example
   * ```ts
   * from([1, 'a']).where((row) => typeof row === 'string').one().toUpperCase(); // => 'A'
   * ```
   */
  where<Kept extends Row>(guard: (row: Row) => row is Kept): Query<Kept, Mode>;
  /**
   * Keeps the rows for which a function returns a truthy value.
   *
   * @example
   * ```ts
   * from([1, 2, 3]).where((row) => row % 2).toArray(); // => [1, 3]
   * ```
   */
  where(predicate: (row: Row) => unknown): Query<Row, Mode>;

  /**
   * Keeps the rows that pass comparisons joined by `and`, `or` and `not`. The callback runs once, so the
   * condition can be optimized and saved with the plan.
   *
   * @example
   * ```ts
   * const rows = [{ n: 1 }, { n: 5 }, { n: 9 }];
   * from(rows).match((c) => c.or(c('n', '<', 2), c.not(c('n', '<', 9)))).count(); // => 2
   * ```
   */
  match(build: (c: Conditions<Row>) => Condition): Query<Row, Mode>;

  /**
   * Keeps the rows with any of the terms in any leaf. A term is text, and case is ignored by default.
   *
   * @example
   * ```ts
   * from([{ log: ['Paper jam'] }, { log: [] }]).search('jam').count(); // => 1
   * ```
   */
  search(
    terms: string | readonly string[],
    options?: { readonly wholeWord?: boolean | undefined; readonly caseSensitive?: boolean | undefined },
  ): Query<Row, Mode>;

  /**
   * Makes a row of some values. A list of paths gives flat keys. A record names its values, each a path, a
   * function of the row, or a pattern, which gives an array.
   *
   * @example
   * ```ts
   * const orders = from([{ buyer: { id: 7 }, items: [{ sku: 'a' }] }]);
   * orders.select(['buyer.id']).one(); // => { 'buyer.id': 7 }
   * orders.select({ skus: 'items[*].sku', lines: (order) => order.items.length }).one();
   * // => { skus: ['a'], lines: 1 }
   * ```
   */
  select<Given extends Columns<Row>>(columns: CheckedColumns<Row, Given>): Query<Selection<Row, Given>, Mode>;

  /**
   * Replaces each row with what a function returns.
   *
   * @example
   * ```ts
   * from([{ n: 2 }]).map((row) => row.n * 10).toArray(); // => [20]
   * ```
   */
  map<Mapped>(fn: (row: Row) => Mapped): Query<Mapped, Mode>;

  /**
   * Replaces each row with the items of the iterable that a function returns.
   *
   * @example
   * ```ts
   * from([{ tags: ['a', 'b'] }]).flatMap((row) => row.tags).toArray(); // => ['a', 'b']
   * ```
   */
  flatMap<Item>(fn: (row: Row) => Iterable<Item> & object): Query<Item, Mode>;

  /**
   * Keeps the first rows, and reads no further.
   *
   * @example
   * ```ts
   * from([1, 2, 3]).take(2).toArray(); // => [1, 2]
   * ```
   */
  take(count: number): Query<Row, Mode>;

  /**
   * Drops the first rows.
   *
   * @example
   * ```ts
   * from([1, 2, 3]).skip(2).toArray(); // => [3]
   * ```
   */
  skip(count: number): Query<Row, Mode>;

  /**
   * Keeps the first row of each key, or without a key the first of rows that are equal by value.
   *
   * @example
   * ```ts
   * from([{ id: 1, v: 'a' }, { id: 1, v: 'b' }]).distinct('id').toArray(); // => [{ id: 1, v: 'a' }]
   * ```
   */
  distinct<By extends Keys<Row>>(key?: CheckedKeys<Row, By>): Query<Row, Mode>;

  /**
   * Gives a row for each match in `other`, with the match under `as`. Blanks match nothing. A row without
   * a match is dropped, or with `type: 'left'` has null there.
   *
   * @example
   * ```ts
   * const products = [{ sku: 'a', price: 3 }];
   * from([{ item: 'a' }]).join(products, { on: ['item', 'sku'], as: 'product' }).one().product.price; // => 3
   * ```
   */
  join<
    Other,
    Left extends Key<Row>,
    Right extends Key<Other>,
    As extends string,
    Type extends 'inner' | 'left' = 'inner',
  >(
    other: Iterable<Other> & object,
    options: {
      readonly on: readonly [left: CheckedKey<Row, Left>, right: CheckedKey<Other, Right>];
      readonly as: OnePlace<As, WritePattern<Row, As>>;
      readonly type?: Type | undefined;
    },
  ): Query<Joined<Row, As, Other, Type>, Mode>;

  /**
   * Checks each row with a Standard Schema, such as one of zod or valibot, and gives the schema's output.
   * A failure is a `VALIDATION` error that names the row and the path.
   *
   * @example
   * ```ts
   * // With zod, this is z.number().
   * const schema = {
   *   '~standard': {
   *     version: 1 as const,
   *     vendor: 'example',
   *     validate: (value: unknown) =>
   *       typeof value === 'number' ? { value } : { issues: [{ message: 'Expected a number' }] },
   *   },
   * };
   * from([1, 2]).validate(schema).toArray(); // => [1, 2]
   * ```
   */
  validate<Output>(schema: StandardSchema<Output>): Query<Output, Mode>;

  /**
   * Calls a function with this query, so that a piece of a chain can be used again.
   *
   * @example
   * ```ts
   * const firstTwo = <Row>(query: Query<Row>) => query.take(2);
   * from([1, 2, 3]).pipe(firstTwo).toArray(); // => [1, 2]
   * ```
   */
  pipe<Piped>(fn: (query: this) => Piped): Piped;

  /**
   * Checks a plan from `toPlan`, and appends its steps. The rows that come out are of unknown type.
   *
   * @example
   * ```ts
   * const plan = from([{ n: 0 }]).where('n', '>', 1).toPlan();
   * from([{ n: 1 }, { n: 2 }]).apply(plan).toArray(); // => [{ n: 2 }]
   * ```
   */
  apply(plan: unknown): Query<unknown, Mode>;
}
