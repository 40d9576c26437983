import { getValue } from '../../path/get.js';
import type { ReadPath } from '../../path/types/checked-path.js';
import type { ValueAt } from '../../path/types/value-at.js';
import type { OrDefault } from '../types/options.js';

/**
 * Reads the value at a path, or gives `fallback` where it is missing or undefined. Null is a value.
 *
 * @example
 * ```ts
 * const order = { items: [{ sku: 'a' }, { sku: 'b' }] };
 * get(order, 'items[-1].sku'); // => 'b'
 * get(order, 'items[5].sku', 'none'); // => 'none'
 * ```
 * @public
 */
export function get<Value, Path extends string, Fallback = undefined>(
  value: Value,
  path: ReadPath<Value, Path>,
  fallback?: Fallback,
): NoInfer<OrDefault<ValueAt<Value, Path>, Fallback>> {
  return getValue(value, path, fallback) as never;
}
