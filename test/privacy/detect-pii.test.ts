import { describe, expect, test } from 'vitest';
import { detectPii, sensitive } from '../../src/privacy/index.js';
import { errorOf } from '../support/errors.js';

// Assembled here, so that no scanner takes this file for a leak.
const fake = (prefix, length) => prefix + 'aB3'.repeat(length).slice(0, length);
const jwt = [{ alg: 'HS256' }, { sub: 1 }, 'signature']
  .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
  .join('.');

describe('by key', () => {
  test.each([
    ...[
      'password',
      'PGPASSWORD',
      'newPassword2',
      'password_hash',
      'db.pass',
      'client_secret',
      'PIN',
      'user[pwd]',
    ].map((key) => [key, 'x', 'password']),
    ...[
      'token',
      'accessToken',
      'refreshtoken',
      'GITHUB_TOKEN_PROD',
      'Authorization',
      'set-cookie',
      'sessionId',
    ].map((key) => [key, 'x', 'token']),
    ...['apiKey', 'X-API-Key', 'apikey', 'aws_secret_access_key', 'privateKey'].map((key) => [
      key,
      'x',
      'apiKey',
    ]),
    ['password', 1234, 'password'],
    ['password', 'read', 'password'],
    ['credentials', { user: 'a', word: 'b' }, 'password'],
    ['secrets', new Map([['a', 'b']]), 'password'],
    ['tokens', ['a', 'b'], 'token'],
    ['token', 493817, 'token'],
    ['eMailAddress', 'buyer at example', 'email'],
    ['phone_number', 2025550143, 'phone'],
    ['phones', ['020 7946 0000'], 'phone'],
    ['mobile', '07700 900123', 'phone'],
    ['cardNumber', '1234 5678 9012 3456', 'creditCard'],
    ['cvv', 123, 'creditCard'],
    ['socialSecurityNumber', '078051120', 'ssn'],
    ['clientIPAddress', 'unknown', 'ipAddress'],
  ])('%s: %o is %s', (key, value, category) => {
    expect(detectPii(key, value)).toEqual({ category, confidence: 0.8 });
  });

  test.each([
    ...[
      'author',
      'shipping',
      'zip',
      'compass',
      'spin',
      'secretary',
      'key',
      'public_key',
      'token_type',
      'email_subject',
      'password_changed_at',
      '',
      '__proto__',
    ].map((key) => [key, 'text']),
    ['max_tokens', 1_000_000],
    ['tokens', { input: 12, output: 5 }],
    ['has_password', true],
    ['password', null],
    ['password', ''],
    ['secrets', 'read'],
    ['credentials', 'same-origin'],
    ['mobile', 'ios'],
    ['pass', 12],
    ['project_card', { id: 123456789012, creator: {} }],
  ])('%s: %o is left', (key, value) => {
    expect(detectPii(key, value)).toBeUndefined();
  });
});

describe('by value', () => {
  const found = {
    email: [
      'buyer@example.com',
      '7+ci[bot]@mail.example.com',
      'büro@exämple.com',
      '/?to=buyer%40example.com',
      'buyer@example.com:word',
    ],
    phone: ['+44 20 7946 0000', '+12025550143', '+1.202.555.0143', '(202) 555-0143', '1-202-555-0143'],
    password: ['postgres://app:word@localhost/db', 'Server=db;Pwd=word', '{"password":"two words"}'],
    token: [
      jwt,
      fake('ghp_', 36),
      fake('xoxb-', 30),
      fake('Bearer ', 20),
      '/file?access_token=abc',
      '{"token":"abc"}',
    ],
    apiKey: [
      `AKIA${'A1'.repeat(8)}`,
      fake('sk_live_', 24),
      fake('sk-', 48),
      fake('AIza', 35),
      '-----BEGIN RSA PRIVATE KEY-----\nabc',
      '?api_key=abc',
    ],
    creditCard: ['4111111111111111', '5555-5555-5555-4444', '3782 822463 10005', '2024 4111 1111 1111 1111'],
    ssn: ['078-05-1120'],
    ipAddress: [
      '192.0.2.1',
      'http://192.0.2.1:80/',
      '2001:db8::1',
      'ip:2001:db8:0:0:0:0:0:1',
      '::ffff:192.0.2.1',
    ],
  };
  test.each(Object.entries(found).flatMap(([category, texts]) => texts.map((text) => [text, category])))(
    '%j is %s, alone and in a sentence',
    (text, category) => {
      expect(detectPii('note', text)?.category).toBe(category);
      expect(detectPii(0, `It was ${text}. Next`)?.category).toBe(category);
    },
  );

  test.each([
    ...[
      'git@example.com:team/repo.git',
      'ssh://git@example.com/repo',
      'logo@2x.png',
      'pkg@1.0.0-rc.final',
      'actions/cache@v2',
      '@team.lead',
    ],
    ...[
      '2024-01-15T09:30:00+01:00',
      '1557933565 +0500',
      '1705311000003',
      '+37.7749295',
      '1.0.0+20130313144700',
      '2025550143',
    ],
    ...[
      '4111111111111112',
      '0.4111111111111111',
      '000-12-3456',
      '1.2.3',
      'v1.2.3.4',
      '1.2.3.4.5',
      '10.0.19041.1',
      '999.1.1.1',
    ],
    ...[
      'Chrome/120.0.0.0',
      'Version=4.0.0.0',
      '12:30:45',
      '00:1a:2b:3c:4d:5e',
      'Face::add',
      'items[1::2]',
      'the bearer responsible',
    ],
    ...[
      '6113728f27ae82c7b1a177c8d03f9e96e0adf246',
      '123e4567-e89b-12d3-a456-426614174000',
      '{"password":null}',
      'Unexpected token: comma',
    ],
    ...[1705311000003, 2025550143, new Date(0)],
  ])('%j is left', (value) => {
    expect(detectPii('note', value)).toBeUndefined();
  });

  test('a key can explain a lookalike away', () => {
    expect(detectPii('note', 4111111111111111)?.category).toBe('creditCard');
    expect(detectPii('orderId', 4111111111111111)).toBeUndefined();
    expect(detectPii('appVersion', '1.2.3.4')).toBeUndefined();
    expect(detectPii('userId', 'buyer@example.com')?.category).toBe('email');
    expect(sensitive()('1.2.3.4', { key: 0, path: 'app.versions.0' })).toBe(false);
  });

  test('a match at the far end of a long text is found', () => {
    for (const filler of ['a', '語', 'eyJ', '1.']) {
      expect(detectPii('note', `${filler.repeat(500_000)}a@example.com`)?.category).toBe('email');
    }
  });
});

describe('options of sensitive', () => {
  const uuid = '123e4567-e89b-12d3-a456-426614174000';

  test('categories', () => {
    const select = sensitive({ categories: ['uuid'] });
    expect([select(uuid, { key: 'id' }), select('buyer@example.com', { key: 'email' })]).toEqual([
      true,
      false,
    ]);
  });

  test('threshold', () => {
    const cases = [
      ['password_hint', 'pet'],
      ['note', '192.0.2.1'],
      ['password', 'x'],
      ['note', 'buyer@example.com'],
    ];
    const counts = [0.3, 0.5, 0.8, 0.9, 1].map(
      (threshold) => cases.filter(([key, value]) => sensitive({ threshold })(value, { key })).length,
    );
    expect(counts).toEqual([4, 3, 2, 1, 0]);
  });

  test.each([
    { categories: ['mail'] },
    { categories: 'email' },
    { threshold: 50 },
    { threshold: NaN },
    { treshold: 1 },
  ])('%o fails at once', (options) =>
    expect(errorOf(() => sensitive(options)).code).toBe('INVALID_ARGUMENT'),
  );
});
