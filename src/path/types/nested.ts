import type { Simplify } from 'type-fest';
import type { Leaf, List, SureKeys } from './nodes.js';
import type { Index, IsWide, KeyText, Split } from './segments.js';

export type FlatKey = `${string}${'.' | '['}${string}`;

export type HasFlatKeys<Row> = Row extends Leaf | List
  ? false
  : [keyof Row & FlatKey] extends [never]
    ? false
    : string extends keyof Row
      ? false
      : true;

/** A top-level key as a path. One that spells no literal path stands for itself. */
export type SplitKey<Key extends string> = Key extends FlatKey
  ? Key extends `.${string}` | `${string}${'..' | '[]' | '.*' | '[*]'}${string}` | `${string}.`
    ? [Key, '']
    : Split<Key> extends [infer Head extends string, infer Rest extends string]
      ? [Head, Rest]
      : [Key, '']
  : [Key, ''];

/** A row with its flat keys assembled: `{ 'a.b': 1; 'a.c'?: 2 }` gives `{ a: { b: 1; c?: 2 } }`. */
export type Nest<Row, Arrays extends boolean = true> = Assemble<AsPaths<Row>, Arrays>;

/** From here on, each key is the rest of a path, and `''` is the value of the place itself. */
type AsPaths<Row> = { [Key in keyof Row as AsPath<KeyText<Key>>]: Row[Key] };

type AsPath<Key extends string> = Key extends FlatKey
  ? SplitKey<Key> extends [Key, '']
    ? `["${Key}"]`
    : Key
  : Key extends '' | '*' | '**'
    ? `["${Key}"]`
    : Key;

type Head<Path> = Path extends '' ? never : Path extends string ? Split<Path>[0] & string : never;

type After<Path, Key> = Path extends string ? (Split<Path>[0] extends Key ? Split<Path>[1] : never) : never;

type Under<Flat, Key> = { [Path in keyof Flat as After<Path, Key>]: Flat[Path] };

type Assemble<Flat, Arrays extends boolean, Keys extends string = Head<keyof Flat>> = string extends Keys
  ? Record<string, unknown>
  : Arrays extends true
    ? [Extract<keyof Flat, `["${string}`>, Keys] extends [never, Index]
      ? AsArray<Flat, Keys>
      : AsObject<Flat, Arrays, Keys>
    : AsObject<Flat, Arrays, Keys>;

/** Indexes make an array only if they run from 0 without a gap. */
type AsArray<Flat, Keys extends string> =
  IsWide<Keys> extends true
    ? Place<Under<Flat, Keys>, true>[]
    : '0' extends Keys
      ? AsTuple<Flat, Keys>
      : AsObject<Flat, true, Keys>;

type AsTuple<Flat, Keys extends string, Items extends List = []> = [Keys] extends [never]
  ? Items
  : `${Items['length']}` extends infer Key extends Keys & SureHeads<Flat>
    ? AsTuple<Flat, Exclude<Keys, Key>, [...Items, Place<Under<Flat, Key>, true>]>
    : ItemsAt<Flat, Head<keyof Flat>>[] | AsObject<Flat, true, Head<keyof Flat>>;

type ItemsAt<Flat, Keys> = Keys extends unknown ? Place<Under<Flat, Keys>, true> : never;

type AsObject<Flat, Arrays extends boolean, Keys extends string, Sure = SureHeads<Flat>> = Simplify<
  { [Key in Keys & Sure]: Place<Under<Flat, Key>, Arrays> } & {
    [Key in Exclude<Keys, Sure>]?: Place<Under<Flat, Key>, Arrays>;
  }
>;

type Place<Flat, Arrays extends boolean> = '' extends keyof Flat
  ? Own<Required<Flat>[''], keyof Flat> | ([keyof Flat] extends [''] ? never : Assemble<Flat, Arrays>)
  : Assemble<Flat, Arrays>;

/** Behind an index, `undefined` in a value is the only sign that its key may be absent. */
type SureHeads<Flat> = Head<
  SureKeys<{ [Path in keyof Flat as undefined extends Flat[Path] ? never : Path]: true }>
>;

/** `[]` adds nothing beside an array of items. */
type Own<Value, Paths> = `.${number}` extends Paths ? Exclude<Value, []> : Value;
