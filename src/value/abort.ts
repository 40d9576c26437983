import { wrongArgument } from './check.js';
import { NestqError } from './errors.js';
import { isObject } from './kinds.js';

export function aSignal(value: unknown, name: string): AbortSignal {
  if (isObject(value) && 'aborted' in value && 'addEventListener' in value) return value as AbortSignal;
  throw wrongArgument(name, 'an AbortSignal', value);
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}

export function abortError(signal: AbortSignal | undefined): NestqError {
  return new NestqError('ABORTED', 'The run was stopped by its AbortSignal.', { cause: signal?.reason });
}
