import { objectToRows } from '../../tree/to-rows.js';

export function toRows(object?: unknown, options?: unknown): unknown {
  return objectToRows(object, options);
}
