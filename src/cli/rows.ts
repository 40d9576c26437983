import { from, type AsyncQuery, type Query } from '../index.js';

/** The rows of a command: of no known type, so any path is accepted. */
export type Rows = AsyncQuery<unknown>;

export function streamOf(source: AsyncIterable<unknown>, signal: AbortSignal): Rows {
  return from(source, { signal });
}

export function rowsOf(rows: unknown[]): Query<unknown> {
  return from(rows);
}

export function noRows(): Query<unknown> {
  return rowsOf([]);
}
