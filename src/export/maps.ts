import { aPattern } from '../path/checks.js';
import { matchPath } from '../path/match-path.js';
import { oneOrMany, toList } from '../value/check.js';
import { isArray } from '../value/kinds.js';

/** Checks the `maps` option, and turns it into a test of a path. `''` stands for the row itself. */
export function aMapTest(value: unknown, name: string): (path: string) => boolean {
  const aPlace = (place: unknown, at: string): string => (place === '' ? '' : aPattern(place, at));
  const patterns = isArray(value) && value.length === 0 ? [] : toList(oneOrMany(aPlace)(value, name));
  return (path) =>
    patterns.some((pattern) => (pattern && path ? matchPath(pattern, path) : pattern === path));
}
