import type { GroupedQuery, OrderedQuery, Query } from '../../query.js';
import type { Aggregate, Aggregated, AggregatedRow, Aggregates, ResultNames } from '../aggregates.js';
import type { CheckedKey, CheckedKeys, GroupKey, Key, Keys } from '../keys.js';
import type { AnyMode } from '../mode.js';

export type OrderOptions = {
  /** Where blanks and NaN go, in either direction. Default `'last'`. */
  readonly blanks?: 'first' | 'last' | undefined;
  /** Compares strings as this locale does, instead of by code unit. */
  readonly locale?: string | undefined;
};

/** The steps that order, group and sum up rows. */
export interface GroupSteps<Row, Mode extends AnyMode> {
  /**
   * Sorts the rows by a key. The sort is stable, and blanks go last in both directions.
   *
   * @example
   * ```ts
   * from([{ n: 4 }, { n: null }, { n: 8 }]).orderBy('n', 'desc').toArray();
   * // => [{ n: 8 }, { n: 4 }, { n: null }]
   * ```
   */
  orderBy<By extends Key<Row>>(
    key: CheckedKey<Row, By>,
    direction?: 'asc' | 'desc',
    options?: OrderOptions,
  ): OrderedQuery<Row, Mode>;

  /**
   * Gives a row `{ key, items, count }` for each key, in first-seen order. Blanks share the key null, and
   * several keys give a tuple.
   *
   * @example
   * ```ts
   * from([{ k: 'a' }, { k: 'a' }]).groupBy('k').toArray();
   * // => [{ key: 'a', items: [{ k: 'a' }, { k: 'a' }], count: 2 }]
   * ```
   */
  groupBy<By extends Keys<Row>>(key: CheckedKeys<Row, By>): GroupedQuery<GroupKey<Row, By>, Row, Mode>;

  /**
   * Sums up rows. Directly after `groupBy` it gives a row `{ key, ...results }` for each group, and
   * otherwise one row of results.
   *
   * @example
   * ```ts
   * from([{ k: 'a', n: 1 }, { k: 'a', n: 2 }])
   *   .groupBy('k')
   *   .aggregate((a) => ({ rows: a.count(), total: a.sum('n') }))
   *   .toArray(); // => [{ key: 'a', rows: 2, total: 3 }]
   * ```
   */
  aggregate<Results extends Record<string, Aggregate<unknown>>>(
    build: (a: Aggregates<AggregatedRow<this, Row>>) => Results & ResultNames<this>,
  ): Query<Aggregated<this, Row, Results>, Mode>;
}
