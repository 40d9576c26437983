import { isPlainObject, owns, type PlainObject } from '../value/kinds.js';
import { pathOf, type Key } from '../value/place.js';
import { childOf, MISSING } from './child.js';
import { flatKeysFor, isFlatKey } from './flat-row.js';
import { keysOf } from './grammar.js';
import { locateIn } from './locate.js';

export type Reader = (row: unknown) => unknown;

/** A reader of a literal path, which gives `fallback` where the path is missing. */
export function compileReader(path: string, fallback?: unknown): Reader {
  const keys = keysOf(path);
  const head = keys[0] as Key;
  const ownKeyDecides = !isFlatKey(head);
  let flatKeys: string[] | undefined;

  const descend = (start: unknown, from: number): unknown => {
    let value = start;
    for (let depth = from; depth < keys.length; depth++) value = childOf(value, keys[depth] as Key);
    return value;
  };

  // Tries the usual spellings before it reads all the keys of the row.
  const readFlat = (row: unknown): unknown => {
    if (ownKeyDecides && isPlainObject(row)) {
      flatKeys ??= keys.map((_, last) => pathOf(keys.slice(0, last + 1)));
      for (let last = keys.length - 1; last > 0; last--) {
        const key = flatKeys[last] as string;
        const value = Object.hasOwn(row, key) && isFlatKey(key) ? descend(row[key], last + 1) : MISSING;
        if (value !== MISSING) return value;
      }
    }
    const flat = flatKeysFor(row, head);
    if (!flat) return MISSING;
    // Keys that were flat before a flatten are read as they were then, so that overlapping ones give the same value.
    return ownKeyDecides && flat.levelOf(head) > 1
      ? readFlat(flat.levels[1]?.assemble())
      : locateIn(flat, keys).value;
  };

  const read: Reader = (row) => {
    const first = ownKeyDecides ? childOf(row, head) : MISSING;
    const value = first === MISSING ? readFlat(row) : descend(first, 1);
    return value === MISSING ? fallback : value;
  };
  if (!ownKeyDecides) return read;

  // The hottest code of most queries: own keys of objects, all the way down.
  return (row) => {
    if (!hasField(row, head)) return read(row);
    let value = row[head];
    for (let depth = 1; depth < keys.length; depth++) {
      const key = keys[depth] as Key;
      if (!hasField(value, key)) {
        value = descend(value, depth);
        return value === MISSING ? fallback : value;
      }
      value = value[key];
    }
    return value;
  };
}

function hasField(value: unknown, key: Key): value is PlainObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && owns(value, key);
}
