import { isObject, isPlainObject, owns, type PlainObject } from '../value/kinds.js';
import { pathOf, type Key } from '../value/place.js';
import { Branch } from './branch.js';
import { looksFlat, readingsOf, spelledPath } from './flat-key.js';

/**
 * The trees that a row's flat keys spell. A key's level is the number of times it was read as a path
 * (see `readingsOf`); level 0 is the key as it stands, so `levels[0]` stays empty.
 */
export class FlatRow {
  readonly levels: Branch[] = [];

  /** `keys` may be limited to those that can matter. */
  constructor(
    readonly row: PlainObject,
    keys: readonly string[] = Object.keys(row),
  ) {
    for (const key of keys) {
      readingsOf(key).forEach((path, index) =>
        (this.levels[index + 1] ??= new Branch()).add(path, key, row[key]),
      );
    }
  }

  /**
   * The one level that answers to a path with this first segment, or -1. An own key comes first. But a
   * first segment that is itself a flat key, as in `["v.1"]`, means the key that flattening quoted,
   * not the `v.1` that flattening made.
   */
  levelOf(head: Key): number {
    const answers = (root: Branch | undefined, level: number): boolean =>
      level === 0 ? Object.hasOwn(this.row, head) : root?.child(head) !== undefined;
    const levels = this.levels.length > 0 ? this.levels : [undefined];
    return isFlatKey(head) ? levels.findLastIndex(answers) : levels.findIndex(answers);
  }

  /** A flat key for a path at a level. It is none of the row's keys, other than those it replaces. */
  keyFor(path: readonly Key[], level: number, replaced: readonly string[]): string {
    let key = pathOf(path);
    for (
      let reached = 1;
      reached < level || (Object.hasOwn(this.row, key) && !replaced.includes(key));
      reached++
    ) {
      key = `[${JSON.stringify(key)}]`;
    }
    return key;
  }
}

export function isFlatKey(key: Key): boolean {
  return typeof key === 'string' && spelledPath(key) !== undefined;
}

export function isFlatRow(row: unknown): row is PlainObject {
  return isPlainObject(row) && Object.keys(row).some(looksFlat);
}

/** The flat keys of a row that may answer to a path with this first segment, if there are any. */
export function flatKeysFor(row: unknown, head: Key): FlatRow | undefined {
  if (!isObject(row) || (owns(row, head) && !isFlatKey(head)) || !isPlainObject(row)) return undefined;
  const name = String(head);
  const candidates = Object.keys(row).filter(
    (key) => key[0] === '[' || (key.startsWith(name) && looksFlat(key)),
  );
  return candidates.length > 0 ? new FlatRow(row, candidates) : undefined;
}
