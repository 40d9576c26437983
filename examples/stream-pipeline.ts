// Filters and masks a log inside stream.pipeline, a batch at a time, and gzips the result.
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { from, type NestqError } from 'nestq';
import { readJson } from 'nestq/node';
import { sensitive } from 'nestq/privacy';
import { parseJsonStream } from 'nestq/stream';

interface Entry {
  level: 'info' | 'warn' | 'error';
  message?: string;
  request?: { path: string; headers?: { token: string } };
  response?: { status: number };
  user?: { id: number; email?: string; token?: string };
}

const onError = (error: NestqError): void => console.log(`Skipped line ${error.line}: ${error.code}`);

const folder = await mkdtemp(join(tmpdir(), 'nestq-example-'));
try {
  const failures = join(folder, 'failures.ndjson.gz');
  await pipeline(
    createReadStream(new URL('data/requests.ndjson', import.meta.url)),
    (chunks) =>
      from(parseJsonStream<Entry>(chunks, { onError }))
        .where('response.status', '>=', 500)
        .omit('**.token')
        .mask(sensitive())
        .map((entry) => `${JSON.stringify(entry)}\n`), // gzip takes text, not objects
    createGzip(),
    createWriteStream(failures),
  );

  for await (const entry of readJson(failures)) console.log(JSON.stringify(entry));
} finally {
  await rm(folder, { recursive: true });
}
