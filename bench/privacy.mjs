// Checks that detection takes time linear in the length of hostile text. Run `npm run build` first.
import { partial, scrub, sensitive } from '../dist/privacy.js';

const SMALL = 100_000;
const LARGE = 1_000_000;
// Ten times the text takes 10 times as long if the work is linear, and 100 times if it is quadratic.
const GROWTH_LIMIT = 30;
// Growth from less than this is mostly noise.
const FLOOR_MS = 0.5;

// Each is [start, repeated unit]: near misses of one pattern or another, and floods of true matches.
const HOSTILE = [
  ...[
    'a',
    'A',
    'é',
    '1',
    '4',
    ' ',
    '@',
    '.',
    ':',
    '-',
    '+',
    '%40',
    'aA',
    'a@',
    'a.',
    'a@a.',
    'a@a-',
    '1.',
    '1:',
    'a:',
    '::1',
  ],
  ...[
    '4111 ',
    '4111-',
    '+1 ',
    '+1(',
    '123-45-',
    '(415) ',
    '999.',
    'deadbeef-',
    'eyJ',
    'eyJ-',
    'eyJa.',
    'eyJa ',
  ],
  ...[
    '://',
    '://a:',
    'sk-',
    'ghp_',
    'xoxb-',
    'Bearer ',
    'token=',
    'password',
    'password="',
    "password='",
    'password: ',
  ],
  ...[
    'api_key',
    '-----BEGIN ',
    '-----BEGIN PRIVATE KEY-----',
    'git@example.com:a',
    'a@example.com ',
    '192.0.2.1 ',
  ],
  `${'a'.repeat(63)}@${`${'1'.repeat(63)}.`.repeat(8)}`,
]
  .map((unit) => ['', unit])
  .concat([
    ['a@', 'a'],
    ['a@', '1.'],
    ['eyJ', 'a'],
    ['eyJa.', 'a'],
    ['://a:', 'a'],
    ['Bearer ', 'a'],
    ['ghp_', 'a'],
    ['password="', '\\'],
    ['password="', '\\"'],
    ['password=', 'a'],
    ['+', '1'],
    ['-----BEGIN PRIVATE KEY-----', '-----END '],
  ]);

const categories = [
  'email',
  'phone',
  'password',
  'token',
  'apiKey',
  'creditCard',
  'ssn',
  'ipAddress',
  'uuid',
];
const [select, hide, shorten] = [sensitive({ categories, threshold: 0 }), scrub(categories), partial()];
const TASKS = {
  'sensitive, as value': (text) => select(text, { key: 'note', path: 'note' }),
  'sensitive, under a telling key': (text) => select(text, { key: 'card', path: 'card' }),
  'sensitive, as key': (text) => select('value', { key: text, path: text }),
  scrub: (text) => hide(text),
  partial: (text) => shorten(text),
};

/** Processor time for one call. Both sizes work through 1 MB a run, so that noise hits them alike. */
function bestTime(task, [start, unit], length) {
  const text = start.padEnd(length, unit);
  const calls = LARGE / length;
  let best = Infinity;
  for (let run = 0; run < 3; run++) {
    const before = process.cpuUsage();
    for (let call = 0; call < calls; call++) task(text);
    const { user, system } = process.cpuUsage(before);
    best = Math.min(best, (user + system) / 1000 / calls);
  }
  return best;
}

const describe = ([start, unit]) => JSON.stringify(`${start}${unit.slice(0, 20)}…`);

console.log(
  `${HOSTILE.length} hostile texts, 100 kB against 1 MB, processor time, best of 3, Node ${process.version}`,
);
for (const [name, task] of Object.entries(TASKS)) {
  const results = HOSTILE.map((input) => {
    const [small, large] = [SMALL, LARGE].map((length) => bestTime(task, input, length));
    return { input: describe(input), large, growth: large / Math.max(small, FLOOR_MS) };
  });
  const [slowest] = results.toSorted((left, right) => right.large - left.large);
  const [steepest] = results.toSorted((left, right) => right.growth - left.growth);
  console.log(
    `${name}: slowest ${slowest.large.toFixed(1)} ms on ${slowest.input}; ` +
      `steepest growth ${steepest.growth.toFixed(1)}x on ${steepest.input}`,
  );
  if (steepest.growth > GROWTH_LIMIT) {
    console.error(`${name} grows more than ${GROWTH_LIMIT}x, which is far from linear.`);
    process.exitCode = 1;
  }
}
