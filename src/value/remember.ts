const CAPACITY = 10_000;
const LONGEST_KEY = 256;

/** Caches a pure function of text. The cache is bounded: when it is full it starts afresh, and long texts stay out. */
export function remember<Result>(compute: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    let result = known.get(text);
    if (result === undefined && !known.has(text)) {
      result = compute(text);
      if (known.size >= CAPACITY) known.clear();
      if (text.length <= LONGEST_KEY) known.set(text, result);
    }
    return result as Result;
  };
}
