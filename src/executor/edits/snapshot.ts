import { isDraft } from 'immer';
import { canRead, settersOf } from '../../value/instances.js';
import { isDate, isObject, tagOf } from '../../value/kinds.js';

/** Undoes any change to one object since it was made, and says whether there was one. */
type Restore = () => boolean;

/** Remembers an object and all that it leads to, other than what was `reached` before. */
export function snapshot(root: object, reached: Set<object>): Restore {
  const queue: object[] = [];
  const reach = (value: unknown): void => {
    if (!isObject(value) || reached.has(value) || isDraft(value)) return;
    reached.add(value);
    queue.push(value);
  };
  reach(root);
  const restores: Restore[] = [];
  for (const object of queue)
    restores.push(...settersOf(object).map((name) => rememberSetter(object, name)), remember(object, reach));
  return () => restores.filter((restore) => restore()).length > 0;
}

/** Private state shows only through accessors. An object that a getter gives may be new each time, so it does not count. */
function rememberSetter(object: object, name: string): Restore {
  const read = (): unknown[] =>
    canRead(object, name) ? [Reflect.get(object, name) as unknown].filter((value) => !isObject(value)) : [];
  return track(read, ([value]) => Reflect.set(object, name, value));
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
  // Descriptors, so that no getter runs. A RegExp's only field, lastIndex, changes with use and is not data.
  const names = (): string[] => (tag === 'RegExp' ? [] : Object.getOwnPropertyNames(object));
  const fields = names().map((key) => [key, Object.getOwnPropertyDescriptor(object, key) ?? {}] as const);
  for (const [, { value }] of fields) reach(value);
  return track(
    () => names().flatMap((key): unknown[] => [key, Object.getOwnPropertyDescriptor(object, key)?.value]),
    () => {
      for (const key of names()) Reflect.deleteProperty(object, key);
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
