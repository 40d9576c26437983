/**
 * A word is a run of capitals that no small letter follows (`HTTP`), or at most one capital and the
 * small letters after it. Digits, accents and letters without case continue the word before them.
 */
const WORD = /\p{Lu}\p{M}*(?:(?:\p{Lu}\p{M}*)+(?![\p{Ll}\p{M}]))?[^\p{Lu}\s_.-]*|[^\p{Lu}\s_.-]+/gu;

/**
 * Splits a key at `_`, `-`, `.` and white space, and where the case changes: `getHTTPResponse` gives
 * `get`, `HTTP`, `Response`; `line2_text` gives `line2`, `text`. Other signs (`$`, `@`, `+`) stay in their word.
 */
export function splitWords(key: string): string[] {
  return key.match(WORD) ?? [];
}

/** Upper-cases the first character and leaves the rest. */
export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
