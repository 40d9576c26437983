import { distance } from 'fastest-levenshtein';

/** A mistake in the command line. */
export class UsageError extends Error {}

/** The candidate that is fewest edits away, case aside. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** Returns `word` if it is one of the choices. `what` names it in the error. */
export function choose<Choice extends string>(
  word: string,
  choices: readonly Choice[],
  what: string,
): Choice {
  if (choices.includes(word as Choice)) return word as Choice;
  throw new UsageError(`${JSON.stringify(word)} is not ${what}. Use one of: ${choices.join(', ')}.`);
}

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new UsageError(`${JSON.stringify(text)} is not a whole number.`);
}

/** Runs `read`, and makes what it throws a mistake in that flag. */
export function inFlag<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    // The flag stands in for the method that the library's messages start with.
    const message = (error as Error).message
      .replace(/^readJson: options\.\w+/, 'the value')
      .replace(/^[a-z]\w+: /, '');
    throw new UsageError(`--${name}: ${message}`);
  }
}
