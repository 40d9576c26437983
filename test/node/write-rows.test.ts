import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { PassThrough, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { from } from '../../src/index.js';
import { readJson, writeRows } from '../../src/node/index.js';
import { collect } from '../stream/support.js';
import { json } from '../support/arbitraries.js';
import { folderWith } from './support.js';

const boom = new Error('boom');
const contentOf = (file) => readFileSync(file, 'utf8');

async function written(rows, options) {
  const stream = new PassThrough();
  const [result] = await Promise.all([text(stream), writeRows(rows, stream, options)]);
  return result;
}

async function* failing() {
  yield { a: 1 };
  throw boom;
}

describe('formats', () => {
  it.each([
    ['a.json', '[\n{"a":1},\n{"b":{"c":2}}\n]\n'],
    ['a', '[\n{"a":1},\n{"b":{"c":2}}\n]\n'],
    ['a.JSONL', '{"a":1}\n{"b":{"c":2}}\n'],
    ['a.csv', 'a,b.c\n1,\n,2\n'],
    ['a.tsv', 'a\tb.c\n1\t\n\t2\n'],
  ])('writes %s, gzipped or not', async (name, content) => {
    const path = folderWith();
    const rows = from([{ a: 1 }, { b: { c: 2 } }]);
    expect([await writeRows(rows, path(name)), await writeRows(rows, path(`${name}.gz`))]).toEqual([2, 2]);
    expect(contentOf(path(name))).toBe(content);
    expect(String(gunzipSync(readFileSync(path(`${name}.gz`))))).toBe(content);
    expect(readdirSync(path())).toHaveLength(2);
  });

  it('writes no rows', async () => {
    const all = await Promise.all(['json', 'ndjson', 'csv'].map((format) => written([], { format })));
    expect(all).toEqual(['[]\n', '', '']);
  });

  it('writes what reads back, and the CSV of toCSV', async () => {
    await fc.assert(
      fc.asyncProperty(json.rows, async (rows) => {
        for (const format of ['json', 'ndjson']) {
          const back = await collect(readJson(new Response(await written(rows, { format })).body));
          expect(JSON.stringify(back)).toBe(JSON.stringify(rows));
        }
        expect(await written(rows, { format: 'csv' })).toBe(from(rows).toCSV());
      }),
    );
  });

  it('keeps big integers apart and exact, from file to file', async () => {
    const path = folderWith({ in: '[{"id":9007199254740993},{"id":9007199254740992}]' });
    const groups = from(readJson(path('in')))
      .groupBy('id')
      .aggregate((a) => ({ n: a.count() }));
    expect(await written(groups, { format: 'ndjson' })).toBe(
      '{"key":9007199254740993,"n":1}\n{"key":9007199254740992,"n":1}\n',
    );
    expect(await written(groups, { format: 'csv' })).toBe('key,n\n9007199254740993,1\n9007199254740992,1\n');
  });

  it('gives a column to a key first seen in row 100,000', async () => {
    const path = folderWith({ in: `${'{"a":"é"}\n'.repeat(99_999)}{"late":1}` });
    await writeRows(readJson(path('in')), path('out.csv'));
    expect(contentOf(path('out.csv')) === `a,late\n${'é,\n'.repeat(99_999)},1\n`).toBe(true);
  });

  it('writes CSV with given columns as the rows come', async () => {
    const [rows, out] = [new PassThrough({ objectMode: true }), new PassThrough()];
    const writing = writeRows(rows, out, { format: 'csv', columns: ['a'], header: false });
    rows.write({ a: 1, b: 2 });
    expect(String(await new Promise((resolve) => out.once('data', resolve)))).toBe('1\n');
    rows.end();
    expect(await writing).toBe(1);
  });

  it('names the row that cannot be written', async () => {
    const loop = {};
    loop.self = loop;
    await expect(written([{}, loop])).rejects.toMatchObject({ code: 'CYCLE', row: 1, path: 'self' });
  });

  it('refuses wrong arguments before it touches anything', async () => {
    const path = folderWith();
    for (const options of [{ format: 'xml' }, { delimiter: ';' }, { formt: 'csv' }, { signal: 1 }, null]) {
      await expect(writeRows([], path('a.json'), options)).rejects.toMatchObject({
        code: 'INVALID_ARGUMENT',
      });
    }
    for (const rows of ['text', { a: 1 }, Promise.resolve([])]) {
      await expect(writeRows(rows, path('a.json'))).rejects.toMatchObject({ code: 'INVALID_SOURCE' });
    }
    await expect(writeRows([], {})).rejects.toThrow('a file path or a writable stream');
    expect(readdirSync(path())).toEqual([]);
  });
});

describe('files', () => {
  it.each(['a.json', 'a.csv', 'a.ndjson.gz'])(
    'leaves the old %s, and nothing else, on failure',
    async (name) => {
      const path = folderWith({ [name]: 'old' });
      await expect(writeRows(failing(), path(name))).rejects.toBe(boom);
      expect([readdirSync(path()), contentOf(path(name))]).toEqual([[name], 'old']);
    },
  );

  it('rewrites the file that it reads, keeping its mode and a link to it', async () => {
    const path = folderWith({ real: '1 2' });
    chmodSync(path('real'), 0o660);
    symlinkSync('real', path('link.ndjson'));
    await writeRows(readJson(path('real')), path('link.ndjson'));
    expect([contentOf(path('real')), statSync(path('real')).mode & 0o777]).toEqual(['1\n2\n', 0o660]);
    expect(lstatSync(path('link.ndjson')).isSymbolicLink()).toBe(true);
  });

  it('writes through a link to a file that is not there yet', async () => {
    const path = folderWith();
    symlinkSync('real', path('link'));
    await writeRows([], path('link'));
    expect(contentOf(path('real'))).toBe('[]\n');
  });

  it('names a target that cannot be written', async () => {
    const path = folderWith();
    for (const file of [path('missing/a.json'), path()]) {
      await expect(writeRows([1], file)).rejects.toMatchObject({ code: 'IO', file });
    }
  });
});

describe('streams', () => {
  it('reports a failure in the last write', async () => {
    const out = new Writable({ write: (_chunk, _encoding, done) => done(), final: (done) => done(boom) });
    await expect(writeRows([1], out)).rejects.toMatchObject({ code: 'IO', cause: boom });
  });

  it('waits for a slow stream', async () => {
    let pulled = 0;
    function* endless() {
      for (;;) yield pulled++;
    }
    const stuck = new Writable({ highWaterMark: 1, write() {} });
    const writing = writeRows(endless(), stuck);
    await sleep(50);
    expect(pulled).toBeLessThan(1000);
    stuck.destroy();
    await expect(writing).rejects.toMatchObject({ code: 'IO' });
  });

  it('closes a silent source when the stream fails', async () => {
    const [rows, out] = [new PassThrough({ objectMode: true }), new PassThrough()];
    const writing = writeRows(from(rows), out);
    await sleep(5);
    out.destroy(boom);
    await expect(writing).rejects.toMatchObject({ code: 'IO', cause: boom });
    expect(rows.destroyed).toBe(true);
  });

  it('destroys the stream when the rows fail, so that its reader does not take it for complete', async () => {
    const out = new PassThrough();
    await expect(writeRows(failing(), out)).rejects.toBe(boom);
    expect(out.errored).toBe(boom);
  });

  it('refuses a stream that has ended', async () => {
    await expect(writeRows([1], new PassThrough().end())).rejects.toMatchObject({ code: 'IO' });
  });

  it('writes bytes to a web stream, and closes it', async () => {
    const { readable, writable } = new TransformStream();
    const [result] = await Promise.all([new Response(readable).json(), writeRows(['é'], writable)]);
    expect(result).toEqual(['é']);
  });

  it('stops on its own signal, also after the last row was read', async () => {
    const [path, stop] = [folderWith({ 'a.csv': 'old' }), new AbortController()];
    const header = (name) => (stop.abort(), name);
    await expect(writeRows([{ a: 1 }], path('a.csv'), { header, signal: stop.signal })).rejects.toMatchObject(
      { code: 'ABORTED' },
    );
    expect([readdirSync(path()), contentOf(path('a.csv'))]).toEqual([['a.csv'], 'old']);
  });

  it('stops on the signal of the query', async () => {
    const path = folderWith();
    const rows = from(new PassThrough({ objectMode: true }), { signal: AbortSignal.timeout(20) });
    await expect(writeRows(rows, path('a.csv'))).rejects.toMatchObject({ code: 'ABORTED' });
    expect(readdirSync(path())).toEqual([]);
  });
});
