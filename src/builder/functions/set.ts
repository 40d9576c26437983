import { setValue } from '../../executor/set-value.js';

export function set(value?: unknown, path?: unknown, newValue?: unknown): unknown {
  return setValue(value, path, newValue);
}
