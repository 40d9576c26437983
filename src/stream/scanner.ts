import { MAX_DEPTH } from '../value/trail.js';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

export function isSpace(code: number): boolean {
  return code === SPACE || code === LF || code === CR || code === TAB;
}

/** `broken`: the text cannot go on this way, so the value's end cannot be found. `open`: it has not ended yet. */
export type Ending = 'whole' | 'broken' | 'deep' | 'open';

/**
 * Finds where one value ends, over any number of pieces of text. It follows strings and brackets only,
 * and leaves the rest of the grammar to `JSON.parse`.
 */
export class Scanner {
  ending: Ending = 'open';
  private readonly closers: number[] = [];
  private previous = COLON;
  private inString = false;
  private escaped = false;
  private readonly isBare: boolean;

  constructor(first: string) {
    this.isBare = !'{["'.includes(first);
  }

  /** Returns the index after the last character that it took. */
  scan(text: string, from: number, to: number): number {
    if (this.isBare) return this.scanBare(text, from, to);
    const { closers } = this;
    let { previous, inString, escaped } = this;
    for (let at = from; at < to;) {
      const code = text.charCodeAt(at++);
      if (inString) {
        if (code === LF || code === CR) return this.stop('broken', at);
        if (escaped) escaped = false;
        else if (code === BACKSLASH) escaped = true;
        else if (code === QUOTE) {
          inString = false;
          if (closers.length === 0) return this.stop('whole', at);
        }
      } else if (code > SPACE) {
        if (code === QUOTE) inString = true;
        else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
          const isItem = previous === OPEN_ARRAY || (previous === COMMA && closers.at(-1) === CLOSE_ARRAY);
          if (previous !== COLON && !isItem) return this.stop('broken', at);
          if (closers.push(code === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT) > MAX_DEPTH)
            return this.stop('deep', at);
        } else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
          if (closers.pop() !== code) return this.stop('broken', at);
          if (closers.length === 0) return this.stop('whole', at);
        }
        previous = code;
      }
    }
    this.previous = previous;
    this.inString = inString;
    this.escaped = escaped;
    return to;
  }

  /** A number, a literal or a stray word runs up to the next space or punctuation. */
  private scanBare(text: string, from: number, to: number): number {
    for (let at = from; at < to; at++) {
      if (' \t\r\n,:[]{}"\x1e\ufeff'.includes(text.charAt(at))) return this.stop('whole', at);
    }
    return to;
  }

  private stop(ending: Ending, at: number): number {
    this.ending = ending;
    return at;
  }
}
