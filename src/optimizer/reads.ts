import { isAnyDepth, isPlainName } from '../path/apart.js';
import type { RowKey } from '../path/checks.js';
import { parsePath } from '../path/grammar.js';
import type { Step } from '../plan/steps.js';
import { spellsPaths } from '../tree/flat-names.js';

/** Whether a `flatten` leaves every value where its path finds it. */
export function keepsPaths({ options }: Step<'flatten'>): boolean {
  return spellsPaths(options) && options.arrays !== 'join' && options.arrays !== 'json';
}

/**
 * Whether a key reads equal values before and after such a `flatten`. A callback sees the difference,
 * and so does a first segment that may match a whole flat key, such as `*` or `["a.b"]`.
 */
export function ignoresFlattening(key: RowKey): boolean {
  return typeof key === 'string' && isPlainName(parsePath(key).find((segment) => !isAnyDepth(segment)));
}
