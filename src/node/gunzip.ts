import { createGunzip } from 'node:zlib';
import { isChunk, toBytes } from '../stream/decode.js';
import { Fault } from '../stream/fault.js';
import { codeOf } from './files.js';

/** Deflate expands up to a thousandfold, so this bounds what one write can give. */
const WRITE_SIZE = 32_768;

/** Passes batches of chunks on, unpacked if their first two bytes are those of gzip. */
export async function* gunzipIfNeeded(
  batches: AsyncIterable<readonly unknown[]>,
): AsyncGenerator<readonly unknown[], void> {
  let start: Buffer | undefined = Buffer.alloc(0);
  let inflater: Inflater | undefined;
  try {
    for await (const batch of batches) {
      for (let chunk of batch) {
        if (start && isBytes(chunk)) {
          chunk = start = Buffer.concat([start, toBytes(chunk)]);
          if (start.length < 2) continue;
          if (start[0] === 0x1f && start[1] === 0x8b) inflater = new Inflater();
        } else if (start) {
          yield [start];
        }
        start = undefined;
        if (inflater && isBytes(chunk)) yield* inflater.write(toBytes(chunk));
        else yield [chunk];
      }
    }
    if (start) yield [start];
    if (inflater) yield* inflater.end();
  } finally {
    inflater?.close();
  }
}

function isBytes(chunk: unknown): chunk is ArrayBuffer | ArrayBufferView {
  return isChunk(chunk) && typeof chunk !== 'string';
}

/** Drives zlib by hand, because a piped stream that fails drops what it had unpacked before the failure. */
class Inflater {
  private readonly stream = createGunzip({ chunkSize: 65_536 });
  private readonly unpacked: Buffer[] = [];
  private written = 0;
  private wake: (() => void) | undefined;

  constructor() {
    this.stream.on('data', (bytes: Buffer) => this.unpacked.push(bytes));
    this.stream.on('error', () => this.wake?.()).on('close', () => this.wake?.());
  }

  async *write(bytes: Uint8Array): AsyncGenerator<Buffer[], void> {
    for (let at = 0; at < bytes.length; at += WRITE_SIZE) {
      const part = bytes.subarray(at, at + WRITE_SIZE);
      const hasEnded = this.stream.bytesWritten < this.written;
      this.written += part.length;
      if (!hasEnded)
        yield* this.settle(() => this.stream.write(part, () => setImmediate(() => this.wake?.())));
      // zlib stops in silence at what is not gzip. Zeros are padding; anything else would be lost.
      const unread = Math.min(this.written - this.stream.bytesWritten, part.length);
      if (part.subarray(part.length - unread).some((byte) => byte !== 0)) {
        throw new Fault('IO', 'other data follows the gzip data. Read the two as separate files.');
      }
    }
  }

  async *end(): AsyncGenerator<Buffer[], void> {
    if (!this.stream.destroyed) yield* this.settle(() => this.stream.end());
  }

  close(): void {
    this.stream.destroy();
  }

  private async *settle(begin: () => void): AsyncGenerator<Buffer[], void> {
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      begin();
    });
    yield this.unpacked.splice(0);
    if (!this.stream.errored) return;
    const damage = codeOf(this.stream.errored) === 'Z_BUF_ERROR' ? 'cut off' : 'damaged';
    throw new Fault('IO', `the gzip data is ${damage}. Fetch or pack the file again.`);
  }
}
