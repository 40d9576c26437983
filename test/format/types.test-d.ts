import { expectTypeOf, test } from 'vitest';
import { asDate, asNumber, label } from '../../src/format/index.js';

test('a formatter admits the value that it leaves, and its fallback', () => {
  expectTypeOf(asNumber()(1 as number | null)).toEqualTypeOf<string | number | null>();
  expectTypeOf(asDate({ fallback: null })('' as string)).toEqualTypeOf<string | null>();
  // @ts-expect-error: the option is timeZone
  asDate({ timezone: 'UTC' });
});

test('label and formatters can be passed to map', () => {
  expectTypeOf(['a'].map(label)).toEqualTypeOf<string[]>();
  expectTypeOf([1].map(asNumber())).toEqualTypeOf<(string | number)[]>();
});
