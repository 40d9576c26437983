import { isArray, isBlank, isObject, kindName, preview } from '../value/kinds.js';
import { pathOf, placeName, type Key } from '../value/place.js';
import type { Branch } from './branch.js';
import { childOf, indexIn, MISSING } from './child.js';
import { flatKeysFor, type FlatRow } from './flat-row.js';
import type { Target } from './target.js';

/** The place that a literal path names. Its value is MISSING if nothing is there yet. */
export interface Location extends Target {
  /** Why nothing can be written there. */
  readonly obstacle?: string | undefined;
}

export function isFilled({ value }: Location): boolean {
  return value !== MISSING && !isBlank(value);
}

export function locate(row: unknown, keys: readonly Key[]): Location {
  const flat = keys.length > 0 ? flatKeysFor(row, keys[0] as Key) : undefined;
  return flat ? locateIn(flat, keys) : locateBelow(row, keys, 0, keys, undefined);
}

export function locateIn(flat: FlatRow, keys: readonly Key[]): Location {
  const level = flat.levelOf(keys[0] as Key);
  return level > 0 ? locateFlat(flat, level, keys) : locateBelow(flat.row, keys, 0, keys, undefined);
}

/** Follows `keys` from index `from` on, through a value that the real keys `prefix` lead to. */
export function locateBelow(
  start: unknown,
  keys: readonly Key[],
  from: number,
  prefix: readonly Key[],
  outer: unknown,
): Location {
  let at = from === 0 ? keys : [...prefix, ...keys.slice(from)];
  let value = start;
  let parent = outer;
  let obstacle: string | undefined;
  for (let depth = from; depth < keys.length; depth++) {
    const key = keys[depth] as Key;
    parent = value;
    value = childOf(parent, key);
    if (isArray(parent)) {
      const index = indexIn(parent.length, key);
      obstacle ??= arrayObstacle(parent.length, index, keys, depth);
      if (index !== key) at = at.with(depth - keys.length, index);
    } else if (!isObject(parent) && !isBlank(parent) && parent !== MISSING) {
      obstacle ??= `${placeName(pathOf(keys.slice(0, depth)))} holds ${kindName(parent)}`;
    }
  }
  return { keys, at, value, parent, obstacle };
}

/** An array takes a write to an item, or to the place after its last. Anything else would leave holes. */
function arrayObstacle(
  length: number,
  index: number,
  keys: readonly Key[],
  depth: number,
): string | undefined {
  if (index >= 0 && index <= length) return undefined;
  return `${placeName(pathOf(keys.slice(0, depth)))} holds an array of length ${length}`;
}

export function locateFlat(flat: FlatRow, level: number, keys: readonly Key[]): Location {
  const { row } = flat;
  const resolved = [...keys];
  let branch = flat.levels[level] as Branch;
  for (const [depth, key] of keys.entries()) {
    const length = depth > 0 ? branch.length : -1;
    const segment = length >= 0 ? indexIn(length, key) : key;
    const child = branch.child(segment);
    if (!child && branch.ends) return locateBelow(branch.value, keys, depth, branch.ends.slice(0, 1), row);

    const obstacle = length >= 0 ? arrayObstacle(length, segment as number, keys, depth) : undefined;
    resolved[depth] = segment;
    if (!child) {
      const isLength = length >= 0 && key === 'length' && depth === keys.length - 1;
      // A flat key cannot hold a negative index; in an object, that is the key "-1".
      const path = resolved.map((step) => (typeof step === 'number' && step < 0 ? String(step) : step));
      return {
        keys,
        at: [flat.keyFor(path, level, [])],
        value: isLength ? length : MISSING,
        parent: row,
        obstacle,
      };
    }
    branch = child;
  }
  if (branch.ends) return { keys, at: branch.ends.slice(0, 1), value: branch.value, parent: row };
  return prefixTarget(flat, level, branch, resolved);
}

/** The target for a value that exists only as a prefix of flat keys. */
export function prefixTarget(flat: FlatRow, level: number, branch: Branch, keys: readonly Key[]): Location {
  const spelledBy = branch.keysBelow();
  const overruled = branch.overruled();
  return {
    keys,
    at: [flat.keyFor(keys, level, spelledBy)],
    value: branch.assemble(),
    parent: flat.row,
    spelledBy,
    level,
    obstacle: overruled === undefined ? undefined : `the key ${preview(overruled)} overlaps another`,
  };
}
