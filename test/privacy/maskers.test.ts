import fc from 'fast-check';
import { createHmac } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { hashed, partial, scrub } from '../../src/privacy/index.js';
import { errorOf } from '../support/errors.js';

const MASK = '********';

describe('partial', () => {
  test.each([
    ['4111111111111111', `${MASK}1111`],
    [2025550143, `${MASK}0143`],
    ['buyer@example.com', `b${MASK}@example.com`],
    ['b@example.com', `${MASK}@example.com`],
    ['😀'.repeat(8), `${MASK}😀😀😀😀`],
    ...['1234567', '', 'a@b.co', '😀😀😀😀', true, null, { a: 'long enough' }].map((value) => [value, MASK]),
  ])('%j gives %s', (value, shown) => expect(partial()(value)).toBe(shown));

  test('shows the ends that are asked for', () => {
    expect(partial({ first: 2, last: 1 })('abcdefghij')).toBe(`ab${MASK}j`);
    expect(partial({ first: 2 })('buyer@example.com')).toBe(`bu${MASK}`);
  });

  test('shows nothing of a password', () => {
    expect(partial()('correct horse battery', { key: 'password' })).toBe(MASK);
  });

  test('never shows more than half, whatever the options', () => {
    const text = fc.string({ unit: fc.constantFrom('a', '1', '@', '.', '😀'), maxLength: 30 });
    fc.assert(
      fc.property(text, fc.nat(40), fc.nat(40), (value, first, last) => {
        const { length } = [...value];
        const shown = [...partial({ first, last })(value).replace(MASK, '')];
        expect(shown.length).toBeLessThanOrEqual(length < 8 ? 0 : length / 2);
      }),
    );
  });
});

describe('hashed', () => {
  const reference = (secret, data) => createHmac('sha256', secret).update(data).digest('hex');

  test('matches node:crypto', () => {
    const data = (minLength) =>
      fc.oneof(
        fc.string({ unit: 'binary', minLength, maxLength: 99, size: 'max' }),
        fc.uint8Array({ minLength }),
      );
    fc.assert(
      fc.property(data(1), fc.array(data(0), { minLength: 2 }), (secret, values) => {
        expect(values.map(hashed(secret))).toEqual(values.map((value) => reference(secret, value)));
      }),
    );
  });

  test.each([
    [42, '42'],
    [2n ** 64n, '18446744073709551616'],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [{ a: [1n] }, '{"a":[1]}'],
  ])('hashes %o as %s', (value, text) => expect(hashed('k')(value)).toBe(reference('k', text)));

  test('keeps blanks, so that they do not join', () => {
    expect([null, undefined].map(hashed('k'))).toEqual([null, undefined]);
  });

  test.each([undefined, '', 987654, new Uint8Array()])(
    'refuses the secret %o without quoting it',
    (secret) => {
      expect(errorOf(() => hashed(secret)).message).toMatch(
        /^hashed: secret must .* is (undefined|empty|a number)\.$/,
      );
    },
  );
});

describe('scrub', () => {
  test.each([
    ["to 'buyer@example.com', from 192.0.2.1.", "to '#', from #."],
    ['card 4111 1111 1111 1111 123, call +44 20 7946 0000', 'card # 123, call #'],
    ['postgres://app:p@ss@localhost/db', 'postgres://app:#@localhost/db'],
    ['/a?token=abc&page=2', '/a?token=#&page=2'],
    ['{"password":"a \\"b\\" c","n":1}', '{"password":"#","n":1}'],
    [`{"password":"${'a b'.repeat(500)}"}`, '{"password":"#"}'],
    ['a\n-----BEGIN PRIVATE KEY-----\nabc\n-----END PRIVATE KEY-----\nb', 'a\n#\nb'],
    ['::ffff:192.0.2.1 left', '# left'],
    ['Authorization: Basic dXNlcjpwdw, token: abc123def', 'Authorization: Basic #, token: #'],
    ['nothing here', 'nothing here'],
  ])('%j', (text, hidden) => expect(scrub()(text)).toBe(hidden.replaceAll('#', MASK)));

  test('takes RegExps with any flags, and category names', () => {
    const hide = scrub([/ord-\d/iy, /x*/, 'email']);
    const text = 'ORD-1, ord-2, a@example.com, 192.0.2.1';
    expect([text, text].map(hide)).toEqual(Array(2).fill(`${MASK}, ${MASK}, ${MASK}, 192.0.2.1`));
  });

  test('hides all of two matches that overlap', () => {
    expect(scrub([/abc/, /bcde/])('-abcde-')).toBe(`-${MASK}-`);
  });

  test('hides whole what it cannot search', () => {
    expect(scrub()('word 192.0.2.1', { key: 'password' })).toBe(MASK);
    expect(scrub()('020 7946 0000', { key: 'phone' })).toBe(MASK);
    expect([['a@example.com'], 4111111111111111, 7, null, true].map(scrub())).toEqual([
      MASK,
      MASK,
      7,
      null,
      true,
    ]);
  });

  test.each([[[]], ['mail'], [[7]]])('refuses %j', (patterns) => {
    expect(errorOf(() => scrub(patterns)).code).toBe('INVALID_ARGUMENT');
  });
});
