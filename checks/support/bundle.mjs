import { buildSync } from 'esbuild';
import { root } from './project.mjs';

/** A minified browser bundle of source text that imports the built package, and the files that it reached. */
export function bundle(contents) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}
