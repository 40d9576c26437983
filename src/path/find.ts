import { callbackError } from '../value/errors.js';
import { gettersOf, isOpaque } from '../value/instances.js';
import { isArray, isObject, isPlainObject, owns, type PlainObject } from '../value/kinds.js';
import { pathOf, type Key } from '../value/place.js';
import { Trail } from '../value/trail.js';
import type { Branch } from './branch.js';
import { childOf, MISSING } from './child.js';
import { looksFlat, readingsOf } from './flat-key.js';
import { FlatRow } from './flat-row.js';
import { prefixTarget } from './locate.js';
import type { Matcher } from './matcher.js';
import type { Target } from './target.js';

/**
 * The outermost places in a row that a selector matches; with `nested`, each lists those inside it.
 * The row itself is never one of them. Only branches that can match are entered.
 */
export function findTargets(row: unknown, matcher: Matcher, nested = false): Target[] {
  const search = new Search(nested);
  const keys = isPlainObject(row) ? Object.keys(row) : undefined;
  if (keys?.some(looksFlat)) search.enterFlat(new FlatRow(row as PlainObject, keys), keys, matcher);
  else if (isObject(row)) search.enter(row, matcher, 0);
  return search.found;
}

/** Every match, each before those inside it. */
export function findAll(row: unknown, matcher: Matcher): Target[] {
  const all: Target[] = [];
  const add = (target: Target): void => {
    all.push(target);
    target.inner?.forEach(add);
  };
  findTargets(row, matcher, true).forEach(add);
  return all;
}

class Search {
  found: Target[] = [];
  private readonly trail = new Trail();
  /** The segments that the top-level key being searched stands for, if it is read as a path. */
  private spelled: readonly Key[] | undefined;

  constructor(private readonly nested: boolean) {}

  enter(parent: object, matcher: Matcher, depth: number): void {
    this.trail.enter(parent, depth);
    if (isArray(parent)) {
      for (let index = 0; index < parent.length; index++) {
        const next = matcher.step(index, parent.length);
        if (next) this.visit(parent, index, parent[index], next, depth);
      }
    } else if (isPlainObject(parent)) {
      if (matcher.only) {
        for (const key of matcher.only)
          if (owns(parent, key)) this.visitField(parent, key, parent[key], matcher, depth);
      } else {
        for (const key in parent)
          if (Object.prototype.hasOwnProperty.call(parent, key))
            this.visitField(parent, key, parent[key], matcher, depth);
      }
    } else if (!isOpaque(parent)) {
      // Wildcards see an instance's enumerable fields. Its other fields and its getters answer only to their names.
      const hidden = [...Object.getOwnPropertyNames(parent), ...gettersOf(parent)].filter((key) =>
        matcher.names(key),
      );
      for (const key of new Set([...Object.keys(parent), ...hidden])) {
        const value = matcher.step(key, -1) ? childOf(parent, key) : MISSING;
        if (value !== MISSING) this.visitField(parent, key, value, matcher, depth);
      }
    }
  }

  private visitField(parent: object, key: string, value: unknown, matcher: Matcher, depth: number): void {
    const next = matcher.step(key, -1);
    if (next) this.visit(parent, key, value, next, depth);
  }

  private visit(parent: object, key: Key, value: unknown, matcher: Matcher, depth: number): void {
    if (matcher.accepts === false && !isObject(value)) return;
    this.trail.keys[depth] = key;
    if (matcher.accepts !== false) {
      const at = this.trail.keys.slice(0, depth + 1);
      const keys = this.spelled ? [...this.spelled, ...at.slice(1)] : at;
      if (accepts(matcher, value, keys)) return this.record({ keys, at, value, parent }, matcher, depth);
    }
    if (matcher.continues && isObject(value)) this.enter(value, matcher, depth + 1);
  }

  private record(target: Target, matcher: Matcher, depth: number): void {
    const siblings = this.found;
    siblings.push(target);
    if (this.nested && matcher.continues && isObject(target.value)) {
      this.found = target.inner = [];
      this.enter(target.value, matcher, depth + 1);
      this.found = siblings;
    }
  }

  /** Each key of a row with flat keys is tried as it stands, and then as each path that it spells. */
  enterFlat(flat: FlatRow, keys: readonly string[], matcher: Matcher): void {
    const { row } = flat;
    const verdicts = new Map<Branch, boolean>();
    const start = (head: Key, level: number): Matcher | undefined =>
      flat.levelOf(head) === level ? matcher : matcher.unnamed();
    this.trail.enter(row, 0);

    nextKey: for (const key of keys) {
      const value = row[key];
      const readings = readingsOf(key);
      let rest = start(key, 0)?.step(key, -1);
      this.spelled = typeof matcher.accepts === 'function' ? readings.at(-1) : undefined;
      this.trail.keys[0] = key;
      const named = this.spelled ?? [key];
      if (rest && readings.length > 0 && accepts(rest, value, named, key)) {
        this.record({ keys: named, at: [key], value, parent: row }, rest, 0);
        continue;
      }
      for (const [index, path] of readings.entries()) {
        let state = start(path[0] as Key, index + 1);
        let branch = flat.levels[index + 1] as Branch;
        for (let depth = 0; state && depth < path.length; depth++) {
          state = state.step(path[depth] as Key, depth > 0 ? branch.length : -1);
          branch = branch.child(path[depth] as Key) as Branch;
          if (!state || state.accepts === false || depth === path.length - 1) continue;
          if (!verdicts.has(branch)) {
            verdicts.set(
              branch,
              this.tryPrefix(prefixTarget(flat, index + 1, branch, path.slice(0, depth + 1)), state),
            );
          }
          if (verdicts.get(branch)) continue nextKey;
        }
        if (state) {
          rest = rest?.or(state) ?? state;
          this.spelled = path;
        }
      }
      if (rest) this.visit(row, key, value, rest, 0);
    }
  }

  private tryPrefix(target: Target, matcher: Matcher): boolean {
    if (!accepts(matcher, target.value, target.keys)) return false;
    this.spelled = target.keys;
    this.trail.keys[0] = target.at[0] as Key;
    this.record(target, matcher, 0);
    return true;
  }
}

function accepts(matcher: Matcher, value: unknown, keys: readonly Key[], key = keys.at(-1) as Key): boolean {
  const verdict = matcher.accepts;
  if (typeof verdict === 'boolean') return verdict;
  const path = pathOf(keys);
  try {
    return Boolean(verdict(value, { key, path }));
  } catch (cause) {
    throw callbackError(cause, path);
  }
}
