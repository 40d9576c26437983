import type { Selector } from '../../path/checks.js';
import { findTargets } from '../../path/find.js';
import { compileMatcher } from '../../path/matcher.js';
import type { Target } from '../../path/target.js';
import type { Step } from '../../plan/steps.js';
import { addWrite, applyByCopy, type Write } from '../../tree/writes.js';
import type { Callback } from '../../value/check.js';
import { callbackError } from '../../value/errors.js';
import { MASK } from '../../value/mask-text.js';
import { pathOf } from '../../value/place.js';
import type { Edit } from '../editor.js';

export type Replacer = (value: unknown, target: Target) => unknown;

/**
 * Replaces each match of a selector. With `nested`, matches inside a match go first, and the outer
 * one is given its value with those edits; without, only the outermost count.
 */
export function replaceEdit(
  selector: Selector,
  ignoreCase: boolean | undefined,
  nested: boolean,
  replace: Replacer,
): Edit {
  const matcher = compileMatcher(selector, ignoreCase);
  const withInnerEdits = ({ value, at, inner }: Target): unknown => {
    if (!inner?.length) return value;
    const writes: Write[] = [];
    for (const target of inner) {
      addWrite(
        writes,
        { ...target, at: target.at.slice(at.length) },
        replace(withInnerEdits(target), target),
      );
    }
    return applyByCopy(value, writes);
  };
  return (editor) => {
    for (const target of findTargets(editor.row, matcher, nested)) {
      editor.write(target, replace(withInnerEdits(target), target));
    }
  };
}

export function transformEdit({ selector, callback, options }: Step<'transform'>): Edit {
  return replaceEdit(selector, options.ignoreCase, true, calling(callback));
}

export function maskEdit({ selector, options }: Step<'mask'>): Edit {
  const { with: masker = MASK, ignoreCase = true } = options;
  return replaceEdit(
    selector,
    ignoreCase,
    false,
    typeof masker === 'function' ? calling(masker as Callback) : () => masker,
  );
}

function calling(callback: Callback): Replacer {
  return (value, { keys, parent }) => {
    const path = pathOf(keys);
    try {
      return callback(value, { key: keys.at(-1), path, parent });
    } catch (cause) {
      throw callbackError(cause, path);
    }
  };
}
