import { hasValue } from '../../path/get.js';

export function has(value?: unknown, path?: unknown): unknown {
  return hasValue(value, path);
}
