import { invertObject } from '../../tree/invert.js';

export function invert(object?: unknown, options?: unknown): unknown {
  return invertObject(object, options);
}
