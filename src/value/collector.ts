/** Folds rows, one at a time, into a result. */
export interface Collector<Result> {
  add(row: unknown): void;
  finish(): Result;
}
