import type { Location } from '../path/locate.js';
import { addWrite, type Write } from '../tree/writes.js';
import { applyWrites } from './drafts.js';
import type { PatchListener } from './run.js';

/** An edit finds its targets on `editor.row`, the plain value, and writes them through the editor. */
export type Edit = (editor: Editor) => void;

/** Gathers the writes to one row, so that they share a draft, and so that a row without any needs none. */
export class Editor {
  readonly writes: Write[] = [];
  /** The row as of the last commit. */
  row: unknown;

  constructor(readonly onPatches?: PatchListener | undefined) {}

  /** Turns to a row. One editor serves a whole run. */
  open(row: unknown): void {
    this.row = row;
    this.discard();
  }

  /** Popping keeps the array's storage for the next row. */
  private discard(): void {
    while (this.writes.pop());
  }

  write(target: Location, value: unknown): void {
    addWrite(this.writes, target, value);
  }

  /** For an edit that builds the new row itself. */
  replaceRow(value: unknown): void {
    if (!Object.is(value, this.row)) this.writes.push({ at: [], value });
  }

  commit(): unknown {
    if (this.writes.length > 0) {
      this.row = applyWrites(this.row, this.writes, this.onPatches);
      this.discard();
    }
    return this.row;
  }
}
