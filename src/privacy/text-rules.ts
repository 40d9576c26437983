import { isCardNumber } from './card-number.js';
import type { PiiCategory } from './categories.js';

/**
 * A pattern for data inside a text. To stay linear, each one either has bounded length, or cannot fail
 * after an unbounded run, or cannot start again inside the run that it failed on.
 */
export interface TextRule {
  readonly category: PiiCategory;
  readonly confidence: number;
  /** Global. The data ends where the match ends, and starts at group 1 if there is one (flag `d`). */
  readonly pattern: RegExp;
  /** A second look at a match. Only for bounded patterns, since the search resumes inside a refused match. */
  readonly accepts?: (match: RegExpExecArray) => boolean;
  /** The last word of keys whose values only look like this data. */
  readonly lookalikes?: RegExp;
}

const ID_KEY = /\b(?:ids?|i ds|sha|hash|commit|count|size|total|timestamp|at|sku|isbn|ean|gtin|imei)$/;
const VERSION_KEY = /(?:versions?|\b(?:ver|tag|tag name|build|release|firmware|oid))$/;

export const TEXT_RULES: readonly TextRule[] = [
  {
    category: 'apiKey',
    confidence: 0.95,
    pattern: /-----BEGIN [A-Z ]{0,20}PRIVATE KEY[A-Z ]{0,10}-----[^]*?(?:-----END [A-Z ]{1,40}-----|$)/g,
  },
  {
    category: 'apiKey',
    confidence: 0.95,
    pattern:
      /\b(?:A[KS]IA[A-Z\d]{16}\b|(?:AIza[\w-]{35}|(?:[sr]k_(?:live|test)|whsec)_\w{10}|sk-(?=[\w-]{0,60}[A-Z\d])[\w-]{32})[\w-]*)/g,
  },
  {
    category: 'token',
    confidence: 0.95,
    pattern:
      /\b(?:gh[pousr]_\w{20}|github_pat_\w{20}|glpat-[\w-]{20}|npm_[A-Za-z\d]{36}|xox[abeprs]-[\w-]{10})[\w-]*/g,
  },
  { category: 'token', confidence: 0.95, pattern: /(?<![\w-])eyJ[\w-]+\.[\w-]*\.[\w.-]*/g },
  {
    category: 'password',
    confidence: 0.95,
    pattern: /:\/\/[^\s:/@]{0,256}:([^\s/]{1,256})(?=@)/dg,
  },
  {
    category: 'email',
    confidence: 0.9,
    // Starts at the @ and looks back, so that a long run of letters is passed over once.
    pattern:
      /(?:@|%40)(?<=([\p{L}\p{N}_][\p{L}\p{M}\p{N}_.%+'-]{0,63}(?:\[bot\])?)(?:@|%40))(?:[\p{L}\p{M}\p{N}-]{1,63}\.){1,8}\p{L}[\p{L}\p{M}]{1,23}/dgu,
    accepts: isMailbox,
  },
  {
    category: 'creditCard',
    confidence: 0.9,
    pattern: /(?<!\w|\d\.)[2-6]\d{3}(?:\d{9,15}|(?:[ -]\d{4}){3}|[ -]\d{6}[ -]\d{4,5})(?!\w|\.\d)/g,
    accepts: ([text]) => isCardNumber(text),
    lookalikes: ID_KEY,
  },
  {
    category: 'uuid',
    confidence: 0.9,
    pattern: /(?<![\da-f])[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?![\da-f])/gi,
  },
  {
    category: 'token',
    confidence: 0.7,
    pattern:
      /(?:authorization["']?: ?["']?(?:basic|bearer|token) |(?:\bbearer |token: ?)(?=[a-z.-]{0,19}[\d_=]|[a-z.-]{20}))([\w.~+/=-]{8}[\w.~+/=-]*)/dgi,
  },
  {
    category: 'token',
    confidence: 0.7,
    pattern: /(?:token|[?&]sig|[?&-]signature)(?:=|\\?["']? ?[:=] ?\\?["'])([\w.~+/=%-]+)/dgi,
  },
  {
    category: 'apiKey',
    confidence: 0.7,
    pattern: /(?:api|access|secret|account)[_-]?key\\?["']? ?[:=] ?\\?["']?([\w.~+/=%-]+)/dgi,
  },
  {
    category: 'password',
    confidence: 0.7,
    pattern:
      /(?:password|passwd|\bpwd|secret)\\?["']? ?[:=] ?\\?["']?((?<=")[^"][^]*?(?=(?<!\\)"|$)|(?<=')[^']+|(?!null\b|true\b|false\b)[^\s"'&;]+)/dgi,
  },
  {
    category: 'ssn',
    confidence: 0.7,
    pattern: /(?<!\w|\d-)(?!000|666|9)\d{3}-(?!00)\d\d-(?!0000)\d{4}(?!\w|-\d)/g,
  },
  {
    category: 'ipAddress',
    confidence: 0.7,
    pattern: /\b\d{1,3}(?:\.\d{1,3}){3}(?!\w|\.\d)/g,
    accepts: isIpv4,
    lookalikes: VERSION_KEY,
  },
  {
    category: 'ipAddress',
    confidence: 0.7,
    pattern: /(?<!\w|::|\b[\da-f]{1,4}:)(?:[\da-f]{0,4}:){2,7}(?:[\da-f]{1,4}|(?<=::))(?!\w|:[\w:])/gi,
    accepts: isIpv6,
  },
  {
    category: 'phone',
    confidence: 0.7,
    // A signed decimal, such as a latitude, is no number to call.
    pattern: /(?<![\w+])\+(?!\d{1,15}\.\d{1,20}(?![\d.]))[1-9](?:[ ().-]{0,2}\d){7,14}(?!\d)/g,
  },
  {
    category: 'phone',
    confidence: 0.6,
    pattern:
      /(?<!\w|\d\d[.-])(?:\([2-9]\d\d\) ?\d{3}[ .-]|[2-9]\d\d(?:-\d{3}-|\.\d{3}\.))\d{4}(?!\w|[.-]\d)/g,
    lookalikes: /\b(?:ids?|i ds|sku|versions?)$/,
  },
];

/** Refuses Git remotes, `logo@2x.png` and `package@1.0.0-rc.final`. */
function isMailbox({ 0: host, 1: user, index, input }: RegExpExecArray): boolean {
  const end = index + host.length;
  const after = input.slice(end, end + 200);
  const isRemote = /^:[\w./~-]+\.git\b/.test(after) || (user === 'git' && /^[:/]\S/.test(after));
  return !isRemote && !/^(?:@|%40)(?:v?\d+\.\d+\.\d|[\d.]+x\.(?:png|jpe?g|gif|webp|svg)$)/.test(host);
}

/** Refuses `Chrome/120.0.0.0`, `version 1.2.3.4` and the end of a longer run of numbers. */
function isIpv4({ 0: text, index, input }: RegExpExecArray): boolean {
  const before = input.slice(Math.max(0, index - 20), index);
  return (
    text.split('.').every((part) => Number(part) < 256) &&
    !/(?:\d\.|[A-Z][A-Za-z]+\/|[Vv]ersion["':= ]{1,4})$/.test(before)
  );
}

/** Refuses times, MAC addresses, slices such as `[1::2]` and names such as `Face::add`. */
function isIpv6([text]: RegExpExecArray): boolean {
  const halves = text.split('::').length;
  const groups = text.split(':').filter(Boolean).length;
  return /\d/.test(text) && /\w{3}/.test(text) && (halves === 1 ? groups === 8 : halves === 2);
}

/** The start and end of each place where a rule matches, up to `limit` of them. */
export function findSpans(rule: TextRule, text: string, limit = Infinity): [start: number, end: number][] {
  const { pattern, accepts } = rule;
  const spans: [number, number][] = [];
  pattern.lastIndex = 0;
  for (let match; spans.length < limit && (match = pattern.exec(text));) {
    if (!accepts || accepts(match)) spans.push([match.indices?.[1]?.[0] ?? match.index, pattern.lastIndex]);
    else pattern.lastIndex = match.index + 1;
  }
  return spans;
}
