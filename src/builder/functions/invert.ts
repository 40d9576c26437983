import { invertObject } from '../../tree/invert.js';

/**
 * Swaps keys and values. Two keys with one value are a `KEY_COLLISION`, unless `multiple` asks for arrays of keys.
 *
 * @example
 * ```ts
 * invert({ it: 'Italy' }); // => { Italy: 'it' }
 * invert({ a: 1, b: 1 }, { multiple: true }); // => { 1: ['a', 'b'] }
 * ```
 * @public
 */
export function invert<Multiple extends boolean = false>(
  object: object,
  options?: { readonly multiple?: Multiple | undefined },
): Record<string, Multiple extends true ? string[] : string> {
  return invertObject(object, options) as never;
}
