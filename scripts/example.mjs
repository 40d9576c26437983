// Runs a TypeScript example against the built package: `npm run example examples/webhooks.ts`.
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const source = resolve(process.argv[2]);
const outfile = resolve('.build/examples', `${basename(source, '.ts')}.mjs`);
// The example finds its data beside its source, not beside the compiled file.
const define = { 'import.meta.url': JSON.stringify(pathToFileURL(source)) };
buildSync({
  entryPoints: [source],
  outfile,
  define,
  bundle: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
});
await import(pathToFileURL(outfile));
