import type { EditPath, OnePlace, WritePattern } from '../../path/types/checked-path.js';
import type { IsOpen, List } from '../../path/types/nodes.js';
import type { KeyText } from '../../path/types/segments.js';
import type { MatchOf, ValueAt } from '../../path/types/value-at.js';
import type { Edited, EditKind } from './edit.js';
import type { Selector } from './keys.js';
import type { TargetsOf, TargetsOfPath } from './targets.js';

// What each step asks of the walk in edit.ts. The first test of each also settles the `any` with which the
// compiler compares the methods of two queries, and so keeps `Query` covariant in its row.

/** An edit of what a selector finds. If `ignoreCase` is only known to be a boolean, no target is sure. */
export type Selecting<Row, Kind extends EditKind, Given, Value, Fold> = unknown extends Given
  ? unknown
  : Edited<
      Row,
      Kind,
      TargetsOf<Given, Value, boolean extends Fold ? false : true>,
      true extends Fold ? true : false
    >;

export type WithValue<Row, Path extends string, Value> = string extends Path
  ? unknown
  : Edited<Row, Path extends `${string}**${string}` ? 'replace' : 'set', TargetsOfPath<Path, Value>>;

/** The keys of a record are checked as paths. A wrong one is told in the place of its value. */
export type CheckedDefaults<Row, Given> = {
  [Path in keyof Given]: KeyText<Path> extends WritePattern<Row, KeyText<Path>>
    ? Given[Path]
    : Mistaken<KeyText<Path>, WritePattern<Row, KeyText<Path>>>;
};

type Mistaken<Path extends string, Instead extends string> = [Instead] extends [`Error: ${string}`]
  ? Instead
  : `Error: no path ${Path}, but ${Instead}`;

export type WithDefaults<Row, Given> = string extends keyof Given
  ? unknown
  : Edited<
      Row,
      'defaults',
      {
        [Path in keyof Given]-?: [
          KeyText<Path>,
          Exclude<Given[Path], undefined>,
          undefined extends Given[Path] ? false : true,
        ];
      }[keyof Given]
    >;

export type CheckedMoves<Row, Given> = {
  [From in keyof Given]: KeyText<From> extends EditPath<Row, KeyText<From>>
    ? Given[From] extends string
      ? OnePlace<Given[From], Given[From]>
      : Given[From]
    : Mistaken<KeyText<From>, EditPath<Row, KeyText<From>>>;
};

/** All sources go first, then all targets come, so that two paths can swap. */
export type WithMoves<Row, Moves> = string extends keyof Moves | Moves[keyof Moves]
  ? unknown
  : Edited<
      Edited<
        Row,
        'omit',
        {
          [From in keyof Moves]-?: [KeyText<From>, never, undefined extends Moves[From] ? false : true];
        }[keyof Moves]
      >,
      'set',
      {
        [From in keyof Moves]-?: Arrival<
          Row,
          KeyText<From>,
          Moves[From] & string,
          undefined extends Moves[From] ? false : true
        >;
      }[keyof Moves]
    >;

type Arrival<Row, From extends string, To extends string, Sure> = TargetsOfPath<
  To,
  MatchOf<Row, From>,
  undefined extends ValueAt<Row, From> ? false : Sure
>;

export type CheckedArrays<Row, Given> = Given extends string
  ? CheckedArray<Row, Given>
  : { [At in keyof Given]: CheckedArray<Row, Given[At]> };

type CheckedArray<Row, Given> = Given extends string
  ? string extends Given
    ? Given
    : Given extends EditPath<Row, Given>
      ? true extends
          | IsOpen<MatchOf<Row, Given>>
          | (MatchOf<Row, Given> extends infer Value ? (Value extends List ? true : false) : never)
        ? Given
        : `Error: ${Given} is not an array`
      : EditPath<Row, Given>
  : Given;

/** Beside a longer array, a shorter one leaves gaps even if empty rows are dropped. */
export type Exploded<Row, Paths, KeepEmpty> = Selecting<
  Row,
  'explode',
  Paths,
  [Paths, KeepEmpty] extends [string | readonly [string], false] ? never : undefined,
  false
>;

export type Joined<Row, As extends string, Other, Type> = WithValue<
  Row,
  As,
  Other | (Type extends 'left' ? null : never)
>;

export type CastTo = { number: number; string: string; boolean: boolean; date: Date };

export type MaskOf<With> = With extends (...parameters: never) => infer Value ? Value : string;

export type Masker = string | ((value: unknown, place: { key: string | number; path: string }) => unknown);

/** Without a selector, a string stays one unless it holds an object or an array. */
export type Parsed<Given> = [Selector] extends [Given]
  ? string | Record<string, unknown> | unknown[]
  : unknown;
