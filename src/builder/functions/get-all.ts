import { getAllValues } from '../../path/get-all.js';

export function getAll(value?: unknown, pattern?: unknown): unknown {
  return getAllValues(value, pattern);
}
