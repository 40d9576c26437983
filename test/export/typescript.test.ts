import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { typeScriptCollector } from '../../src/export/typescript.js';
import { ragged } from '../support/arbitraries.js';
import { collect } from '../support/collect.js';
import { errorOf } from '../support/errors.js';
import { payloads } from '../support/webhooks.js';

const declare = (rows, name = 'Row', options = undefined) =>
  collect(typeScriptCollector(name, options), rows);

/** The compiler's complaints about each module. */
function complaints(modules) {
  const options = {
    strict: true,
    exactOptionalPropertyTypes: true,
    lib: ['lib.es2020.d.ts'],
    types: [],
    skipLibCheck: true,
  };
  const files = new Map(modules.map((text, index) => [`/module${index}.ts`, text]));
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => files.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...files.keys()], options, host);
  return [...files.keys()].map((name) => {
    const file = program.getSourceFile(name);
    const found = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    return found.map(
      ({ messageText }) => `${ts.flattenDiagnosticMessageText(messageText, '\n')}\n${file.text}`,
    );
  });
}

function literal(value) {
  if (value instanceof Date) return 'new Date()';
  if (Array.isArray(value)) return `[${value.map(literal)}]`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  return `{${Object.entries(value).map(([key, child]) => `${literal(key)}:${literal(child)}`)}}`;
}

const withRows = (rows, name = 'Row', options = undefined) =>
  declare(rows, name, options) +
  rows.map((row, index) => `const row${index}: ${name} = ${literal(row)};`).join('\n');

test('reads as a person would write it', () => {
  const rows = [
    { id: 1, 'content-type': 'a', tags: ['x', 2], at: new Date(0), size: null, log: [], by: { k: [1n] } },
    { id: 2, tags: [], at: undefined, size: { w: [{ cm: 1 }] }, log: [], by: {}, meta: {}, set: new Set() },
  ];
  expect(declare(rows, 'Item', { maps: ['by'] })).toBe(`export interface Item {
  id: number;
  "content-type"?: string;
  tags: (string | number)[];
  at: Date | undefined;
  size: {
    w: {
      cm: number;
    }[];
  } | null;
  log: unknown[];
  by: Record<string, bigint[]>;
  meta?: Record<string, unknown>;
  set?: unknown;
}
`);
});

test('rows that are not all objects give a type alias', () => {
  expect(declare([])).toBe('export type Row = unknown;\n');
  expect(declare([1, [true], null])).toBe('export type Row = number | boolean[] | null;\n');
  expect(declare([{ a: 1 }], 'Row', { maps: '' })).toBe('export type Row = Record<string, number>;\n');
});

test('compiles and accepts its rows: the webhook payloads, and generated ones', () => {
  const cases = fc.sample(
    fc.tuple(fc.oneof(ragged.rows, fc.array(ragged.value)), fc.subarray(['a', '**.b'])),
  );
  const modules = [withRows(payloads), ...cases.map(([rows, maps]) => withRows(rows, 'Row', { maps }))];
  expect(complaints(modules).flat()).toEqual([]);
});

test('rejects rows of a wrong shape', () => {
  const declaration = declare([{ id: 1, p: [{ n: 'x' }] }, { id: 2 }]);
  const wrong = ['{}', '{ id: "1" }', '{ id: 1, p: [{ n: 1 }] }', '{ id: 1, p: null }'];
  const found = complaints(wrong.map((row) => `${declaration}const row: Row = ${row};`));
  expect(found.map((list) => list.length)).toEqual([1, 1, 1, 1]);
});

test('no key breaks out of the declaration', () => {
  const keys = [
    '"; } alert(1); //',
    '*/',
    '\\',
    '\n}',
    '\u2028}',
    '\ud800',
    '${x}',
    'new',
    'readonly',
    '1a',
    'a?',
    '',
  ];
  const text = declare([Object.fromEntries(keys.map((key) => [key, 1]))]);
  const { statements } = ts.createSourceFile('row.ts', text, ts.ScriptTarget.Latest);
  expect(statements).toHaveLength(1);
  expect(statements[0].members.map((member) => member.name.text)).toEqual(keys);
  expect(complaints([text])).toEqual([[]]);
});

test('a name is refused, or else it compiles', () => {
  const isRefused = (name) => {
    try {
      return !typeScriptCollector(name, undefined);
    } catch (error) {
      return error.code === 'INVALID_ARGUMENT';
    }
  };
  expect(
    ['', 'A B', 'A {} //', 'A\n', '1A', 'class', 'string', undefined].filter((name) => !isRefused(name)),
  ).toEqual([]);

  const { FirstKeyword, LastKeyword } = ts.SyntaxKind;
  const keywords = Array.from({ length: LastKeyword - FirstKeyword + 1 }, (_, at) =>
    ts.tokenToString(FirstKeyword + at),
  );
  const names = [
    'Größe',
    'Date',
    'Record',
    'Function',
    'Array',
    ...keywords.filter((name) => !isRefused(name)),
  ];
  const rows = [{ at: new Date(0), by: {}, toString: 1 }, {}];
  expect(complaints(names.flatMap((name) => [withRows(rows, name), withRows([1], name)])).flat()).toEqual([]);
});

test('an unknown option fails at once', () => {
  expect(errorOf(() => typeScriptCollector('Row', { map: [] })).message).toContain('no field "map"');
});
