import type { Simplify } from 'type-fest';
import type { IsOpen, Leaf, List, MayBeInstance, ObjectsOf, SureKeys } from '../../path/types/nodes.js';
import type { Empty, IsWide, KeyText } from '../../path/types/segments.js';
import type { Master } from './consolidate.js';
import type { IsMany, Reshape } from './reshaped.js';
import type { AllKeys, ValuesAt } from './union-keys.js';

/** A value with another merged into it: `{ a: { b: 1 } }` and `{ a: { c: 2 } }` give `{ a: { b: 1; c: 2 } }`. */
export type Merged<Base, Source, Arrays> = unknown extends Source
  ? unknown
  : MergedValue<Base, Source, Arrays, IsMany<Base>>;

/** `never` as the base is a key that is not there. Undefined in the source is skipped. */
type MergedValue<Base, Source, Arrays, Many = false> =
  IsOpen<Source> extends true
    ? unknown
    : Source extends undefined
      ? Base
      : Source extends Leaf
        ? Source
        : [Base] extends [never]
          ? Source
          : IsOpen<Base> extends true
            ? [Source, Arrays] extends [List, 'replace']
              ? Source
              : unknown
            : MergedMember<Base, Source, Arrays, Many>;

type MergedMember<Base, Source, Arrays, Many> = Source extends List
  ? Base extends List
    ? Arrays extends 'replace'
      ? Source
      : (Base[number] | Source[number])[]
    : Source
  : Base extends Leaf | List
    ? Source
    : | Reshape<Base, ['mergeIn', Source, Arrays], Many>
      | ([MayBeInstance<ObjectsOf<Base | Source>>] extends [never] ? never : Source);

export type MergedObject<Base, Source, Arrays> = Simplify<
  {
    [Key in keyof Base as KeyText<Key> extends Written<Source> ? never : Key]: Field<
      Base,
      Source,
      Key,
      Arrays
    >;
  } & {
    [Key in keyof Source as KeyText<Key> extends Written<Source> ? Key : never]: Field<
      Base,
      Source,
      Key,
      Arrays
    >;
  } & {
    [Key in Exclude<AllKeys<Source>, keyof Base | Written<Source>>]?: Field<Base, Source, Key, Arrays>;
  }
>;

/** The keys that the source is sure to write. */
type Written<Source> = SureKeys<{
  [Key in keyof Source as undefined extends Source[Key] ? never : Key]: true;
}>;

type Field<Base, Source, Key, Arrays> =
  | MergedValue<ValuesAt<Base, Key>, ValuesAt<Source, Key>, Arrays>
  | (KeyText<Key> extends Written<Source> ? never : ValuesAt<Base, Key>)
  | (MayLack<Base, Key> extends true ? Exclude<ValuesAt<Source, Key>, undefined> : never);

type MayLack<Value, Key> = Key extends keyof Value
  ? IsWide<Key> extends true
    ? true
    : Empty extends Pick<Value, Key>
      ? true
      : false
  : false;

/** Values merged from left to right. A list of unknown length may be empty, which gives `{}`. */
export type MergedAll<Values extends List, Arrays, Done = Empty> = Values extends readonly [
  infer First,
  ...infer Rest,
]
  ? MergedAll<Rest, Arrays, MergedValue<Done, First, Arrays>>
  : Values extends readonly []
    ? Done
    : [Done, Values[number]] extends [Record<string, never>, ObjectsOf<Values[number]>]
      ? Partial<Master<Values[number], 'last', Arrays extends 'replace' ? 'keep' : 'concat'>>
      : unknown;

export type MergeMode = 'replace' | 'concat' | 'unique';
