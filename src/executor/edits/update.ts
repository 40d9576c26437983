import { isDraftable } from 'immer';
import { someLeaf } from '../../tree/leaves.js';
import type { Callback } from '../../value/check.js';
import { guard, NestqError } from '../../value/errors.js';
import { notEditable } from '../../value/instances.js';
import { isContainer, isObject, kindName } from '../../value/kinds.js';
import { allowCollections, produce } from '../drafts.js';
import type { Edit } from '../editor.js';
import { snapshot } from './snapshot.js';

export function updateEdit(given: Callback): Edit {
  allowCollections();
  const call = guard<unknown, unknown>(given);
  const recipe = (draft: unknown): unknown => {
    const result = call(draft);
    if (result instanceof Promise) {
      result.catch(() => undefined);
      throw new NestqError(
        'TYPE_MISMATCH',
        'The recipe is async, and steps are not. Await what it needs beforehand.',
      );
    }
    return result;
  };

  return (editor) => {
    if (Object(editor.row) === editor.row && !isDraftable(editor.row)) {
      throw notEditable('', `Immer cannot draft ${kindName(editor.row)}`);
    }
    // Immer hands a Date or a class instance to the recipe as it is, where a write would change the input.
    const watched: [path: string, restore: () => boolean][] = [];
    someLeaf(editor.row, (leaf, trail, depth) => {
      if (isObject(leaf) && !isContainer(leaf)) watched.push([trail.path(depth), snapshot(leaf)]);
    });
    let changed: string | undefined;
    try {
      editor.row = produce(editor.commit(), recipe, editor.onPatches);
    } finally {
      for (const [path, restore] of watched) if (restore()) changed ??= path;
    }
    if (changed !== undefined) {
      throw notEditable(
        changed,
        'a recipe cannot change a Date or class instance in place, though set and transform can',
      );
    }
  };
}
