import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { folderWith } from '../node/support.js';

const built = mkdtempSync(join(tmpdir(), 'nestq-bin-'));
const bin = join(built, 'cli.mjs');

beforeAll(() =>
  build({
    entryPoints: { cli: 'src/cli/bin.ts', node: 'src/node/index.ts' },
    outdir: built,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    platform: 'node',
    format: 'esm',
  }),
);
afterAll(() => rmSync(built, { recursive: true }));

function start(args, cwd = built) {
  const child = spawn(process.execPath, args, { cwd });
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]);
  return { child, ended: ended.then(([[code, signal], err]) => ({ code, signal, err })) };
}

const CLEAN = { code: 0, signal: null, err: '' };

it('ends after --take, though its input stays open', async () => {
  const { child, ended } = start([bin, 'query', '--take', '1', '--to', 'ndjson']);
  child.stdin.write('{"a":1}\n');
  expect([await text(child.stdout), await ended]).toEqual(['{"a":1}\n', CLEAN]);
});

it.each(['json', 'csv', 'table'])('ends quietly when the reader of its %s leaves', async (format) => {
  const path = folderWith({ big: '{"a":"some text to fill the pipe"}\n'.repeat(50_000) });
  const { child, ended } = start([bin, 'query', path('big'), '--to', format]);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toEqual(CLEAN);
});

it('fails with one line and no stack', async () => {
  const { ended } = start([bin, 'query', 'missing.json']);
  expect(await ended).toMatchObject({ code: 1, err: expect.stringMatching(/^nestq: .*missing.json.*\n$/) });
});

it('leaves no half-written file when it is interrupted', async () => {
  const path = folderWith({ 'out.json': 'old' });
  const { child, ended } = start([bin, 'query', '-o', 'out.json'], path());
  child.stdin.write('1\n');
  await vi.waitFor(() => expect(readdirSync(path())).toHaveLength(2), 30_000);
  child.kill('SIGINT');
  expect(await ended).toEqual({ code: null, signal: 'SIGINT', err: '' });
  expect([readdirSync(path()), readFileSync(path('out.json'), 'utf8')]).toEqual([['out.json'], 'old']);
});

it('smushes into the working folder', async () => {
  const path = folderWith({ 'a.json': '{"a":1}' });
  expect(await start([bin, 'smush', '.'], path()).ended).toEqual(CLEAN);
  expect(JSON.parse(readFileSync(path('smushed.json'), 'utf8'))).toEqual({ a: [1] });
});

it('leaves standard output open after writeRows, however often and however it ends', async () => {
  const script = `
    import { writeRows } from './node.mjs';
    for (let i = 0; i < 20; i++) await writeRows([0], process.stdout, { format: 'ndjson' });
    await writeRows((function* () { throw new Error('boom'); })(), process.stdout).catch(() => {});
    await writeRows([1], process.stdout, { format: 'ndjson' });
    console.log('open');`;
  const { child, ended } = start(['--input-type=module', '-e', script]);
  expect([await text(child.stdout), await ended]).toEqual([`${'0\n'.repeat(20)}1\nopen\n`, CLEAN]);
});
