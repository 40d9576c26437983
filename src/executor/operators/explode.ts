import { keysOf } from '../../path/grammar.js';
import { isFilled, locate } from '../../path/locate.js';
import type { Step } from '../../plan/steps.js';
import { addWrite, applyByCopy, type Write } from '../../tree/writes.js';
import { toList } from '../../value/check.js';
import { isArray } from '../../value/kinds.js';
import { expanding, type Emit, type Operator } from '../run.js';

export function explode(step: Step<'explode'>, emit: Emit): Operator {
  const paths = toList(step.paths).map((path) => keysOf(path));
  const least = step.options.keepEmpty === false ? 0 : 1;
  return expanding(function* (row) {
    const columns = paths
      .map((keys) => locate(row, keys))
      .filter(isFilled)
      .map((target) => ({ target, items: isArray(target.value) ? target.value : [target.value] }));
    const count = Math.max(least, ...columns.map(({ items }) => items.length));
    for (let index = 0; index < count; index++) {
      const writes: Write[] = [];
      for (const { target, items } of columns) addWrite(writes, target, items[index]);
      yield applyByCopy(row, writes);
    }
  }, emit);
}
