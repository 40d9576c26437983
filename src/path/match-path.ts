import type { Key } from '../value/place.js';
import { aPath, aPattern } from './checks.js';
import { parsePath } from './grammar.js';
import { compileMatcher, type Matcher } from './matcher.js';

/**
 * Whether a pattern matches the whole of a path.
 *
 * @example
 * ```ts
 * matchPath('**.items[*].sku', 'order.items.0.sku'); // => true
 * matchPath('order.*', 'order.items.0'); // => false
 * ```
 * @public
 */
export function matchPath(pattern: string, path: string): boolean {
  let matcher: Matcher | undefined = compileMatcher(aPattern(pattern, 'matchPath: pattern'));
  // `walk` and `entries` give the root the path ''.
  const keys = path === '' ? [] : (parsePath(aPath(path, 'matchPath: path')) as Key[]);
  for (const key of keys) matcher = matcher?.step(key, -1);
  return matcher?.accepts === true;
}
