import type { Step } from '../../plan/steps.js';
import { guard, NestqError } from '../../value/errors.js';
import { isObject, kindName } from '../../value/kinds.js';
import { expanding, type Emit, type Operator } from '../run.js';

export function flatMap(step: Step<'flatMap'>, emit: Emit): Operator {
  const expand = guard<unknown, unknown>(step.callback);
  return expanding((row) => {
    const rows = expand(row);
    if (isObject(rows) && Symbol.iterator in rows) return rows as Iterable<unknown>;
    throw new NestqError(
      'TYPE_MISMATCH',
      `The callback returned ${kindName(rows)}. Return an array or another iterable, [] for no rows.`,
    );
  }, emit);
}
