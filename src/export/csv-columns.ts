import { plainSegment, readingsOf } from '../path/flat-key.js';
import { isIndexText } from '../path/grammar.js';
import { isModel } from '../tree/shape.js';
import { parseExactJson, toJson } from '../value/json.js';
import { isArray, isBlank, isContainer, isObject } from '../value/kinds.js';
import { childPath, type Key } from '../value/place.js';
import { Trail } from '../value/trail.js';

/** The text of cells, for column ids counted from 0. A number in between gives the id of the next cell. */
export type EncodedRow = (string | number)[];

/** A column's id and its name. */
export type FoundColumn = [id: number, path: string];

/** A path that some row has. It is a column once a row has a leaf there. */
class Node {
  children: Map<Key, Node> | undefined;
  /** The ids of its columns. It has several if one row spells the path in several ways. */
  readonly ids: number[] = [];
  /** How many of those columns have held more than a blank, `{}` or `[]`. */
  filled = 0;
  /** The last pass that put a leaf here, and how many more that pass has put. */
  pass = 0;
  repeats = 0;

  child(given: Key): Node {
    // The index 1 and the key "1" have one name. The index 0 and the key "0" have two.
    const key = typeof given === 'string' || given === 0 ? given : String(given);
    let child = this.children?.get(key);
    if (!child) (this.children ??= new Map()).set(key, (child = new Node()));
    return child;
  }
}

/**
 * Encodes rows and learns their columns. Top-level keys are read as the paths they spell, so a row
 * and its flattened forms have the same columns.
 */
export function createColumnFinder(cell: (leaf: unknown, trail: Trail, depth: number) => string): {
  encode(row: unknown): EncodedRow;
  columns(): FoundColumn[];
} {
  const root = new Node();
  const topNodes = new Map<string, Node>();
  const trail = new Trail();
  let size = 0;
  let pass = 0;
  let clashed = false;
  let cells: EncodedRow = [];
  let nextId = 0;

  function encodeKeys(row: object, keys: readonly string[]): void {
    pass++;
    clashed = false;
    cells = [];
    nextId = 0;
    trail.enter(row, 0);
    for (const key of keys) {
      let node = topNodes.get(key);
      if (!node) {
        const [head, ...rest] = readingsOf(key).pop() ?? [key];
        node = rest.reduce<Node>((parent, next) => parent.child(next), root.child(plainSegment(`${head}`)));
        topNodes.set(key, node);
      }
      trail.keys[0] = key;
      visit((row as Record<Key, unknown>)[key], node, 1);
    }
  }

  function visit(value: unknown, node: Node, depth: number): void {
    const nested = isContainer(value);
    if (nested) {
      trail.enter(value, depth);
      const before = cells.length;
      for (const key of isArray(value) ? value.keys() : Object.keys(value)) {
        trail.keys[depth] = key;
        visit((value as Record<Key, unknown>)[key], node.child(key), depth + 1);
      }
      if (cells.length > before) return;
    }
    const repeats = (node.repeats = node.pass === pass ? node.repeats + 1 : 0);
    node.pass = pass;
    if (repeats > 0) clashed = true;
    if (node.filled <= repeats && !nested && !isBlank(value)) node.filled = repeats + 1;
    const id = (node.ids[repeats] ??= size++);
    if (id !== nextId) cells.push(id);
    nextId = id + 1;
    cells.push(cell(value, trail, depth));
  }

  /** Depth first, so that the children of one parent stand together. */
  function list(node: Node, path: string, into: FoundColumn[]): FoundColumn[] {
    node.ids.forEach((id, repeat) => {
      if (node.children && repeat >= node.filled) return;
      const name = repeat > 0 ? `[${JSON.stringify(path)}]${repeat > 1 ? ` (${repeat})` : ''}` : path;
      into.push([id, name || 'value']);
    });
    // Digit keys first and ascending, as objects order them, for flattening moves them among the others.
    const children = [...(node.children ?? [])].sort(([left], [right]) => rank(left) - rank(right));
    for (const [key, child] of children) list(child, childPath(path, key), into);
    return into;
  }

  return {
    encode(given) {
      const data =
        isObject(given) && !isContainer(given) && !isModel(given) ? parseExactJson(toJson(given)) : given;
      const row = isObject(data) ? data : isBlank(data) ? {} : { value: data };
      const keys = isArray(row) ? Array.from(row.keys(), String) : Object.keys(row);
      encodeKeys(row, keys);
      if (keys.length === 0) visit(isArray(data) || isBlank(data) ? data : {}, root, 0);
      if (clashed) {
        // The plainest spelling keeps the plain column. Flattening adds a reading to every flat key,
        // so it leaves this order as it is.
        keys.sort((left, right) => readingsOf(left).length - readingsOf(right).length);
        encodeKeys(row, keys);
      }
      return cells;
    },
    columns: () => list(root, '', []),
  };
}

function rank(key: Key): number {
  return isIndexText(String(key)) ? Number(key) : Number.MAX_VALUE;
}
