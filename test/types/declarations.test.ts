import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';
import { OPTIONS, STRICTEST } from './compiler.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

function emitDeclarations(file, outDir, rootDir) {
  const flags = { declaration: true, emitDeclarationOnly: true, outDir, rootDir };
  const program = ts.createProgram([file], { ...OPTIONS, ...STRICTEST, ...flags });
  const errors = [
    ...program.getSemanticDiagnostics(program.getSourceFile(file)),
    ...program.emit().diagnostics,
  ];
  return errors.map((error) => ts.flattenDiagnosticMessageText(error.messageText, '\n'));
}

/** In the rolled-up file, as in the package, only what index.ts exports can be named. */
function rollUp(folder) {
  emitDeclarations(join(root, 'src/index.ts'), join(folder, 'types'), join(root, 'src'));
  const entry = join(folder, 'types/index.d.ts');
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: entry,
      compiler: {
        overrideTsconfig: { compilerOptions: { module: 'nodenext', skipLibCheck: true }, files: [entry] },
      },
      dtsRollup: { enabled: true, untrimmedFilePath: join(folder, 'nestq.d.ts') },
    },
  });
  Extractor.invoke(config, { messageCallback: (message) => void (message.handled = true) });
}

it('lets a consumer export a query after any step', { timeout: 300_000 }, () => {
  mkdirSync(join(root, '.build'), { recursive: true });
  const folder = mkdtempSync(join(root, '.build/consumer-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  rollUp(folder);
  const source = readFileSync(new URL('./consumer.ts', import.meta.url), 'utf8');
  writeFileSync(join(folder, 'consumer.ts'), source.replace('../../src/index.js', './nestq.js'));

  expect(emitDeclarations(join(folder, 'consumer.ts'), join(folder, 'out'), folder)).toEqual([]);
  const declared = readFileSync(join(folder, 'out/consumer.d.ts'), 'utf8');
  expect(declared).toContain('treeOmitted');
  // The compiler cuts short a recursive type that it cannot name, and does not report that.
  expect(declared.match(/.*\bany\b.*/g)).toBeNull();
});
