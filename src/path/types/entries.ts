import type { IsWide } from './segments.js';

/** A flat key, its value, and whether a row may lack it. */
type Entry = [string, unknown, boolean];

/** An index signature takes no `?`; its value has `undefined` if an item may lack the key. */
export type FromEntries<Entries> = [Entries] extends [infer Found extends Entry]
  ? {
      [Each in Found as IsPlain<Each> extends true ? Each[0] : never]:
        Each[1] | (Each[2] extends false ? never : undefined);
    } & { [Each in Found as IsPlain<Each> extends true ? never : Each[0]]?: Each[1] }
  : never;

type IsPlain<Each extends Entry> = Each[2] extends false ? true : IsWide<Each[0]>;
