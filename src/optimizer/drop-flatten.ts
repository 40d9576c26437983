import type { RowKey } from '../path/checks.js';
import { isPattern } from '../path/key-reader.js';
import { comparisonsOf } from '../plan/condition.js';
import type { RunStep } from '../plan/steps.js';
import { toList } from '../value/check.js';
import { ignoresFlattening, keepsPaths } from './reads.js';

/** Drops a `flatten` whose rows nobody sees: the steps after it read only paths, until one builds rows of its own. */
export function dropFlatten(steps: readonly RunStep[]): RunStep[] {
  return steps.reduceRight<RunStep[]>(
    (after, step) =>
      step.kind === 'flatten' && keepsPaths(step) && readsOnlyPaths(after) ? after : [step, ...after],
    [],
  );
}

function readsOnlyPaths(steps: readonly RunStep[]): boolean {
  for (const [index, step] of steps.entries()) {
    if (!keysRead(step, steps[index + 1])?.every(readsTheSame)) return false;
    if (step.kind === 'aggregate' || step.kind === 'select') return true;
  }
  return false;
}

/** A pattern may list its matches in another order after flattening, which a filter alone cannot tell. */
function readsTheSame([key, inOrder]: Read): boolean {
  return ignoresFlattening(key) && !(inOrder && isPattern(key));
}

type Read = [key: RowKey, inOrder: boolean];

/** The keys that a step reads, or undefined if it sees or passes on more of the row than those. */
function keysRead(step: RunStep, next: RunStep | undefined): Read[] | undefined {
  const values = (keys: RowKey | readonly RowKey[]): Read[] => toList(keys).map((key) => [key, true]);
  switch (step.kind) {
    case 'take':
    case 'skip':
      return [];
    case 'where':
      return typeof step.condition === 'function'
        ? undefined
        : comparisonsOf(step.condition).map(({ path }) => [path, false]);
    case 'orderBy':
      return values(step.keys.map(({ key }) => key));
    case 'distinct':
      return step.key === undefined ? undefined : values(step.key);
    case 'groupBy':
      return next?.kind === 'aggregate' && next.perGroup ? values(step.key) : undefined;
    case 'aggregate':
      return values(Object.values(step.results).flatMap(({ key }) => key ?? []));
    case 'select':
      return values(
        typeof step.fields === 'string'
          ? step.fields
          : Object.values<RowKey>(step.fields as Record<string, RowKey>),
      );
    default:
      return undefined;
  }
}
