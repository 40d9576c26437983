import { childPath, type Key } from '../value/place.js';
import { typeOf, type ValueType } from '../value/type-of.js';
import type { WalkNode } from './walk.js';

/** A value being visited. The methods are bound, so that a handler can destructure them. */
export class Node implements WalkNode {
  readonly type: ValueType;
  readonly depth: number;
  readonly path: string;
  readonly parent: unknown;
  readonly parentType: 'object' | 'array' | undefined;
  fate: 'enter' | 'skip' | 'replace' | 'remove' = 'enter';

  constructor(
    public value: unknown,
    readonly key: Key | undefined,
    outer: Node | undefined,
    readonly context: unknown,
    readonly stop: () => void,
  ) {
    this.type = typeOf(value);
    this.depth = outer ? outer.depth + 1 : 0;
    this.path = outer ? childPath(outer.path, key as Key) : '';
    this.parent = outer?.value;
    this.parentType = outer?.type as 'object' | 'array' | undefined;
  }

  readonly replace = (value: unknown): void => {
    this.value = value;
    this.fate = 'replace';
  };

  readonly remove = (): void => {
    this.fate = 'remove';
  };

  readonly skip = (): void => {
    if (this.fate === 'enter') this.fate = 'skip';
  };
}
