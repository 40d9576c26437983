import { pathOf, type Key } from '../value/place.js';
import { remember } from '../value/remember.js';
import { depthError, MAX_DEPTH } from '../value/trail.js';
import { isIndexText, isLiteral, scanPath } from './grammar.js';

/** Whether a key may spell more than itself. */
export function looksFlat(key: string): boolean {
  return key.includes('.') || key.includes('[');
}

const spell = /* @__PURE__ */ remember((key): readonly Key[] | undefined => {
  const segments = scanPath(key);
  if (typeof segments === 'string' || !isLiteral(segments)) return undefined;
  // `select` names a key after its path. With no array to count in, `[-1]` is the key "-1".
  return (segments as Key[]).map((segment) =>
    typeof segment === 'number' && segment < 0 ? String(segment) : segment,
  );
});

/**
 * The path that a top-level key spells: `a.0` gives `['a', 0]`. A key that is no literal path, such as
 * `a..b`, `tags[]` or `a.*`, gives undefined and stands for itself.
 */
export function spelledPath(key: string): readonly Key[] | undefined {
  return looksFlat(key) ? spell(key) : undefined;
}

/** A top-level key as one segment: unquoted digits are an index, as they are inside a flat key. */
export function plainSegment(key: string): Key {
  return isIndexText(key) ? Number(key) : key;
}

/**
 * Every path that a top-level key answers to, beyond itself. Flattening quotes a key that is already
 * flat, so the first segment is read again: `["a.b"].c` gives `['a.b', 'c']`, then `['a', 'b', 'c']`.
 * That keeps a path's meaning the same however often a row is flattened.
 */
export function readingsOf(key: string): (readonly Key[])[] {
  const readings: (readonly Key[])[] = [];
  let path = spelledPath(key);
  while (path) {
    if (path.length > MAX_DEPTH) throw depthError(pathOf(path.slice(0, MAX_DEPTH)));
    readings.push(path);
    const [head, ...rest] = path;
    const inner = typeof head === 'string' ? spelledPath(head) : undefined;
    path = inner && [...inner, ...rest];
  }
  return readings;
}
