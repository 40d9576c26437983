import { diagnose } from './diagnose.js';
import { Fault } from './fault.js';
import type { Output } from './output.js';
import { parseRecord } from './shortcuts.js';
import type { Reading, TextWindow, Token } from './text-window.js';

const STRAY_COMMA = 'a comma stands between top-level values. Remove it, or put [ and ] around them all.';

/**
 * Reports a bad top-level record and moves to where the next one starts. If its brackets balance, that
 * is its end. If not, the layout decides: the record is one line of NDJSON, or is spread over several.
 */
export function* skipRecord(window: TextWindow, output: Output, token: Token, inLines: boolean): Reading {
  const start = window.locate();
  const { text, ending } = token;
  if (ending === 'whole') {
    output.skip(
      text === ','
        ? new Fault('INVALID_JSON', STRAY_COMMA, start)
        : diagnose(token, start, window.maxRecordSize),
    );
    window.at += text.length;
    // After a stray word, or a log line's `[tag]`, the rest of the line is no better.
    if (!text.startsWith('{')) yield* window.skipLine();
    return;
  }

  const lineEnd = text.search(/[\r\n]/);
  const rest = lineEnd < 0 ? '' : text.slice(lineEnd);
  if (rest.trim() === '' || startsRecord(rest, start.column, inLines)) {
    const line: Token = rest.trim() === '' ? token : { text: text.slice(0, lineEnd), ending: 'open' };
    output.skip(diagnose(line, start, window.maxRecordSize));
    yield* window.skipLine();
    return;
  }

  output.skip(diagnose(token, start, window.maxRecordSize));
  // The scanner's last character may be the bracket that opens the next record.
  window.at += ending === 'open' ? text.length : text.length - 1;
  for (let char = yield* window.peek(); char !== ''; char = yield* window.peek()) {
    const isOutermost = window.locate().column <= start.column;
    if (isOutermost && (char === '{' || char === '[')) return;
    if (isOutermost && (char === '}' || char === ']')) {
      window.at++;
      return;
    }
    yield* window.skipLine();
  }
}

/** What follows a top-level scalar and shows that it is no record: `404 not found`, or the tail `"a":1}`. */
export function* strayAfterScalar(window: TextWindow): Reading<Token | undefined> {
  let char = yield* window.current();
  for (; char === ' ' || char === '\t'; char = yield* window.current()) window.at++;
  if ('\r\n{["\x1e\ufeff'.includes(char)) return undefined;
  const token = yield* window.token();
  return token.ending === 'large' || parseRecord(token.text) === undefined ? token : undefined;
}

/** Whether the next line of `rest`, which starts with a line break, is a record of its own. */
function startsRecord(rest: string, column: number, inLines: boolean): boolean {
  const first = rest.search(/\S/);
  const indent = first - 1 - Math.max(rest.lastIndexOf('\n', first), rest.lastIndexOf('\r', first));
  const [line = ''] = rest.slice(first).split(/[\r\n]/, 1);
  const isValue = /^[{[]/.test(line) && !line.trimEnd().endsWith(',');
  return inLines ? indent < column || isValue : indent < column && isValue;
}
