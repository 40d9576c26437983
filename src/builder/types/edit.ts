import type { Simplify } from 'type-fest';
import type { HasFlatKeys } from '../../path/types/nested.js';
import type { Blank, IsOpen, Leaf, List } from '../../path/types/nodes.js';
import type { Empty, IsWide, KeyText } from '../../path/types/segments.js';
import type { Added, AddedFlat, Creating, PrefixesOf, Regrouped, Related } from './edit-keys.js';
import type { ArrayLike, IsMany, Reshape } from './reshaped.js';
import type { Advance, AdvanceFlat, Hits, IsSure, Onward, Target, Touched } from './targets.js';
import type { AllKeys } from './union-keys.js';

export type EditKind = 'omit' | 'pick' | 'set' | 'defaults' | 'replace' | 'cast' | 'explode' | 'parseJson';

/** A row after an edit of its targets. Every edit that takes paths is this one walk. */
export type Edited<Row, Kind extends EditKind, Targets, Fold = false> = unknown extends Targets
  ? unknown
  : [Targets] extends [never]
    ? Kind extends 'pick'
      ? unknown
      : Row
    : IsOpen<Row> extends true
      ? unknown
      : EditedRow<Row, Kind, Targets, Fold, Flatness<Row, Kind, Targets, Fold>, IsMany<Row>>;

/**
 * How an edit meets the start of flat keys: it takes them all along, makes one key of them, or leaves them
 * be. This is asked once of all members of a union, which share most of their keys.
 */
type Flatness<Row, Kind, Targets, Fold> =
  true extends HasFlatKeys<Row>
    ? Kind extends 'omit' | 'pick'
      ? 'along'
      : Kind extends 'set' | 'replace' | 'explode'
        ? [PrefixesOf<AllKeys<Row>, Kind, Targets, Fold>] extends [never]
          ? 'flat'
          : 'regrouped'
        : 'flat'
    : 'nested';

type EditedRow<Row, Kind extends EditKind, Targets, Fold, Flat, Many> = Row extends Leaf
  ? Kind extends 'set' | 'defaults'
    ? unknown
    : Row
  : Row extends List
    ? EditedArray<Row, Kind, Targets, Fold>
    : Shown<Row, Kind, Targets, Fold, HasFlatKeys<Row> extends true ? Flat : 'nested', Many>;

/** Only `**` can follow a recursive type without end. */
type Shown<Value, Kind extends EditKind, Targets, Fold, Flat, Many> = true extends Many | IsEndless<Targets>
  ? Reshape<Value, [Kind, Targets, Fold, Flat], Many>
  : EditedObject<Value, Kind, Targets, Fold, Flat>;

type IsEndless<Targets> = Targets extends Target<`${string}**${string}`> ? true : false;

export type EditedObject<Value, Kind extends EditKind, Targets, Fold, Flat> = Fields<
  Flat extends 'regrouped' ? Regrouped<Value, Kind, Targets, Fold> : Value,
  Kind,
  Targets,
  Fold,
  Flat,
  string extends keyof Value ? PropertyKey : Touched<Targets, Kind, Fold, Flat>,
  Kind extends 'set' | 'defaults'
    ? Flat extends 'nested'
      ? Added<Value, Kind, Targets>
      : AddedFlat<Value, Kind, Targets>
    : unknown
>;

/** Only `Keys` can come or go. One whose `?` changes is mapped apart from the others. */
type Fields<Value, Kind extends EditKind, Targets, Fold, Flat, Keys, New> = Kind extends
  'omit' | 'pick' | 'set' | 'defaults'
  ? Simplify<
      {
        [
          Key in keyof Value as Key extends Keys
            ? Fate<Value, Key, Kind, At<Targets, Key, Fold, Flat>, Fold, Flat> extends 'stays'
              ? Key
              : never
            : Kind extends 'pick'
              ? never
              : Key
        ]: EditedValue<Required<Value>[Key], Kind, At<Targets, Key, Fold, Flat>, Fold>;
      } & (Kind extends 'omit' | 'pick'
        ? {
            [
              Key in keyof Value as Key extends Keys
                ? Fate<Value, Key, Kind, At<Targets, Key, Fold, Flat>, Fold, Flat> extends 'may go'
                  ? Key
                  : never
                : never
            ]?: EditedValue<Required<Value>[Key], Kind, At<Targets, Key, Fold, Flat>, Fold>;
          }
        : {
            [
              Key in keyof Value as Key extends Keys
                ? Fate<Value, Key, Kind, At<Targets, Key, Fold, Flat>, Fold, Flat> extends 'comes'
                  ? Key
                  : never
                : never
            ]-?: EditedValue<Value[Key], Kind, At<Targets, Key, Fold, Flat>, Fold>;
          }) &
        New
    >
  : { [Key in keyof Value]: EditedValue<Required<Value>[Key], Kind, At<Targets, Key, Fold, Flat>, Fold> };

type At<Targets, Key, Fold, Flat> = Key extends symbol
  ? never
  : Flat extends 'nested'
    ? Advance<Targets, KeyText<Key>, Fold>
    : AdvanceFlat<Targets, KeyText<Key>, Fold, Flat extends 'along' ? true : false>;

type Fate<Value, Key extends keyof Value, Kind, Here, Fold, Flat> = [Here] extends [never]
  ? Kind extends 'pick'
    ? 'goes'
    : 'stays'
  : Kind extends 'omit'
    ? [Hits<Here>] extends [never]
      ? 'stays'
      : IsSure<Hits<Here>> extends true
        ? 'goes'
        : IsWide<Key> extends true
          ? 'stays'
          : 'may go'
    : Kind extends 'pick'
      ? PickFate<Required<Value>[Key], Here, Fold>
      : Kind extends 'set' | 'defaults'
        ? [Empty, IsSure<Creating<Here>>] extends [Pick<Value, Key>, true]
          ? Flat extends 'nested'
            ? 'comes'
            : [Exclude<Related<Value, KeyText<Key>>, Key>, IsSure<Hits<Here>>] extends [never, true]
              ? 'comes'
              : 'stays'
          : 'stays'
        : 'stays';

/** A parent stays only if something in it is picked. */
type PickFate<Value, Here, Fold> =
  IsSure<Hits<Here>> extends true
    ? 'stays'
    : [Value, Hits<Here>] extends [Leaf, never]
      ? 'goes'
      : true extends MayPickNothing<Value, Exclude<Here, Target<`${string}**${string}`>>, Fold>
        ? 'may go'
        : 'stays';

type MayPickNothing<Value, Here, Fold> = [Here] extends [never]
  ? true
  : Value extends Leaf | List
    ? true
    : Empty extends EditedObject<Value, 'pick', Here, Fold, 'nested'>
      ? true
      : false;

/** A value, given the targets that have reached it. */
export type EditedValue<Value, Kind extends EditKind, Here, Fold> = [Here] extends [never]
  ? Value
  : Kind extends 'omit'
    ? Inside<Value, Kind, Onward<Here>, Fold>
    : Kind extends 'defaults'
      ? Defaulted<Inside<Value, Kind, Onward<Here>, Fold>, Hits<Here>>
      : Kind extends 'parseJson'
        ? Opened<Inside<Value, Kind, Onward<Here>, Fold>, Hits<Here>>
        : | Changed<Value, Kind, Hits<Here>>
          | (IsSure<Hits<Here>> extends true ? never : Inside<Value, Kind, Onward<Here>, Fold>);

type Defaulted<Value, Hit> = [Hit] extends [never]
  ? Value
  : (IsSure<Hit> extends true ? Exclude<Value, Blank> : Value) | Extract<Hit, Target>[1];

/** A literal that cannot be JSON, such as `'paid'`, stays as it is. */
type Opened<Value, Hit> = [Hit] extends [never]
  ? Value
  : Value extends string
    ? IsWide<Value> extends true
      ? Extract<Hit, Target>[1]
      : Value extends `${'{' | '[' | '"' | ' ' | '\n' | '\t'}${string}` | `${number | boolean | null}`
        ? Extract<Hit, Target>[1]
        : Value
    : Value;

type Changed<Value, Kind, Hit> = Hit extends Target
  ? Kind extends 'pick'
    ? Hit extends ['**', unknown, false]
      ? Extract<Value, Leaf>
      : Value
    : Kind extends 'cast'
      ? Hit[1] | (unknown extends Value ? Blank : Extract<Value, Blank>)
      : Kind extends 'explode'
        ? Exploded<Value, Hit[1]>
        : Hit[1]
  : never;

/** `Gap` is what stands in for an item that is not there: undefined, or nothing if such rows are dropped. */
type Exploded<Value, Gap> = unknown extends Value
  ? unknown
  : Value extends List
    ? Value[number] | (Value extends readonly [unknown] ? never : Gap)
    : Value extends Blank
      ? [Gap] extends [never]
        ? never
        : Value
      : Value;

type Inside<Value, Kind extends EditKind, Targets, Fold> = [Targets] extends [never]
  ? Kind extends 'pick'
    ? never
    : Value
  : IsOpen<Value> extends true
    ? unknown
    : InsideMember<Value, Kind, Targets, Fold>;

type InsideMember<Value, Kind extends EditKind, Targets, Fold> = Value extends Leaf
  ? Kind extends 'pick'
    ? never
    : [Value, Kind] extends [Blank, 'set' | 'defaults']
      ? Created<Kind, Targets> | (IsSure<Creating<Targets>> extends true ? never : Value)
      : Value
  : Value extends List
    ? EditedArray<Value, Kind, Targets, Fold>
    : Shown<Value, Kind, Targets, Fold, 'nested', false>;

/** What a write makes of a blank or missing parent. */
export type Created<Kind extends EditKind, Targets> = [Creating<Targets>] extends [never]
  ? never
  : Simplify<Added<Empty, Kind, Targets>>;

type EditedArray<Items extends List, Kind extends EditKind, Targets, Fold> =
  Advance<Targets, `${number}`, Fold> extends infer Here
    ? number extends Items['length']
      ? EditedItems<Items, Kind, Here, Fold>
      : [Kind, Hits<Here>] extends
            [Exclude<EditKind, 'pick'>, never] | [Exclude<EditKind, 'pick' | 'omit'>, unknown]
        ? { [Key in keyof Items]: EditedValue<Items[Key], Kind, At<Targets, Key, Fold, 'nested'>, Fold> }
        : EditedItems<Items, Kind, Here, Fold>
    : never;

type EditedItems<Items extends List, Kind extends EditKind, Here, Fold> = [Kind, IsSure<Hits<Here>>] extends [
  'omit',
  true,
]
  ? []
  : ArrayLike<Items, EditedValue<Items[number], Kind, Here, Fold>>;
