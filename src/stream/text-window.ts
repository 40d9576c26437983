import type { Place } from './fault.js';
import { isSpace, Scanner, type Ending } from './scanner.js';

/** Work that pauses whenever it has used up the text. It is resumed after each `feed`. */
export type Reading<Result = void> = Generator<void, Result, void>;

/** The text of one value, or as much of it as was read before giving up. `open`: the input ended first. */
export interface Token {
  readonly text: string;
  readonly ending: Ending | 'large';
}

/** The part of the input that is in memory, a position in it, and the line count of all that went before. */
export class TextWindow {
  text = '';
  at = 0;
  /** How many pieces have been fed. */
  pieces = 0;
  private incoming = '';
  /** The pieces of a value that has not ended yet, from the position on. */
  private parts: string[] = [];
  private ended = false;
  private line = 1;
  private column = 1;
  private afterCr = false;
  /** The index in `text` that `line` and `column` describe. */
  private counted = 0;

  constructor(readonly maxRecordSize: number) {}

  /** Empty text ends the input. */
  feed(text: string): void {
    this.incoming = text;
    this.ended = text === '';
    this.pieces++;
  }

  /** The character at the position, or `''` at the end of the input. */
  *current(): Reading<string> {
    if (this.at === this.text.length && !this.ended) {
      yield;
      this.slide(this.incoming);
    }
    return this.text.charAt(this.at);
  }

  /** Moves past white space and gives the character there. */
  *peek(): Reading<string> {
    for (;;) {
      const { text } = this;
      while (this.at < text.length && isSpace(text.charCodeAt(this.at))) this.at++;
      if (this.at < text.length) return text.charAt(this.at);
      if ((yield* this.current()) === '') return '';
    }
  }

  /** Brings the value that starts at the position into the window. The position stays. */
  *token(): Reading<Token> {
    const scanner = new Scanner(this.text.charAt(this.at));
    const limit = this.maxRecordSize + 1;
    let length = scanner.scan(this.text, this.at, Math.min(this.text.length, this.at + limit)) - this.at;
    if (scanner.ending === 'open') {
      const parts = (this.parts = [this.text.slice(this.at)]);
      while (scanner.ending === 'open' && length < limit && !this.ended) {
        yield;
        parts.push(this.incoming);
        length += scanner.scan(this.incoming, 0, Math.min(this.incoming.length, limit - length));
      }
      if (parts.length > 1) this.slide(parts.join(''));
      this.parts = [];
    }
    const text = this.text.slice(this.at, this.at + (length || 1));
    return { text, ending: length === limit ? 'large' : scanner.ending };
  }

  /** Moves to the end of the line. */
  *skipLine(): Reading {
    while (!'\r\n'.includes(yield* this.current())) {
      const found = this.text.slice(this.at).search(/[\r\n]/);
      this.at = found < 0 ? this.text.length : this.at + found;
    }
  }

  /** The place of the position. */
  locate(): Place {
    const passed = this.text.slice(this.counted, this.at);
    if (passed) {
      const end = advance({ line: this.line, column: this.column }, passed, this.afterCr);
      this.line = end.line;
      this.column = end.column;
      this.afterCr = passed.endsWith('\r');
      this.counted = this.at;
    }
    return { line: this.line, column: this.column };
  }

  /** The place after all the text that has been fed. */
  locateEnd(): Place {
    return advance(this.locate(), this.parts.join(''), this.afterCr);
  }

  /** Drops what lies before the position. `text` takes the place of the rest. */
  private slide(text: string): void {
    this.locate();
    this.text = text;
    this.at = this.counted = 0;
  }
}

/** The place after `text`, which starts at `start`. LF, CRLF and a lone CR each end a line. */
export function advance(start: Place, text: string, afterCr = false): Place {
  let { line } = start;
  let lastBreak = -1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    if (at > 0 ? text[at - 1] !== '\r' : !afterCr) line++;
    lastBreak = at;
  }
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    line++;
    lastBreak = Math.max(lastBreak, at);
  }
  return { line, column: lastBreak < 0 ? start.column + text.length : text.length - lastBreak };
}
