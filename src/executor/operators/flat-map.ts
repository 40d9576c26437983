import type { Step } from '../../plan/steps.js';
import { isIterable } from '../../value/sources.js';
import { guard } from '../../value/callbacks.js';
import { NestqError } from '../../value/errors.js';
import { kindName } from '../../value/kinds.js';
import { expanding, type Emit, type Operator } from '../operator-kinds.js';

export function flatMap(step: Step<'flatMap'>, emit: Emit): Operator {
  const expand = guard<unknown, unknown>(step.callback);
  return expanding((row) => {
    const rows = expand(row);
    if (isIterable(rows)) return rows;
    throw new NestqError(
      'TYPE_MISMATCH',
      `The callback returned ${kindName(rows)}. Return an array or another iterable, [] for no rows.`,
    );
  }, emit);
}
