import { getValue } from '../../path/get.js';

export function get(value?: unknown, path?: unknown, fallback?: unknown): unknown {
  return getValue(value, path, fallback);
}
