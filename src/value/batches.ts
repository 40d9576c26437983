import { NestqError } from './errors.js';
import { isObject } from './kinds.js';
import { claim } from './one-shot.js';

/**
 * An async iterable may offer its items in arrays under this key, which spares a promise for each
 * item. The key is registered, so that the ESM and CJS builds know each other's sources.
 */
export const BATCHES: unique symbol = Symbol.for('nestq.batches');

export interface Batched<Item> extends AsyncIterable<Item> {
  [BATCHES](signal?: AbortSignal): AsyncIterable<readonly Item[]>;
}

/** The part of a web ReadableStream that is used here. Not every browser makes them async iterable. */
interface WebStream<Item> {
  getReader(): { read(): Promise<IteratorResult<Item>>; cancel(): Promise<void>; releaseLock(): void };
}

export function isAsyncSource(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && (Symbol.asyncIterator in value || hasMethod(value, 'getReader'));
}

/** An async iterable of single items over a source of batches, which `open` starts anew for each reader. */
export function batched<Item>(open: (signal?: AbortSignal) => AsyncIterable<readonly Item[]>): Batched<Item> {
  return { [BATCHES]: open, [Symbol.asyncIterator]: () => unbatch(open) };
}

/**
 * Hands out the items of batches one by one. Closing it aborts the source, so that a reader who
 * gives up (a destroyed pipeline, a cancelled web stream) is not queued behind a read that never ends.
 */
export function unbatch<Item>(
  open: (signal: AbortSignal) => AsyncIterable<readonly Item[]>,
): AsyncIterableIterator<Item> {
  const closing = new AbortController();
  let waiting = false;
  const items = (async function* (): AsyncGenerator<Item, undefined> {
    try {
      for await (const batch of open(closing.signal)) {
        for (const item of batch) {
          waiting = false;
          yield item;
        }
      }
    } catch (error) {
      if (!closing.signal.aborted) throw error;
    }
  })();
  return {
    next() {
      waiting = true;
      return items.next();
    },
    return() {
      if (waiting) closing.abort();
      return items.return(undefined);
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** Reads any async source in batches. It is closed when the reader stops early, fails, or is aborted. */
export async function* readBatches<Item>(
  source: AsyncIterable<Item>,
  signal?: AbortSignal,
): AsyncGenerator<readonly Item[], void> {
  const inBatches = BATCHES in source;
  const iterator = inBatches
    ? (source as Batched<Item>)[BATCHES](signal)[Symbol.asyncIterator]()
    : openAsyncIterator(source);
  let interrupt: ((error: NestqError) => void) | undefined;
  const onAbort = (): void => interrupt?.(abortError(signal));
  signal?.addEventListener('abort', onAbort);
  let done = false;
  try {
    for (;;) {
      throwIfAborted(signal);
      const result = await (signal
        ? new Promise<IteratorResult<unknown>>((resolve, reject) => {
            interrupt = reject;
            Promise.resolve(iterator.next()).then(resolve, reject);
          })
        : iterator.next());
      if (result.done) break;
      yield inBatches ? (result.value as Item[]) : [result.value as Item];
    }
    done = true;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    if (!done) {
      const closed = Promise.resolve(iterator.return?.());
      // After an abort the source may be stuck in a read, behind which its `return` waits for ever.
      if (signal?.aborted) closed.catch(() => undefined);
      else await closed;
    }
  }
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}

function abortError(signal: AbortSignal | undefined): NestqError {
  return new NestqError('ABORTED', 'The run was stopped by its AbortSignal.', { cause: signal?.reason });
}

function openAsyncIterator<Item>(source: AsyncIterable<Item>): AsyncIterator<Item> {
  if (hasMethod(source, 'getReader')) {
    claim(source);
    const reader = (source as unknown as WebStream<Item>).getReader();
    return {
      next: () => reader.read(),
      async return() {
        await reader.cancel();
        reader.releaseLock();
        return { done: true, value: undefined };
      },
    };
  }
  // A Node stream or readline interface makes a new iterator each time, over the same spent data.
  const isEmitter = hasMethod(source, 'on');
  if (isEmitter) claim(source);
  const iterator = source[Symbol.asyncIterator]();
  if (!isEmitter) claim(iterator);
  if (!hasMethod(source, 'destroy')) return iterator;
  return {
    next: () => iterator.next(),
    async return() {
      const closed = iterator.return?.();
      source.destroy();
      await closed;
      return { done: true, value: undefined };
    },
  };
}

function hasMethod<Name extends string>(value: object, name: Name): value is Record<Name, () => unknown> {
  return typeof Reflect.get(value, name) === 'function';
}
