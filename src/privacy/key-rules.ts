import { isArray, isBlank, isContainer, isDate, isNumeric, isObject } from '../value/kinds.js';
import type { Key } from '../value/place.js';
import { splitWords } from '../value/words.js';
import type { PiiCategory } from './categories.js';

interface KeyRule {
  readonly category: PiiCategory;
  /** Matches the end of a key, written as lower-case words with spaces between them. */
  readonly name: RegExp;
  /** Whether a scalar could be such data: `max_tokens: 100` and `mobile: 'ios'` are not. */
  readonly fits: (value: string | number | bigint) => boolean;
  /** For a name with everyday meanings, such as `card`, which says nothing about an object. */
  readonly scalarsOnly?: true;
}

const RULES: readonly KeyRule[] = [
  {
    category: 'apiKey',
    name: /(?:api|access|secret|private|signing|encryption|master|license|subscription|account) ?keys?$/,
    fits: () => true,
  },
  {
    category: 'password',
    name: /(?:pass ?(?:word|phrase|code)|passwd|secret|credential|\b(?:pwd|pw|pin|otp|totp))s?$/,
    fits: () => true,
  },
  { category: 'password', name: /\bpass$/, fits: isText, scalarsOnly: true },
  {
    category: 'token',
    name: /(?:tokens?|authorization|\b(?:jwt|bearer|cookies?|session ?id))$/,
    fits: isText,
  },
  { category: 'token', name: /\bauth$/, fits: isText, scalarsOnly: true },
  { category: 'token', name: /token$/, fits: (value) => hasDigits(value, 6), scalarsOnly: true },
  { category: 'email', name: /(?:e ?|\b)mails?$/, fits: isText },
  { category: 'phone', name: /phones?$/, fits: (value) => hasDigits(value, 6) },
  {
    category: 'phone',
    name: /\b(?:mobile|cell|tel|fax|msisdn)$/,
    fits: (value) => hasDigits(value, 7),
    scalarsOnly: true,
  },
  {
    category: 'creditCard',
    name: /(?:(?:credit|debit) ?cards?|\b(?:cvv|cvc))$/,
    fits: (value) => hasDigits(value, 3),
  },
  {
    category: 'creditCard',
    name: /(?:card|\b(?:cc|pan))$/,
    fits: (value) => hasDigits(value, 12),
    scalarsOnly: true,
  },
  { category: 'ssn', name: /(?:\bssn|social ?security)s?$/, fits: (value) => hasDigits(value, 4) },
  { category: 'ipAddress', name: /(?:\bip(?: ?v[46]?)?s?|forwarded for)$/, fits: isText },
];

/** Last words that leave the meaning to the word before: `phone_number`, `password_hash`, `email_2`. */
const QUALIFIER =
  /(?:\d+|address(?:es)?|numbers?| (?:addr|num|no|code|value|hash|digest|salt|plain|raw|text|string|header|list|base|confirm|confirmation|old|new|home|work|primary|secondary|live|prod|test|dev))$/;

/** What a permission or a `fetch` option says about `secrets`, `emails` or `credentials`. */
const SETTING = /^(?:read|write|none|include|omit|same-origin)$/;

/** Only the end of a key decides, so a huge key costs no more than a long one. */
const KEY_TAIL = 100;
const CACHE_SIZE = 10_000;

interface KeyReading {
  readonly words: string;
  readonly rules: readonly { readonly rule: KeyRule; readonly confidence: number }[];
}

const readings = /* @__PURE__ */ new Map<string, KeyReading>();

/** The words of a key or path in lower case, without qualifiers and indexes at the end. */
export function keyWords(key: Key): string {
  return readKey(key).words;
}

/** The category that a key names, if the value could be of it. */
export function detectByKey(
  key: Key,
  value: unknown,
  categories: readonly PiiCategory[],
  threshold: number,
): { category: PiiCategory; confidence: number } | undefined {
  if (typeof key === 'number') return undefined;
  const { words, rules } = readKey(key);
  if (rules.length === 0 || (words.endsWith('s') && typeof value === 'string' && SETTING.test(value)))
    return undefined;
  const found = rules.find(
    ({ rule, confidence }) =>
      confidence >= threshold && categories.includes(rule.category) && couldBe(rule, value),
  );
  return found && { category: found.rule.category, confidence: found.confidence };
}

function readKey(key: Key): KeyReading {
  const tail = String(key).slice(-KEY_TAIL);
  const known = readings.get(tail);
  if (known) return known;

  let words = splitWords(tail.replace(/[^\p{L}\p{N}]/gu, ' '))
    .join(' ')
    .toLowerCase();
  while (QUALIFIER.test(words)) words = words.replace(QUALIFIER, '').trimEnd();
  const openings = words.split(' ').map((_, index, all) => all.slice(0, index).join(' '));
  const atEnd = RULES.filter((rule) => rule.name.test(words));
  const inside = RULES.filter((rule) => openings.some((opening) => rule.name.test(opening)));
  const reading = {
    words,
    rules: [
      ...atEnd.map((rule) => ({ rule, confidence: 0.8 })),
      ...inside.map((rule) => ({ rule, confidence: 0.3 })),
    ],
  };
  if (readings.size >= CACHE_SIZE) readings.clear();
  readings.set(tail, reading);
  return reading;
}

/** A container is judged by its children, and one that nests further is taken at its key's word. */
function couldBe(rule: KeyRule, value: unknown, isChild = false): boolean {
  if (isBlank(value) || value === '' || isDate(value)) return false;
  if (typeof value === 'string' || isNumeric(value)) return rule.fits(value);
  if (!isObject(value) || rule.scalarsOnly) return false;
  if (isChild || !isContainer(value)) return true;
  return (isArray(value) ? value : Object.values(value)).some((child) => couldBe(rule, child, true));
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function hasDigits(value: string | number | bigint, least: number): boolean {
  const digits = String(value).matchAll(/\d/g);
  let count = 0;
  while (count < least && !digits.next().done) count++;
  return count === least;
}
