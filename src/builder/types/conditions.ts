import type { ReadPattern } from '../../path/types/checked-path.js';
import type { FlatKey } from '../../path/types/nested.js';
import type { Blank, IsOpen, Leaf, List } from '../../path/types/nodes.js';
import type { Index, IsPattern, IsWide, Split } from '../../path/types/segments.js';
import type { ValueAt } from '../../path/types/value-at.js';

/** The operators that can match a value. They are written out so that an error lists them. */
export type OperatorFor<Value> = Value extends unknown
  ? | ('=' | '==' | 'eq' | '!=' | 'ne' | 'in' | 'notIn' | 'exists')
    | IfMayBe<Value, Ordered, '>' | '>=' | '<' | '<=' | 'gt' | 'gte' | 'lt' | 'lte' | 'between'>
    | IfMayBe<Value, string | List, 'contains'>
    | IfMayBe<Value, string, 'startsWith' | 'endsWith' | 'matches'>
  : never;

type Ordered = string | number | bigint | Date;

type IfMayBe<Value, Kind, Operators> = unknown extends Value
  ? Operators
  : Value extends Kind
    ? Operators
    : never;

/** What an operator compares a value with. */
export type Operand<Value, Operator> = Operator extends 'exists'
  ? boolean
  : Operator extends 'matches'
    ? RegExp
    : Operator extends 'startsWith' | 'endsWith'
      ? string
      : Operator extends 'contains'
        ? Part<Value>
        : Operator extends 'in' | 'notIn'
          ? readonly Equal<Value>[]
          : Operator extends 'between'
            ? readonly [Bound<Value>, Bound<Value>]
            : Operator extends '=' | '==' | 'eq' | '!=' | 'ne'
              ? Equal<Value>
              : Bound<Value>;

/** Null and undefined each match any blank, and a number equals a bigint. */
type Equal<Value> = unknown extends Value
  ? unknown
  : Value extends Blank
    ? Blank
    : Value extends bigint
      ? Value | number
      : Value extends readonly (infer Item)[]
        ? readonly Item[]
        : Value;

type Bound<Value> = unknown extends Value
  ? string | number | bigint | Date
  : Value extends string
    ? string
    : Value extends number
      ? number
      : Value extends bigint
        ? number | bigint
        : Value extends Date
          ? Date
          : never;

type Part<Value> = unknown extends Value
  ? unknown
  : Value extends string
    ? string
    : Value extends List
      ? Equal<Value[number]>
      : never;

/** The members of a union of rows that a condition can keep. */
export type Narrowed<Row, Path extends string, Operator, Given> = string extends Path
  ? Row
  : IsPattern<Path> extends true
    ? Row
    : Operator extends '=' | '==' | 'eq'
      ? Keeping<Row, Path, Given>
      : Operator extends 'in'
        ? Keeping<Row, Path, (Given & List)[number]>
        : Operator extends '!=' | 'ne'
          ? Dropping<Row, Path, Single<Given>>
          : Operator extends 'notIn'
            ? Dropping<Row, Path, Singles<Given>>
            : [Operator, Given] extends ['exists', true]
              ? Having<Row, Path>
              : Row;

type Scalar = string | number | boolean;

type Keeping<Row, Path extends string, Given> = [Given] extends [Scalar]
  ? KeepingMember<Row, Path, Split<Path>[0], Split<Path>[1], Given>
  : Row;

/** The rest of the path is followed from the first key's value, which many members have in common. */
type KeepingMember<Row, Path, Head, Rest extends string, Given> = Row extends Leaf | List
  ? Exclude<Row, Leaf>
  : Head extends keyof Row
    ? MayEqualBelow<Row[Head], Rest, Given> extends false
      ? [keyof Row & FlatKey] extends [never]
        ? never
        : Rest extends ''
          ? never
          : Row
      : Row
    : Path extends keyof Row
      ? MayEqual<Row[Path], Given> extends false
        ? never
        : Row
      : [keyof Row & (FlatKey | number)] extends [never]
        ? never
        : Rest extends ''
          ? Head extends Index
            ? Row
            : never
          : Row;

type MayEqualBelow<Value, Rest extends string, Given> = MayEqual<ValueAt<{ at: Value }, `at${Rest}`>, Given>;

type MayEqual<Value, Given> =
  IsOpen<Value> extends true
    ? true
    : [Extract<Value, Scalar> & Given, Extract<Value, bigint>] extends [never, never]
      ? false
      : true;

type Dropping<Row, Path extends string, Given> = [Given] extends [never]
  ? Row
  : Row extends unknown
    ? [ValueAt<Row, Path>] extends [Given]
      ? never
      : Row
    : never;

/** A key that holds undefined exists, so only a member without the key can be ruled out. */
type Having<Row, Path extends string> = Row extends unknown
  ? Path extends ReadPattern<Row, Path>
    ? Row
    : never
  : never;

/** A type with one value. Of a wider one, nothing can be ruled out. */
type Single<Given, All = Given> = Given extends Scalar
  ? [All] extends [Given]
    ? IsWide<`${Given}`> extends true
      ? never
      : Given
    : never
  : never;

type Singles<Given> = [Given] extends [readonly [infer First, ...infer Rest]]
  ? Single<First> | Singles<Rest>
  : never;

/** A node of a condition. Only `match` can use it. */
export type Condition = { readonly '~condition': true };

/** Builds the condition of `match`. */
export type Conditions<Row> = {
  /** A comparison, as in `where`. */
  <Path extends string, Operator extends OperatorFor<ValueAt<Row, Path>>>(
    path: ReadPattern<Row, Path>,
    operator: Operator,
    value: Operand<ValueAt<Row, Path>, Operator>,
  ): Condition;
  /** Holds if all of the conditions do. */
  readonly and: (...conditions: Condition[]) => Condition;
  /** Holds if any of the conditions does. */
  readonly or: (...conditions: Condition[]) => Condition;
  /** Holds if the condition does not. */
  readonly not: (condition: Condition) => Condition;
};
