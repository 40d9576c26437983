import { unflattenValue } from '../../tree/unflatten.js';

export function unflatten(value?: unknown, options?: unknown): unknown {
  return unflattenValue(value, options);
}
