import type { Simplify, UnionToIntersection } from 'type-fest';
import type { FlatKey, SplitKey } from '../../path/types/nested.js';
import type { Lacks, List, OwnKey, SureKeys } from '../../path/types/nodes.js';
import type {
  Before,
  ChildPath,
  Empty,
  Index,
  IsPattern,
  IsWide,
  Join,
  KeyText,
  Split,
  Star,
} from '../../path/types/segments.js';
import type { MatchOf } from '../../path/types/value-at.js';
import type { Created } from './edit-values.js';
import type { EditKind } from './edit.js';
import type { Advance, HitPrefix, Hits, IsSure, Onward, Target } from './targets.js';

// The keys that an edit adds to an object, and the flat keys that it folds into one.

/** The targets that create what is missing. A wildcard finds nothing in a new object. */
export type Creating<Targets> = Targets extends Target
  ? IsPattern<Targets[0]> extends true
    ? never
    : Targets
  : never;

type NewKey<Value, Targets> = Targets extends Target
  ? Split<Targets[0]>[0] extends infer Key extends string
    ? [OwnKey<Value, Key>] extends [never]
      ? Key
      : never
    : never
  : never;

/** `{ a: 1 }` and the target `b.c` give `{ b: { c: … } }`. */
export type Added<Value, Kind extends EditKind, Targets, New = Creating<Onward<Targets>>> = {
  [Key in NewKey<Value, New> as IsSure<Advance<New, Key, false>> extends true ? Key : never]: NewValue<
    Kind,
    Advance<New, Key, false>
  >;
} & {
  [Key in NewKey<Value, New> as IsSure<Advance<New, Key, false>> extends true ? never : Key]?: NewValue<
    Kind,
    Advance<New, Key, false>
  >;
};

type NewValue<Kind extends EditKind, Here> = [Hits<Here>] extends [never]
  ? Created<Kind, Here>
  : Extract<Hits<Here>, Target>[1] | Created<Kind, Onward<Here>>;

/** Beside flat keys under `a`, a write to `a.z` adds the flat key `a.z`. */
export type AddedFlat<Row, Kind extends EditKind, Targets> = Added<Row, Kind, NotBesideFlat<Row, Targets>> &
  UnionToIntersection<NewFlatKey<Row, Targets>>;

export type FlatHeads<Keys> = Keys extends FlatKey ? SplitKey<Keys>[0] : never;

/** Where the flat keys may all be absent, the write may make nested objects instead. */
type NotBesideFlat<Row, Targets> = Targets extends Target
  ? Split<Targets[0]>[0] extends
      FlatHeads<SureKeys<Row>> | (Targets[0] extends FlatKey ? never : FlatHeads<keyof Row>)
    ? never
    : Split<Targets[0]>[0] extends FlatHeads<keyof Row>
      ? [Targets[0], Targets[1], false]
      : Targets
  : never;

type NewFlatKey<Row, Targets> =
  Targets extends Target<infer Path>
    ? Split<Path>[0] extends FlatHeads<keyof Row>
      ? FlatSpelling<Row, Path> extends infer Key extends string
        ? [Taking<Row, Related<Row, Key>, Key>] extends [never]
          ? [IsWide<Key>] extends [true]
            ? Record<Key, Targets[1]>
            : [Targets[2], Split<Path>[0], Related<Row, Key>] extends [true, FlatHeads<SureKeys<Row>>, never]
              ? Record<Key, Targets[1]>
              : Partial<Record<Key, Targets[1]>>
          : Empty
        : Empty
      : Empty
    : Empty;

/** The keys that hold a path, or lie inside it. */
export type Related<Row, Path extends string, Keys extends string = KeyText<keyof Row>> = Keys extends unknown
  ? Path extends Keys | `${Keys}${'.' | '['}${string}`
    ? Keys
    : Keys extends `${Path}${'.' | '['}${string}`
      ? Keys
      : never
  : never;

/** Those that the write is sure to land in. A parent that may be absent, as `tags?: []` is, leaves room for a new key. */
type Taking<Row, Keys extends string, Path extends string> = Keys extends unknown
  ? Path extends `${Keys}${'.' | '['}${string}`
    ? true extends (IsWide<Keys> extends true ? false : Lacks<Row, Keys>)
      ? never
      : Keys
    : Keys
  : never;

/** The flat keys of what a path or pattern finds: `items[*].sku` gives `items.${number}.sku`. */
export type FlatSpelling<
  Row,
  Path extends string,
  Rest extends string = Path,
  Done extends string = '',
> = Rest extends ''
  ? Done
  : Split<Rest> extends [infer Key extends string, infer More extends string]
    ? FlatSpelling<Row, Path, More, Key extends Index ? Join<Done, '.', Key> : ChildPath<Done, Key>>
    : [Split<Rest>[0], Rest extends Path ? Row : NonNullable<MatchOf<Row, Before<Path, Rest>>>] extends [
          Star,
          List,
        ]
      ? FlatSpelling<Row, Path, Split<Rest>[1], Join<Done, '.', `${number}`>>
      : Done extends ''
        ? string
        : `${Done}${'.' | '['}${string}`;

/** Flat keys whose common start is a target become that one key: `{ 'a.b': 1; 'a.c': 2 }` gives `{ a: { b: 1; c: 2 } }`. */
export type Regrouped<Row, Kind, Targets, Fold, Prefixes = PrefixesOf<keyof Row, Kind, Targets, Fold>> = [
  Prefixes,
] extends [never]
  ? Row
  : Simplify<
      {
        [
          Key in keyof Row as [PrefixesOf<Key, Kind, Targets, Fold>] extends [never]
            ? Exclude<Key, PrefixKey<Prefixes>>
            : never
        ]: Row[Key];
      } & {
        [
          Key in keyof Row as MayStay<PrefixesOf<Key, Kind, Targets, Fold>> extends true
            ? Exclude<Key, PrefixKey<Prefixes>>
            : never
        ]?: Row[Key];
      } & Groups<Row, Prefixes, SurePrefix<PrefixesOf<SureKeys<Row>, Kind, Targets, Fold>>>
    >;

export type PrefixesOf<Key, Kind, Targets, Fold> = Key extends FlatKey
  ? Kind extends 'explode'
    ? OfItem<HitPrefix<Targets, Key, Fold>, Key>
    : HitPrefix<Targets, Key, Fold> | Requoted<Key, Targets>
  : never;

/** Only an array is exploded. The keys of an object stay as they are. */
type OfItem<Prefix, Key> = Prefix extends [infer Start extends string, unknown]
  ? Key extends `${Start}.${Index}${'' | `.${string}` | `[${string}`}` | `${Start}[${Index}]${string}`
    ? Prefix
    : never
  : never;

/** A quoted key is read as a path in its turn, so a predicate may find the `v` of `["v.1"]`. */
type Requoted<Key, Targets> = Key extends `["${FlatKey}`
  ? Targets extends ['**', unknown, false]
    ? [`["${string}`, false]
    : never
  : never;

type MayStay<Prefixes> = [Prefixes] extends [never]
  ? false
  : [Prefixes] extends [[string, false]]
    ? true
    : false;

type PrefixKey<Prefixes> = Extract<Prefixes, [string, boolean]>[0];

type SurePrefix<Prefixes> = Prefixes extends [infer Key extends string, true] ? Key : never;

type Groups<Row, Prefixes, Sure extends string> = { [Key in Sure]: MatchOf<Row, Key> } & {
  [Key in Exclude<PrefixKey<Prefixes>, Sure>]?: MatchOf<Row, Key>;
};
