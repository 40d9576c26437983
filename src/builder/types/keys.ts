import type { EditPattern, ReadPath, ReadPattern } from '../../path/types/checked-path.js';
import type { Access, Blank, Leaf, List } from '../../path/types/nodes.js';
import type { MatchOf, ValueAt } from '../../path/types/value-at.js';

// The parameters that take a path, a function or a list. `Given` is what the caller wrote.

/** Any string. Written so, and beside a one-item tuple, it keeps the literals in a list from being widened. */
export type Text = `${string}.${string}` | (string & {});

/** A path, or a function of the row. */
export type Key<Row> = Text | ((row: Row) => unknown);

export type Keys<Row> = Key<Row> | readonly [Key<Row>] | readonly Key<Row>[];

export type CheckedKey<Row, Given> = Given extends string ? ReadPath<Row, Given> : Given;

export type CheckedKeys<Row, Given> = Given extends string
  ? ReadPath<Row, Given>
  : Given extends List
    ? { [At in keyof Given]: CheckedKey<Row, Given[At]> }
    : Given;

/** A key that may also be a pattern. */
export type CheckedSource<Row, Given> = Given extends string ? ReadPattern<Row, Given> : Given;

export type KeyValue<Row, Given> = Given extends string
  ? ValueAt<Row, Given>
  : Given extends (row: never) => infer Value
    ? Value
    : never;

/** Blanks share the key null, and several keys give a tuple. */
export type GroupKey<Row, Given> = Given extends List
  ? { -readonly [At in keyof Given]: BlankAsNull<KeyValue<Row, Given[At]>> }
  : BlankAsNull<KeyValue<Row, Given>>;

type BlankAsNull<Value> = unknown extends Value ? unknown : Value extends undefined ? null : Value;

export type Filled<Value> = unknown extends Value ? unknown : Exclude<Value, Blank>;

export type Paths = string | readonly [Text] | readonly Text[];

export type Selector = Paths | ((value: unknown, place: { key: string | number; path: string }) => unknown);

export type CheckedSelector<Row, Given, Fold> = Given extends string
  ? EditPattern<Row, Given, AccessFor<Fold>>
  : Given extends List
    ? { [At in keyof Given]: CheckedPattern<Row, Given[At], Fold> }
    : Given;

type CheckedPattern<Row, Given, Fold> = Given extends string
  ? EditPattern<Row, Given, AccessFor<Fold>>
  : Given;

/** The values that a selector may find. One that holds other matches arrives with those already changed. */
export type Selected<Row, Given, Fold> = Given extends string
  ? Unchanged<MatchOf<Row, Given, AccessFor<Fold>>, Given, AccessFor<Fold>>
  : Given extends readonly string[]
    ? Unchanged<MatchOf<Row, Given[number], AccessFor<Fold>>, Given[number], AccessFor<Fold>>
    : unknown;

type Unchanged<Value, Path extends string, How extends Access> = [Value] extends [Leaf]
  ? Value
  : [Extract<Path, `${Path}${'.' | '['}${string}`> | Inner<Exclude<Value, Leaf>, Path, How>] extends [never]
    ? Value
    : unknown;

type Inner<Value, Path, How extends Access> = Path extends `${string}**${infer Rest}`
  ? MatchOf<Value, `**${Rest}`, How>
  : never;

type AccessFor<Fold> = Extract<Access, true extends Fold ? 'ignoreCase' : 'match'>;
