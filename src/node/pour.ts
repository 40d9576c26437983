import { finished, type Duplex } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ioError } from './files.js';

/**
 * Sends text through streams, as `pipeline` does. Beyond that, a sink that fails or closes stops the text
 * even while it waits for its source, and only the sink's own errors are called write errors.
 */
export async function pour(
  text: (signal: AbortSignal) => AsyncIterable<string> | Iterable<string>,
  streams: [NodeJS.WritableStream] | [Duplex, NodeJS.WritableStream],
  file?: string,
): Promise<void> {
  const stop = new AbortController();
  const sink = streams[1] ?? streams[0];
  const unwatch = finished(sink, { readable: false }, (error) =>
    stop.abort(error ?? new Error('it was ended before the last row')),
  );
  let failure: { error: unknown } | undefined;
  const source = (async function* (): AsyncGenerator<string, void> {
    try {
      for await (const piece of text(stop.signal)) if (piece) yield piece;
    } catch (error) {
      if (!stop.signal.aborted) failure = { error };
      throw error;
    }
  })();
  try {
    await (streams.length === 1 ? pipeline(source, sink) : pipeline(source, streams[0], sink));
  } catch (error) {
    throw failure ? failure.error : ioError(stop.signal.reason ?? error, 'write', file);
  } finally {
    unwatch();
    stop.abort();
    await source.return().catch(() => undefined);
  }
}
