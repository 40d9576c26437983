import { MISSING } from '../../path/child.js';
import { keysOf } from '../../path/grammar.js';
import { isFilled, locate } from '../../path/locate.js';
import { REMOVE } from '../../tree/writes.js';
import { NestqError } from '../../value/errors.js';
import type { Edit } from '../editor.js';

/** All values are taken out before any is put back, so two paths can swap. */
export function renameEdit(given: Readonly<Record<string, string>>): Edit {
  const moves = Object.entries(given)
    .filter(([from, to]) => from !== to)
    .map(([from, to]) => ({
      from,
      to,
      source: keysOf(from),
      destination: keysOf(to),
    }));
  return (editor) => {
    const found = moves
      .map((move) => ({ ...move, target: locate(editor.row, move.source) }))
      .filter(({ target }) => target.value !== MISSING);
    for (const { target } of found) editor.write(target, REMOVE);
    editor.commit();
    for (const { from, to, destination, target } of found) {
      const place = locate(editor.row, destination);
      if (isFilled(place)) {
        throw new NestqError(
          'KEY_COLLISION',
          `${from} cannot move to ${to}, which holds a value. Omit that one first.`,
          { path: to },
        );
      }
      editor.write(place, target.value);
    }
  };
}
