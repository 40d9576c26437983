import { isDraft } from 'immer';
import { isDate, isObject, tagOf } from '../../value/kinds.js';

/** Undoes any change to one object since it was made, and says whether there was one. */
type Restore = () => boolean;

/** Remembers an object and all that it reaches. */
export function snapshot(root: object): Restore {
  const restores: Restore[] = [];
  const reached = new Set([root]);
  const reach = (value: unknown): void => {
    if (isObject(value) && !isDraft(value)) reached.add(value);
  };
  for (const object of reached) restores.push(remember(object, reach));
  return () => restores.filter((restore) => restore()).length > 0;
}

function remember(object: object, reach: (value: unknown) => void): Restore {
  if (isDate(object))
    return track(
      () => [object.getTime()],
      ([time]) => object.setTime(time as number),
    );
  if (ArrayBuffer.isView(object)) {
    const bytes = new Uint8Array(object.buffer, object.byteOffset, object.byteLength);
    return track(
      () => bytes.slice(),
      (before) => bytes.set(before),
    );
  }
  const tag = tagOf(object);
  if (tag === 'Map' || tag === 'Set') {
    const collection = object as Map<unknown, unknown> | Set<unknown>;
    collection.forEach(reach);
    return track(
      () => [...collection.entries()].flat(),
      (before) => {
        collection.clear();
        for (let at = 0; at < before.length; at += 2) {
          if ('add' in collection) collection.add(before[at]);
          else collection.set(before[at], before[at + 1]);
        }
      },
    );
  }
  // Descriptors, so that no getter runs. A RegExp's lastIndex and the like are not data, so only enumerable fields count.
  const fields = Object.keys(object).map(
    (key) => [key, Object.getOwnPropertyDescriptor(object, key) ?? {}] as const,
  );
  for (const [, { value }] of fields) reach(value);
  return track(
    () =>
      Object.keys(object).flatMap((key): unknown[] => [
        key,
        Object.getOwnPropertyDescriptor(object, key)?.value,
      ]),
    () => {
      for (const key of Object.keys(object)) Reflect.deleteProperty(object, key);
      if (Array.isArray(object)) object.length = 0;
      for (const [key, descriptor] of fields) Reflect.defineProperty(object, key, descriptor);
    },
  );
}

function track<State extends ArrayLike<unknown>>(
  read: () => State,
  write: (before: State) => unknown,
): Restore {
  const before = read();
  return () => {
    const after = read();
    let changed = after.length !== before.length;
    for (let at = 0; !changed && at < before.length; at++) changed = !Object.is(before[at], after[at]);
    if (changed) write(before);
    return changed;
  };
}
