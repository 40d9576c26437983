import { wrongArgument } from './check.js';
import { NestqError } from './errors.js';
import { isObject } from './kinds.js';
import { claim, openIterator } from './one-shot.js';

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
  locked: boolean;
  getReader(): { read(): Promise<IteratorResult<Item>>; cancel(): Promise<void>; releaseLock(): void };
}

/** The part of a Node Readable that is used here. Any other async iterable lacks these members. */
interface NodeStream<Item> {
  readableEnded?: boolean;
  readableObjectMode?: boolean;
  readableLength: number;
  read(): Item | null;
  destroy?(): void;
}

/** An opened source of any kind. `read` gives undefined at the end. */
interface Reader<Item> {
  read(): Promise<readonly Item[] | undefined>;
  close(): unknown;
}

export function isAsyncSource(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && (hasMethod(value, Symbol.asyncIterator) || hasMethod(value, 'getReader'));
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && hasMethod(value, Symbol.iterator);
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
  let unanswered = 0;
  const items = (async function* (): AsyncGenerator<Item, undefined> {
    try {
      for await (const batch of open(closing.signal)) {
        for (const item of batch) {
          unanswered--;
          yield item;
        }
      }
    } catch (error) {
      if (!closing.signal.aborted) throw error;
    }
  })();
  return {
    next() {
      unanswered++;
      return items.next();
    },
    return() {
      if (unanswered > 0) closing.abort();
      return items.return(undefined);
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/**
 * Reads any source in batches. It is closed when the reader stops early, fails, or is aborted. Items that
 * are ready at once, in a sync iterable or a Node stream's buffer, are gathered up to `size`.
 */
export async function* readBatches<Item>(
  source: AsyncIterable<Item> | Iterable<Item>,
  signal?: AbortSignal,
  size = 256,
): AsyncGenerator<readonly Item[], void> {
  const reader = open<Item>(source, size, signal);
  let interrupt: ((error: NestqError) => void) | undefined;
  let closing: Promise<unknown> | undefined;
  const close = (): Promise<unknown> => (closing ??= (async () => await reader.close())());
  // The source is closed at once, even if no one asks for another batch.
  const onAbort = (): void => {
    interrupt?.(abortError(signal));
    close().catch(() => undefined);
  };
  signal?.addEventListener('abort', onAbort);
  let failed = false;
  try {
    for (;;) {
      throwIfAborted(signal);
      const batch = await new Promise<readonly Item[] | undefined>((resolve, reject) => {
        interrupt = reject;
        reader.read().then(resolve, reject);
      });
      interrupt = undefined;
      if (!batch) return;
      yield batch;
    }
  } catch (error) {
    failed = true;
    throw error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    // An error in closing must not hide the first one.
    const closed = failed ? close().catch(() => undefined) : close();
    // A source that was aborted in a read may be stuck there, and its `return` would wait for ever.
    if (!(interrupt && signal?.aborted)) await closed;
  }
}

export function aSignal(value: unknown, name: string): AbortSignal {
  if (isObject(value) && 'aborted' in value && hasMethod(value, 'addEventListener'))
    return value as AbortSignal;
  throw wrongArgument(name, 'an AbortSignal', value);
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}

export function abortError(signal: AbortSignal | undefined): NestqError {
  return new NestqError('ABORTED', 'The run was stopped by its AbortSignal.', { cause: signal?.reason });
}

function open<Item>(source: object, size: number, signal: AbortSignal | undefined): Reader<Item> {
  if (BATCHES in source) {
    const batches = (source as Batched<Item>)[BATCHES](signal)[Symbol.asyncIterator]();
    // A generator that never starts cannot close the stream beneath it. Started, it sees the abort and does.
    if (signal?.aborted) batches.next().catch(() => undefined);
    return readerOf(batches, (batch) => batch);
  }
  if (hasMethod(source, 'getReader')) return openWebStream(source as unknown as WebStream<Item>);
  if (!isAsyncSource(source)) return readerOf(gather(source as Iterable<Item>, size), (batch) => batch);

  const stream = source as AsyncIterable<Item> & NodeStream<Item>;
  // A Node stream or readline interface makes a new iterator each time, over the same spent data.
  const isEmitter = hasMethod(source, 'on');
  if (isEmitter) claim(stream, stream.readableEnded);
  const iterator = stream[Symbol.asyncIterator]();
  if (!isEmitter) claim(iterator);
  const toBatch = (first: Item): Item[] => {
    const batch = [first];
    let ready = stream.readableObjectMode ? Math.min(stream.readableLength, size - 1) : 0;
    for (let item; ready-- > 0 && (item = stream.read()) !== null;) batch.push(item);
    return batch;
  };
  return readerOf(iterator, toBatch, () => isEmitter && stream.destroy?.());
}

/** Like `for await`, it closes only an iterator that has neither ended nor failed. */
function readerOf<Value, Item>(
  iterator: AsyncIterator<Value> | Iterator<Value>,
  toBatch: (value: Value) => readonly Item[],
  destroy?: () => unknown,
): Reader<Item> {
  let isOpen = true;
  return {
    async read() {
      try {
        const result = await iterator.next();
        if (!result.done) return toBatch(result.value);
        isOpen = false;
        return undefined;
      } catch (error) {
        isOpen = false;
        throw error;
      }
    },
    // Destroying ends a read that `return` would otherwise wait behind.
    close: () => isOpen && Promise.all([iterator.return?.(), destroy?.()]),
  };
}

function openWebStream<Item>(stream: WebStream<Item>): Reader<Item> {
  claim(stream, stream.locked);
  const reader = stream.getReader();
  return {
    read: () => reader.read().then((result) => (result.done ? undefined : [result.value])),
    close: () => reader.cancel().finally(() => reader.releaseLock()),
  };
}

function* gather<Item>(source: Iterable<Item>, size: number): Generator<Item[], void> {
  let batch: Item[] = [];
  try {
    for (const item of { [Symbol.iterator]: () => openIterator(source) }) {
      if (batch.push(item) < size) continue;
      yield batch;
      batch = [];
    }
  } catch (error) {
    // The items before a failure are delivered, unless the failure came from closing.
    if (batch.length > 0 && batch.length < size) yield batch;
    throw error;
  }
  if (batch.length > 0) yield batch;
}

function hasMethod(value: object, name: string | symbol): boolean {
  return typeof Reflect.get(value, name) === 'function';
}
