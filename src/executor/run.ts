import type { Patch } from 'immer';
import { callbackError, NestqError } from '../value/errors.js';
import { kindName, preview } from '../value/kinds.js';

/** Passes a row on, and says whether more are wanted. */
export type Emit = (row: unknown) => boolean;

/** A step at work. It is fed rows and knows nothing of their source, so one operator serves both drivers. */
export interface Operator {
  readonly push: Emit;
  /** The rows that it held back, asked for once its input has ended. */
  readonly flush?: () => Iterable<unknown>;
}

/** Receives the patches of one edit to the current row. */
export type PatchListener = (patches: Patch[], inverse: Patch[]) => void;

/** What the operators of one run share. */
export class Run {
  /** The index of the row in flight; undefined while a step works on all its rows at once. */
  row: number | undefined;

  constructor(
    /** Set when the plan has a `mask`: any value might be one that it hides, so messages quote none. */
    readonly hidesValues: boolean,
    readonly signal?: AbortSignal | undefined,
    readonly onPatches?: PatchListener | undefined,
  ) {}

  quote(value: unknown): string {
    return this.hidesValues ? kindName(value) : preview(value);
  }

  /** The error with its step and row. The innermost step names itself first, and those upstream pass it on. */
  place(thrown: unknown, step: string): NestqError {
    const error = thrown instanceof NestqError ? thrown : callbackError(thrown);
    if (error.step !== undefined) return error;
    const { code, path, file, line, cause } = error;
    const where = this.row === undefined ? step : `${step}, row ${this.row}`;
    const reason =
      code === 'CALLBACK' && cause instanceof Error && !this.hidesValues ? ` (${cause.message})` : '';
    return new NestqError(code, `${where}: ${error.message}${reason}`, {
      path,
      file,
      line,
      cause,
      step,
      row: this.row,
    });
  }
}

/** The operator that gives one row for each. */
export function mapping(convert: (row: unknown) => unknown, emit: Emit): Operator {
  return { push: (row) => emit(convert(row)) };
}

/** The operator that keeps some rows. */
export function filtering(test: (row: unknown) => unknown, emit: Emit): Operator {
  return { push: (row) => !test(row) || emit(row) };
}

/** The operator that gives any number of rows for each. */
export function expanding(expand: (row: unknown) => Iterable<unknown>, emit: Emit): Operator {
  return {
    push(row) {
      for (const item of expand(row)) if (!emit(item)) return false;
      return true;
    },
  };
}

/** The operator that needs its whole input before it gives a row. */
export function holding(add: (row: unknown) => unknown, flush: () => Iterable<unknown>): Operator {
  return {
    push(row) {
      add(row);
      return true;
    },
    flush,
  };
}
