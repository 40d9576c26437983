import { flattenValue } from '../../tree/flatten.js';

export function flatten(value?: unknown, depth?: unknown, options?: unknown): unknown {
  return flattenValue(value, depth, options);
}
