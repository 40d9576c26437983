import { enableMapSet, enablePatches, Immer, isDraft } from 'immer';
import { applyByCopy, openCopy, performWrites, type Opener, type Write } from '../tree/writes.js';
import { isContainer, isObject, owns, type PlainObject } from '../value/kinds.js';
import type { Key } from '../value/place.js';
import type { PatchListener } from './run.js';

let privateImmer: Immer | undefined;

/** Runs a recipe on a draft of the row, without freezing anything. */
export function produce(
  row: unknown,
  recipe: (draft: unknown) => unknown,
  onPatches?: PatchListener,
): unknown {
  if (onPatches) enablePatches();
  privateImmer ??= new Immer({ autoFreeze: false });
  return privateImmer.produce(row, recipe, onPatches);
}

/** Immer throws when a recipe so much as reads a Map or a Set, unless this plugin is on. */
export function allowCollections(): void {
  enableMapSet();
}

/** Gives the row with the writes made. The draft is touched along their paths and nowhere else. */
export function applyWrites(row: unknown, writes: readonly Write[], onPatches?: PatchListener): unknown {
  if (writes.length === 0) return row;
  if (writes.every((write) => fitsDraft(row, write.at))) {
    let copies: Set<unknown> | undefined;
    // Immer drafts neither a parent that is new, nor what a getter makes afresh.
    const open: Opener = (parent, at, depth) => {
      const child = (parent as PlainObject)[at[depth] as Key];
      return isDraft(child) ? (child as object) : openCopy(parent, at, depth, (copies ??= new Set()));
    };
    return produce(row, (draft) => performWrites(draft as object, writes, open), onPatches);
  }
  const edited = applyByCopy(row, writes);
  onPatches?.([{ op: 'replace', path: [], value: edited }], [{ op: 'replace', path: [], value: row }]);
  return edited;
}

/**
 * A draft hands out a class instance as it is, so a write there would change the input. It cannot
 * write `__proto__`, and `applyPatches` refuses paths through `constructor`.
 */
function fitsDraft(row: unknown, at: readonly Key[]): boolean {
  if (at.length === 0 || !isContainer(row)) return false;
  let parent: unknown = row;
  for (let depth = 0; depth < at.length; depth++) {
    const key = at[depth] as Key;
    if (key === '__proto__' || key === 'constructor') return false;
    if (depth === at.length - 1 || !isObject(parent)) continue;
    parent = owns(parent, key) ? (parent as PlainObject)[key] : undefined;
    if (isObject(parent) && !isContainer(parent)) return false;
  }
  return true;
}
