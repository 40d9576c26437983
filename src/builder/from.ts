import { createQuery } from './create-query.js';

export function from(data: unknown, options?: unknown): object {
  return createQuery(data, options);
}
