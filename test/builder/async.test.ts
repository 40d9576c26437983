import { getEventListeners } from 'node:events';
import { PassThrough, Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { from } from '../../src/index.js';
import { parseJsonStream } from '../../src/stream/index.js';

function counter(limit = Infinity) {
  const state = { read: 0, closed: false };
  state.rows = (async function* () {
    try {
      while (state.read < limit) yield { n: state.read++ };
    } finally {
      state.closed = true;
    }
  })();
  return state;
}

it('terminals return promises, and the query is async iterable only', async () => {
  const query = () => from(counter(3).rows);
  expect(await Promise.all([query().count(), query().sum('n'), query().last(), query().toCSV()])).toEqual([
    3,
    3,
    { n: 2 },
    from([{ n: 0 }, { n: 1 }, { n: 2 }]).toCSV(),
  ]);
  expect((await query().set('n', 1).toPatches()).patches).toHaveLength(2);
  expect([Symbol.iterator in query(), Symbol.asyncIterator in from([])]).toEqual([false, false]);
  expect(await from(query().skip(1)).count()).toBe(2);
});

describe.each([
  ['a generator', (rows) => rows],
  ['a Node stream', (rows) => Readable.from(rows)],
  ['a web stream', (rows) => ReadableStream.from(rows)],
])('%s', (_, wrap) => {
  it.each([
    ['take', (query) => query.take(2).toArray()],
    ['first', (query) => query.first()],
    [
      'an error',
      (query) => expect(query.set('n.x', 1).toArray()).rejects.toMatchObject({ step: 'set', row: 0 }),
    ],
    [
      'break',
      async (query) => {
        for await (const { n } of query) if (n > 1) break;
      },
    ],
  ])('is closed by %s', async (_name, run) => {
    const source = counter();
    await run(from(wrap(source.rows)));
    await vi.waitFor(() => expect(source.closed).toBe(true));
  });

  it('cannot be run twice', async () => {
    const query = from(wrap(counter(2).rows));
    expect(await query.count()).toBe(2);
    await expect(query.count()).rejects.toMatchObject({ code: 'SOURCE_CONSUMED' });
  });
});

it('take(0) closes a stream without waiting for it', async () => {
  const stream = new PassThrough({ objectMode: true });
  expect(await from(stream).take(0).toArray()).toEqual([]);
  expect(stream.destroyed).toBe(true);
});

it("passes on the source's own error", async () => {
  const failure = new Error('disk');
  const stream = new Readable({
    objectMode: true,
    read() {
      this.destroy(failure);
    },
  });
  await expect(from(stream).count()).rejects.toBe(failure);
});

it('keeps backpressure in stream.pipeline', async () => {
  const source = counter(300);
  let written = 0;
  let lead = 0;
  const slow = new Writable({
    objectMode: true,
    highWaterMark: 1,
    write(_row, _encoding, done) {
      lead = Math.max(lead, source.read - ++written);
      setImmediate(done);
    },
  });
  await pipeline(source.rows, (rows) => from(rows).set('seen', true), slow);
  expect(written).toBe(300);
  expect(lead).toBeLessThan(3);
});

it('takes parseJsonStream as a stage, which stops with the pipeline', async () => {
  expect(
    await pipeline(Readable.from(['[1,', '2]']), parseJsonStream, (rows) => from(rows).toArray()),
  ).toEqual([1, 2]);
  const silent = new PassThrough();
  const controller = new AbortController();
  const reading = from(parseJsonStream(silent, { signal: controller.signal })).count();
  await delay(1);
  controller.abort();
  await expect(reading).rejects.toMatchObject({ code: 'ABORTED' });
  expect(silent.destroyed).toBe(true);
});

it('hands on each row as it comes, and feeds a web stream', async () => {
  const input = new PassThrough({ objectMode: true });
  const reader = ReadableStream.from(from(input).where('n', '>', 0)).getReader();
  input.write({ n: 0 });
  input.write({ n: 1 });
  expect((await reader.read()).value).toEqual({ n: 1 });
  const pending = reader.read();
  await delay(1);
  await reader.cancel();
  expect([(await pending).done, input.destroyed]).toEqual([true, true]);
});

describe('an AbortSignal', () => {
  it.each([
    ['a terminal', (query) => query.count()],
    ['iteration', (query) => query[Symbol.asyncIterator]().next()],
  ])('stops %s that waits on a silent source', async (_, run) => {
    const stream = new PassThrough({ objectMode: true });
    const controller = new AbortController();
    const result = run(from(stream, { signal: controller.signal }));
    await delay(1);
    controller.abort('enough');
    await expect(result).rejects.toMatchObject({ code: 'ABORTED', cause: 'enough' });
    expect(stream.destroyed).toBe(true);
  });

  it('stops rows that were already computed', async () => {
    const controller = new AbortController();
    const seen = [];
    const read = async () => {
      for await (const row of from(counter(50).rows, { signal: controller.signal }).orderBy('n')) {
        seen.push(row);
        controller.abort();
      }
    };
    await expect(read()).rejects.toMatchObject({ code: 'ABORTED' });
    expect(seen).toHaveLength(1);
  });

  it('stops a synchronous source too', () => {
    expect(() => from([1], { signal: AbortSignal.abort() }).count()).toThrow(
      expect.objectContaining({ code: 'ABORTED' }),
    );
  });

  it('is left without listeners', async () => {
    const { signal } = new AbortController();
    await from(counter(3).rows, { signal }).count();
    for await (const row of from(counter(3).rows, { signal })) expect(row).toHaveProperty('n');
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});
