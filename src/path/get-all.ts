import { pathOf } from '../value/place.js';
import { aPattern } from './checks.js';
import { findTargets } from './find.js';
import { compileMatcher } from './matcher.js';

export function getAllValues(value: unknown, pattern: unknown): { path: string; value: unknown }[] {
  const matcher = compileMatcher(aPattern(pattern, 'getAll: pattern'));
  return findTargets(value, matcher, 'all').map((target) => ({
    path: pathOf(target.keys),
    value: target.value,
  }));
}
