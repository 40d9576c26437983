import type { PathSegment } from '../path/grammar.js';
import type { Key } from '../value/place.js';
import { MAX_DEPTH } from '../value/trail.js';
import { CUT_OFF, diagnose, tooDeep, TRAILING_COMMA, unexpected } from './diagnose.js';
import { Fault } from './fault.js';
import { COLON, commaOr, KEY, VALUE } from './find-mistake.js';
import type { Output } from './output.js';
import { skipRecord, strayAfterScalar } from './recover.js';
import { Route } from './route.js';
import { parseRecord, readItems, readLines } from './shortcuts.js';
import type { Reading, TextWindow } from './text-window.js';

/** A first line longer than this is not held back to see whether it is one row of NDJSON. */
const HELD_SIZE = 1_000_000;

/**
 * Walks the text around the records: the top level, the way to `at`, and the array of rows. A fault that
 * it can get past goes to the output; one that leaves the rest unreadable is thrown.
 */
export class Splitter {
  private readonly route: Route;
  /** Whether a top-level array gives its items. The first value decides. */
  private opensArrays: boolean | undefined;
  /** Whether the last top-level record took one line. */
  private inLines = false;
  /** The line of a first array that is, or may be, a row of NDJSON. */
  private heldLine: number | undefined;
  /** A shortcut is tried once for each piece of text, so that wrong guesses cost little. */
  private triedPiece = 0;

  constructor(
    private readonly window: TextWindow,
    private readonly output: Output,
    private readonly at: readonly PathSegment[] | undefined,
  ) {
    this.route = new Route(at ?? []);
  }

  *run(): Reading {
    const { window, output } = this;
    try {
      for (let char = yield* window.peek(); char !== ''; char = yield* window.peek()) {
        // Joined files keep their byte-order marks, and RFC 7464 starts each record with a separator.
        if (char === '\ufeff' || char === '\x1e') window.at++;
        else yield* this.topLevel(char);
      }
    } catch (error) {
      // Nothing follows a cut, so nothing more is lost by skipping it.
      if (!(error instanceof Fault) || error.message !== CUT_OFF) throw error;
      output.skip(error);
    }
    output.release();
    this.route.checkFound();
  }

  private *topLevel(char: string): Reading {
    const { window, output } = this;
    if (this.heldLine !== undefined) this.settleFirstLine();
    if (this.at ? char === '{' || char === '[' : char === '[' && this.opensArrays !== false) {
      return yield* this.value(char, 0, 0);
    }
    if (this.inLines && !this.at && !this.opensArrays && this.mayGuess())
      return readLines(window, output.rows);

    const token = yield* window.token();
    const row = token.ending === 'large' ? undefined : parseRecord(token.text);
    if (row === undefined) return yield* skipRecord(window, output, token, this.inLines);
    window.at += token.text.length;
    const stray = char === '{' || char === '[' ? undefined : yield* strayAfterScalar(window);
    if (stray) return yield* skipRecord(window, output, stray, this.inLines);
    this.inLines = !token.text.includes('\n') && !token.text.includes('\r');
    this.opensArrays ??= false;
    if (this.route.arrive(0)) output.rows.push(row);
  }

  /** More follows a first line that is an array, so the text is NDJSON and that array was its first row. */
  private settleFirstLine(): void {
    if (!this.output.holding) {
      const problem = `more follows an array of over ${HELD_SIZE} characters, whose items were read as the rows. Put all the arrays in one outer array.`;
      throw new Fault('INVALID_JSON', problem, this.window.locate());
    }
    this.output.releaseAsOneRow();
    this.heldLine = undefined;
    this.opensArrays = false;
    this.inLines = true;
  }

  private *value(char: string, level: number, depth: number): Reading {
    const holdsRows = this.route.arrive(level);
    if (holdsRows && char === '[') return yield* this.rows();
    if (holdsRows || (char !== '{' && char !== '[')) {
      const value = yield* this.record();
      if (holdsRows && value != null) this.output.rows.push(value);
      return;
    }
    if (depth >= MAX_DEPTH) throw tooDeep(this.window.locate());
    const closer = char === '{' ? '}' : ']';
    this.window.at++;
    for (let index = 0; yield* this.hasChild(closer, index === 0); index++) {
      const key: Key = char === '{' ? yield* this.key() : index;
      yield* this.value(yield* this.window.peek(), this.route.childLevel(level, key), depth + 1);
    }
  }

  private *rows(): Reading {
    const { window, output } = this;
    const { line } = window.locate();
    window.at++;
    const isDoubtful = !this.at && this.opensArrays === undefined && (yield* window.peek()) !== '{';
    if (isDoubtful) {
      this.heldLine = line;
      output.hold();
    }
    this.opensArrays = true;
    for (let first = true; yield* this.hasChild(']', first); first = false) {
      if (this.heldLine !== undefined) this.reviewHold();
      if (!output.holding && this.mayGuess() && readItems(window, output.rows)) continue;
      const row = yield* this.record();
      if (row !== undefined) {
        output.rows.push(row);
      } else if (first && isDoubtful && (yield* window.peek()) !== ',') {
        // It was no array, but a line like `[INFO] starting`.
        this.opensArrays = undefined;
        return yield* window.skipLine();
      }
    }
    if (this.heldLine !== undefined) this.reviewHold();
  }

  private reviewHold(): void {
    const { line, column } = this.window.locate();
    if (line !== this.heldLine) this.heldLine = undefined;
    if (this.heldLine === undefined || column > HELD_SIZE) this.output.release();
  }

  /** Moves to the start of a container's next child, or past its closing bracket. */
  private *hasChild(closer: string, isFirst: boolean): Reading<boolean> {
    const { window } = this;
    let char = yield* window.peek();
    if (!isFirst && char !== closer) {
      if (char !== ',') yield* this.fail(commaOr(closer));
      const comma = window.locate();
      window.at++;
      char = yield* window.peek();
      if (char === closer) this.skip(new Fault('INVALID_JSON', TRAILING_COMMA, comma));
    }
    if (char === closer) window.at++;
    return char !== closer;
  }

  private *key(): Reading<string> {
    if ((yield* this.window.peek()) !== '"') yield* this.fail(KEY);
    const key = yield* this.record();
    if ((yield* this.window.peek()) !== ':') yield* this.fail(COLON);
    this.window.at++;
    return String(key);
  }

  /** Reads one value inside a container. Undefined means that it was bad, and has been skipped. */
  private *record(): Reading<unknown> {
    const { window } = this;
    if (!/[-+.\w"{[]/.test(window.text.charAt(window.at))) yield* this.fail(VALUE);
    const token = yield* window.token();
    // A number that the input ends in may have lost digits, so an open token is never parsed.
    const value = token.ending === 'whole' ? parseRecord(token.text) : undefined;
    if (value === undefined) {
      const fault = diagnose(token, window.locate(), window.maxRecordSize);
      if (token.ending !== 'whole') throw fault;
      this.skip(fault);
    }
    window.at += token.text.length;
    return value;
  }

  private skip(fault: Fault): void {
    this.heldLine = undefined;
    this.output.skip(fault);
  }

  private *fail(expected: string): Reading<never> {
    const { window } = this;
    if ((yield* window.peek()) === '') throw new Fault('INVALID_JSON', CUT_OFF, window.locate());
    const text = /["{[]/.test(window.text.charAt(window.at)) ? '' : (yield* window.token()).text;
    throw unexpected(text, expected, window.locate());
  }

  private mayGuess(): boolean {
    const isNew = this.triedPiece !== this.window.pieces;
    this.triedPiece = this.window.pieces;
    return isNew;
  }
}
