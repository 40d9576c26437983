import { consolidateValue } from '../../tree/consolidate.js';

export function consolidate(value?: unknown, options?: unknown): unknown {
  return consolidateValue(value, options);
}
