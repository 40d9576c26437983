import type { PiiCategory } from './categories.js';

export interface KeyRule {
  readonly category: PiiCategory;
  /** Matches the end of a key, written as lower-case words with spaces between them. */
  readonly name: RegExp;
  /** Whether a scalar could be such data: `max_tokens: 100` and `mobile: 'ios'` are not. */
  readonly fits: (value: string | number | bigint) => boolean;
  /** For a name with everyday meanings, such as `card`, which says nothing about an object. */
  readonly scalarsOnly?: true;
}

export const KEY_RULES: readonly KeyRule[] = [
  {
    category: 'apiKey',
    name: /(?:api|access|secret|private|signing|encryption|master|subscription|account) ?keys?$/,
    fits: () => true,
  },
  {
    category: 'password',
    name: /(?:pass ?(?:word|phrase|code)|passwd|secret|credential|\b(?:pwd|pw|pin|otp|totp))s?$/,
    fits: () => true,
  },
  // Not `license.key: 'mit'`.
  { category: 'apiKey', name: /licen[cs]e ?keys?$/, fits: (value) => hasDigits(value, 4) },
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

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function hasDigits(value: string | number | bigint, least: number): boolean {
  const digits = String(value).matchAll(/\d/g);
  let count = 0;
  while (count < least && !digits.next().done) count++;
  return count === least;
}
