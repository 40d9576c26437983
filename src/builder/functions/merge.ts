import { mergeValues } from '../../tree/merge.js';

export function merge(values?: unknown, options?: unknown): unknown {
  return mergeValues(values, options);
}
