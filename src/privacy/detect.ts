import { isNumeric } from '../value/kinds.js';
import type { Key } from '../value/place.js';
import type { PiiCategory } from './categories.js';
import { detectByKey, keyWords } from './detect-by-key.js';
import { findSpans, TEXT_RULES } from './text-rules.js';

export interface Finding {
  category: PiiCategory;
  confidence: number;
}

const LOOKALIKE_CONFIDENCE = 0.3;

/** No pattern matches a shorter text. */
const SHORTEST_MATCH = 5;

/** The surest finding at or above the threshold. `path` is built on demand, so it is seldom read. */
export function detect(
  value: unknown,
  place: { key: Key; path?: string },
  categories: readonly PiiCategory[],
  threshold: number,
): Finding | undefined {
  let best = detectByKey(place, value, categories, threshold);
  // The only thing that a number can show by itself is a card number, which has 13 digits or more.
  const text = typeof value === 'string' ? value : isNumeric(value) && value >= 1e12 ? String(value) : '';
  if (text.length < SHORTEST_MATCH) return best;

  for (const rule of TEXT_RULES) {
    const { category, lookalikes } = rule;
    if (rule.confidence < threshold || rule.confidence <= (best?.confidence ?? 0)) continue;
    if (!categories.includes(category) || findSpans(rule, text, 1).length === 0) continue;
    const confidence = lookalikes?.test(keyWords(place.path ?? place.key))
      ? LOOKALIKE_CONFIDENCE
      : rule.confidence;
    if (confidence >= threshold && confidence > (best?.confidence ?? 0)) best = { category, confidence };
  }
  return best;
}
