import type { FromEntries } from './entries.js';
import type { FlatKey, HasFlatKeys, Nest, SplitKey } from './nested.js';
import type { Access, Having } from './nodes.js';
import type { Index, IsWide, KeyText, Split } from './segments.js';

/** A row as a path sees it, with the flat keys that the path may need assembled. */
export type ViewFor<Row, Path extends string, How extends Access> =
  true extends HasFlatKeys<Row> ? MemberView<Row, Path, Split<Path>[0], How> : Row;

/** A wildcard or a quoted key also sees a flat key as it stands. */
type MemberView<Row, Path extends string, Head, How> = Row extends unknown
  ? HasFlatKeys<Row> extends false
    ? Row
    : [Path, Row, How] extends [keyof Row, Having<Path>, 'read' | 'match']
      ? IsWide<Path> extends true
        ? Nest<Row>
        : Nest<Record<Path, Row[Path & keyof Row]>>
      : Head extends string
        ? Head extends keyof Row & FlatKey
          ? Row
          : Under<Row, KeysUnder<keyof Row, Starts<Head, How>, How>>
        : Row | Nest<Row>
  : never;

type Starts<Head extends string, How> = Head extends Index
  ? string
  : `${How extends 'ignoreCase' ? Lowercase<Head> : Head}${'' | `.${string}` | `[${string}`}` | `[${string}`;

type KeysUnder<Key, Start, How> = How extends 'ignoreCase'
  ? Key extends string
    ? Lowercase<Key> extends Start | Lowercase<`${Start & string}`>
      ? Key
      : Key extends Start
        ? Key
        : never
    : never
  : Extract<Key, Start>;

/** As entries, what the members of a union have in common is assembled once. With no key, only an error needs the view. */
type Under<Row, Key> = [Key] extends [never]
  ? Record<Heads<keyof Row>, unknown>
  : EntriesOf<Row, Key & keyof Row> extends infer Found
    ? Nest<FromEntries<Found>>
    : never;

type EntriesOf<Row, Key extends keyof Row> = Key extends string
  ? [Key, Required<Row>[Key], Row extends Having<Key> ? false : true]
  : never;

type Heads<Key> = Key extends string ? SplitKey<Key>[0] : KeyText<Key>;
