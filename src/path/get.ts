import type { Key } from '../value/place.js';
import { aPath } from './checks.js';
import { MISSING } from './child.js';
import { parsePath } from './grammar.js';
import { locate } from './locate.js';

function lookUp(value: unknown, path: unknown, name: string): unknown {
  return locate(value, parsePath(aPath(path, name)) as Key[]).value;
}

export function getValue(value: unknown, path: unknown, fallback?: unknown): unknown {
  const found = lookUp(value, path, 'get: path');
  return found === MISSING || found === undefined ? fallback : found;
}

export function hasValue(value: unknown, path: unknown): boolean {
  return lookUp(value, path, 'has: path') !== MISSING;
}
