import type { Location } from '../path/locate.js';
import { addWrite, type Write } from '../tree/writes.js';
import { applyWrites } from './drafts.js';
import type { PatchListener } from './run.js';

/** An edit finds its targets on `editor.row`, the plain value, and writes them through the editor. */
export type Edit = (editor: Editor) => void;

/** Gathers the writes to one row, so that they share a draft, and so that a row without any needs none. */
export class Editor {
  writes: Write[] = [];

  constructor(
    /** The row as of the last commit. */
    public row: unknown,
    readonly onPatches?: PatchListener | undefined,
  ) {}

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
      this.writes = [];
    }
    return this.row;
  }
}
