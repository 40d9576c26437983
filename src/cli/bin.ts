#!/usr/bin/env node
import { main } from './main.js';

const GRACE_MS = 2000;

// A signal first stops the run, so that a half-written file is removed, and then has its usual effect.
const stop = new AbortController();
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(name, () => {
    stop.abort(name);
    setTimeout(() => process.kill(process.pid, name), GRACE_MS);
  });
}
// A failed write reaches its callback. Without a listener it would crash the process as well.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

process.exitCode = await main(process.argv.slice(2), process, stop.signal);
if (stop.signal.aborted) process.kill(process.pid, stop.signal.reason as NodeJS.Signals);
