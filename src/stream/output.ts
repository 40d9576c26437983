import type { Fault } from './fault.js';

/** What the splitter has found and the reader has not yet taken: runs of rows, and the faults between them. */
export class Output {
  /** Where rows go. */
  rows: unknown[] = [];
  /** Whether the rows are the items of an array that may yet turn out to be one row of NDJSON. */
  holding = false;
  private found: (unknown[] | Fault)[] = [];

  hold(): void {
    this.endRun();
    this.holding = true;
  }

  release(): void {
    this.holding = false;
  }

  releaseAsOneRow(): void {
    this.rows = [this.rows];
    this.release();
  }

  skip(fault: Fault): void {
    this.release();
    this.endRun();
    this.found.push(fault);
  }

  take(): (unknown[] | Fault)[] {
    if (!this.holding) this.endRun();
    return this.found.splice(0);
  }

  private endRun(): void {
    if (this.rows.length === 0) return;
    this.found.push(this.rows);
    this.rows = [];
  }
}
