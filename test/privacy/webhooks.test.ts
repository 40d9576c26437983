import { describe, expect, test } from 'vitest';
import { from } from '../../src/index.js';
import { hashed, partial, scrub, sensitive } from '../../src/privacy/index.js';
import { errorOf } from '../support/errors.js';
import { payloads } from '../support/webhooks.js';

/** Every leaf of `before`, with what stands in its place in `after`. */
function* pairs(before, after, key) {
  if (typeof before !== 'object' || before === null) yield { key, before, after };
  else for (const child of Object.keys(before)) yield* pairs(before[child], after?.[child], child);
}

// The oracle shares nothing with the detector: a word with an @ and then a dot, unless it is a Git remote
// or an npm package, and the few keys and parameters that hold a secret in these payloads.
const hasAddress = (text) =>
  text.split(/[\s<>"]/).some((word) => /[^/]@[a-z][^/]*\.[a-z]/i.test(word) && !word.endsWith('.git'));
const hasSecret = (key, text) => /(^|_)(token|secret)$/.test(key) || /token=|X-Amz-Signature=/i.test(text);
const isPrivate = (key, value) =>
  typeof value === 'string' && value !== '' && (hasAddress(value) || hasSecret(key, value));

describe('on the webhook payloads', () => {
  test('mask(sensitive()) hides every address and secret, and nothing else', () => {
    const leaves = [...pairs(payloads, from(payloads).mask(sensitive()).toArray())];
    const [hidden, kept] = [true, false].map((wanted) =>
      leaves.filter(({ key, before }) => isPrivate(key, before) === wanted),
    );
    expect(hidden.length).toBeGreaterThan(50);
    expect(hidden.filter(({ after }) => after !== '********')).toEqual([]);
    expect(kept.filter(({ before, after }) => before !== after)).toEqual([]);
  });

  test('flattening first changes nothing', () => {
    const rows = from(payloads);
    expect(rows.flatten().mask(sensitive()).unflatten().toArray()).toEqual(rows.mask(sensitive()).toArray());
  });

  test.each([
    ['omit', (rows) => rows.omit(sensitive())],
    ['scrub', (rows) => rows.mask(sensitive(), { with: scrub() })],
    ['hashed', (rows) => rows.mask(sensitive(), { with: hashed('secret') })],
  ])('%s leaves no address', (_, hide) => {
    const rows = hide(from(payloads)).toArray();
    expect([...pairs(rows)].filter(({ before }) => hasAddress(String(before)))).toEqual([]);
  });
});

test('secrets are found in lists, under flat keys and in class instances', () => {
  class Login {
    password = 'correct horse';
    tries = 3;
  }
  const row = {
    to: ['buyer@example.com', 'desk'],
    'db.password': 'x',
    'app.version': '1.2.3.4',
    login: new Login(),
  };
  expect(from(row).mask(sensitive(), { with: partial() }).one()).toEqual({
    to: ['b********@example.com', 'desk'],
    'db.password': '********',
    'app.version': '1.2.3.4',
    login: { password: '********', tries: 3 },
  });
});

test.each([sensitive, partial, hashed, scrub])(
  '%o without its parentheses fails, and quotes no value',
  (factory) => {
    const { cause } = errorOf(() => from({ pin: 'top-secret' }).mask('pin', { with: factory }).one());
    expect(cause.message).toBe(
      `${factory.name} takes one argument at most. Pass ${factory.name}(…), not ${factory.name} itself.`,
    );
  },
);

test('a bare key or number is judged with its parent, nested or flat', () => {
  const rows = from({
    api: { key: 'k' },
    license: { key: 'mit' },
    card: { number: '1234 5678 9012' },
    session: { id: 'a' },
  });
  for (const query of [rows, rows.flatten()]) {
    const hidden = query.mask(sensitive()).entries().where('value', '=', '********');
    expect(hidden.toArray().map(({ path }) => path.match(/\w+/)[0])).toEqual(['api', 'card']);
  }
});
