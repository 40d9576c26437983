import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { once } from 'node:events';
import { DuckDBInstance } from '@duckdb/node-api';
import { JSONParser } from '@streamparser/json';
import { from } from '../dist/index.js';
import { readJson } from '../dist/node.js';
import { uniformRows } from './data.mjs';
import { groupByHand, groupQuery, sameGroups } from './group-query.mjs';

function files() {
  const folder = mkdtempSync(join(tmpdir(), 'nestq-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const lines = uniformRows().map((row) => JSON.stringify(row));
  const paths = { ndjson: join(folder, 'rows.ndjson'), array: join(folder, 'rows.json') };
  writeFileSync(paths.ndjson, `${lines.join('\n')}\n`);
  writeFileSync(paths.array, `[${lines.join(',')}]`);
  return paths;
}

const reading = (form) => ({
  data: files,
  agree: sameGroups,
  ours: (paths) => groupQuery(from(readJson(paths[form]))),
});
const ndjson = { ...reading('ndjson'), work: 'read NDJSON and aggregate' };
let duckdb;

export const fileCases = [
  {
    ...ndjson,
    peer: 'readline and JSON.parse',
    target: 1,
    async theirs(paths) {
      const groups = groupByHand();
      const lines = createInterface({ input: createReadStream(paths.ndjson), crlfDelay: Infinity });
      lines.on('line', (line) => groups.add(JSON.parse(line)));
      await once(lines, 'close');
      return groups.finish();
    },
  },
  {
    ...ndjson,
    peer: 'DuckDB',
    async theirs(paths) {
      duckdb ??= await (
        await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
      ).connect();
      const sql =
        'SELECT properties.net AS key, avg(properties.sig) AS mean FROM read_ndjson($1) WHERE properties.mag > 1 GROUP BY 1';
      return (await duckdb.runAndReadAll(sql, [paths.ndjson])).getRowObjects();
    },
  },
  {
    ...reading('array'),
    work: 'read a JSON array and aggregate',
    peer: '@streamparser/json',
    target: 3,
    async theirs(paths) {
      const groups = groupByHand();
      const parser = new JSONParser({ paths: ['$.*'], keepStack: false });
      parser.onValue = ({ value }) => groups.add(value);
      for await (const chunk of createReadStream(paths.array)) parser.write(chunk);
      return groups.finish();
    },
  },
];
