import { createRequire } from 'node:module';
import { NestqError } from '../index.js';
import { codeOf } from '../node/files.js';
import { parseArguments } from './arguments.js';
import { COMMANDS } from './commands.js';
import { helpFor } from './help.js';
import { Terminal, type Streams } from './terminal.js';
import { UsageError } from './usage.js';

const FAILED = 1;
const MISUSED = 2;
const INTERRUPTED = 130;

/** Runs the command and gives its exit code. */
export async function main(argv: readonly string[], streams: Streams, signal: AbortSignal): Promise<number> {
  const terminal = new Terminal(streams);
  try {
    const call = parseArguments(argv);
    if (call.has('version')) {
      const { version } = createRequire(import.meta.url)('nestq/package.json') as { version: string };
      await terminal.print(`${version}\n`);
    } else if (call.has('help') || !call.command) {
      await terminal.print(helpFor(call.command));
    } else {
      await COMMANDS[call.command]({ call, terminal, signal });
    }
    return 0;
  } catch (error) {
    if (signal.aborted) return INTERRUPTED;
    // Whoever read the output, `head` for one, has had enough.
    if (codeOf(error) === 'EPIPE' || codeOf((error as Error).cause) === 'EPIPE') return 0;
    terminal.fail(error as Error);
    if (error instanceof UsageError) return MISUSED;
    return error instanceof NestqError && error.code === 'INVALID_ARGUMENT' ? MISUSED : FAILED;
  } finally {
    terminal.showProgress('');
  }
}
