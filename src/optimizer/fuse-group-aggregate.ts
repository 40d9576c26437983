import type { RunStep } from '../plan/steps.js';

/** Totals each group as its rows arrive, so that no row is kept. */
export function fuseGroupAggregate(steps: readonly RunStep[]): RunStep[] {
  const result: RunStep[] = [];
  for (const step of steps) {
    const last = result.at(-1);
    if (step.kind === 'aggregate' && step.perGroup && last?.kind === 'groupBy') {
      result[result.length - 1] = { kind: 'groupAggregate', groupBy: last, aggregate: step };
    } else {
      result.push(step);
    }
  }
  return result;
}
