import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { ioError } from './files.js';

const JSON_NAME = /\.(json|ndjson|jsonl|geojson)(\.gz)?$/i;

/** The files that the paths name. A folder stands for its JSON files, in the order of their names. */
export async function listFiles(paths: readonly string[], recursive: boolean): Promise<string[]> {
  const files: string[] = [];

  /** `above` holds the real paths of the enclosing folders, so that a link back to one is not followed. */
  async function addFolder(folder: string, above: readonly string[]): Promise<void> {
    const real = await reading(folder, realpath(folder));
    if (above.includes(real)) return;
    const entries = await reading(folder, readdir(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.name.startsWith('.')) continue;
      const path = join(folder, entry.name);
      // A broken link counts as a file: if its name is a JSON file's, reading it says what is wrong.
      const target = entry.isSymbolicLink() ? await stat(path).catch(() => entry) : entry;
      if (!target.isDirectory()) {
        if (JSON_NAME.test(entry.name)) files.push(path);
      } else if (recursive) {
        await addFolder(path, [...above, real]);
      }
    }
  }

  for (const path of paths) {
    if ((await reading(path, stat(path))).isDirectory()) await addFolder(path, []);
    else files.push(path);
  }
  return files;
}

function reading<Result>(path: string, work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => {
    throw ioError(error, 'read', path);
  });
}
