// Runs every step on a million keys and a million items. Each must end with a result or a NestqError.
import { from, NestqError, walk } from '../dist/index.js';
import { EVERY_CALL } from '../test/support/every-call.mjs';

const MILLION = 1_000_000;
const list = () => Array.from({ length: MILLION }, (_, index) => index);
const keyed = (prefix) => Object.fromEntries(list().map((index) => [`${prefix}k${index}`, index]));

const INPUTS = {
  'a million keys': () => ({ a: keyed('') }),
  'a million flat keys': () => keyed('a.'),
  'a million items': () => ({ a: list() }),
  'a million holes': () => ({ a: new Array(MILLION) }),
};

for (const [input, create] of Object.entries(INPUTS)) {
  const row = create();
  const times = Object.entries(EVERY_CALL).map(([name, call]) => {
    const start = performance.now();
    try {
      call(from([row]), row, walk);
    } catch (error) {
      if (!(error instanceof NestqError) || error.code === 'CALLBACK') throw error;
    }
    return [name, (performance.now() - start) / 1000];
  });
  const slowest = times.sort((left, right) => right[1] - left[1]).slice(0, 6);
  console.log(`${input}: ${slowest.map(([name, seconds]) => `${name} ${seconds.toFixed(1)} s`).join(', ')}`);
}
