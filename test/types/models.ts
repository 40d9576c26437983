import type { Query } from '../../src/index.js';

export interface Order {
  id: number;
  status: 'open' | 'paid';
  note?: string;
  at: Date;
  user: { name: string; password: string; home?: { city: string; zip: number } };
  items: { sku: string; qty?: number }[];
  readonly tags: readonly string[];
  geo: [number, string];
  bins: Record<string, { n: number }>;
  ref: { no: string } | null;
}

export interface Small {
  id: number;
  a: { b: number; c: { d: string } };
  list: { k: string }[];
}

export interface Tree {
  name: string;
  x: number;
  left?: Tree;
  kids: Tree[];
}

export type Circle = { kind: 'circle'; radius: number };
export type Square = { kind: 'square'; side: number };

export type RowOf<Of> = Of extends Query<infer Row> ? Row : never;
