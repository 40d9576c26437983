import { isArray } from '../value/kinds.js';
import { openIterator } from '../value/one-shot.js';

/** The rows of an iterable. One that can be read only once is an error the second time. */
export function rowsOf(source: Iterable<unknown>): Iterable<unknown> {
  return isArray(source) ? source : { [Symbol.iterator]: () => openIterator(source) };
}
