import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const COMPILERS = {
  5.9: join(root, 'checks/node_modules/typescript-5.9/bin/tsc'),
  6: join(root, 'node_modules/typescript/bin/tsc'),
  7: join(root, 'checks/node_modules/typescript-7/bin/tsc'),
};

/** Runs a command, and gives what it printed. A failure fails the check, with that text. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  assert.equal(status, 0, `${[command, ...args].join(' ')} failed\n${error ?? ''}${stdout}${stderr}`);
  return stdout;
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'nestq-check-'));
  if (!process.env.KEEP) process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function write(folder, name, content) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
}

/** The tarball of the package as it is built in dist/. */
export function pack() {
  const folder = scratchFolder();
  run(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  return join(folder, `nestq-${JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version}.tgz`);
}

/** A new project outside the checkout, with nestq installed from `source`, and `extras` at the root's versions. */
export function createProject(source, extras = []) {
  const folder = scratchFolder();
  const versionOf = (name) =>
    JSON.parse(readFileSync(join(root, 'node_modules', name, 'package.json'), 'utf8')).version;
  write(folder, 'package.json', { private: true, type: 'module' });
  run(
    folder,
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    source,
    ...extras.map((name) => `${name}@${versionOf(name)}`),
  );
  return folder;
}

/** Compiles files strictly, libraries included, and gives the compiler's output. */
export function compile(folder, files, options = {}, compiler = COMPILERS[6], ...flags) {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'nodenext',
    types: [],
    rootDir: '.',
    outDir: 'out',
    ...options,
  };
  write(folder, 'tsconfig.json', { compilerOptions, files });
  return run(folder, process.execPath, compiler, '-p', '.', ...flags);
}
