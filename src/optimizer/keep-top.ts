import { isEdit, type RunStep } from '../plan/steps.js';

/** Tells a sort how many rows the `skip` and `take` after it can use, so that it need not hold the rest. */
export function keepTop(steps: readonly RunStep[]): RunStep[] {
  return steps.map((step, index) => {
    if (step.kind !== 'orderBy') return step;
    const count = rowsNeeded(steps.slice(index + 1));
    return count === Infinity ? step : { kind: 'top', orderBy: step, count };
  });
}

function rowsNeeded(steps: readonly RunStep[]): number {
  let skipped = 0;
  for (const step of steps) {
    if (step.kind === 'take') return skipped + step.count;
    if (step.kind === 'skip') skipped += step.count;
    // These give one row for each, so the `take` ends the run at the same row.
    else if (!isEdit(step) && !['map', 'select', 'flatten', 'unflatten', 'validate'].includes(step.kind))
      break;
  }
  return Infinity;
}
