/** One step into a value: an object's key, or an array's index. */
export type Key = string | number;

/** Whether a key would be misread if it stood bare in a path. */
function needsQuotes(key: string): boolean {
  return key === '' || key === '0' || key === '*' || key === '**' || /[.[\]]/.test(key);
}

/** The path of a child. `parent` is `''` at the root. */
export function childPath(parent: string, key: Key): string {
  if (typeof key === 'number' ? key < 0 : needsQuotes(key)) return `${parent}[${JSON.stringify(key)}]`;
  return parent === '' ? String(key) : `${parent}.${key}`;
}

export function pathOf(keys: readonly Key[]): string {
  return keys.reduce<string>(childPath, '');
}

/** A path as a message names it. */
export function placeName(path: string): string {
  if (path === '') return 'the top level';
  return path.length > 120 ? `${path.slice(0, 60)}…${path.slice(-40)}` : path;
}
