import { pathOf } from '../value/place.js';
import { aPattern } from './checks.js';
import { findAll } from './find.js';
import { compileMatcher } from './matcher.js';

export function getAllValues(value: unknown, pattern: unknown): { path: string; value: unknown }[] {
  const matcher = compileMatcher(aPattern(pattern, 'getAll: pattern'));
  return findAll(value, matcher).map((target) => ({ path: pathOf(target.keys), value: target.value }));
}
