import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './project.mjs';

/**
 * The ```ts blocks of the README, the docs and the TSDoc comments. A block shows its results in two ways:
 * `// => value` after a statement, and a ```text output block right after it, for what it prints.
 */
export function docBlocks() {
  const within = (folder, ending) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => name.endsWith(ending))
      .map((name) => join(folder, name));
  return ['README.md', ...within('docs', '.md'), ...within('src', '.ts')].flatMap((file) => {
    const inComment = file.endsWith('.ts');
    const raw = readFileSync(join(root, file), 'utf8');
    const text = inComment ? raw.replace(/^ *\* ?/gm, '').replaceAll('*\\/', '*/') : raw;
    return Array.from(
      text.matchAll(/^```ts\n([^]*?)^```\n(?:\n```text output\n([^]*?)^```)?/gm),
      (match) => ({
        name: `${file}:${text.slice(0, match.index).split('\n').length}`,
        code: match[1],
        output: match[2],
        inComment,
      }),
    );
  });
}

/** The block as JavaScript in which each `// => value` is a call `shows(index, actual, expected)`, and their number. */
export function withAssertions(code, name) {
  const source = ts.createSourceFile('block.ts', code, ts.ScriptTarget.Latest, true);
  const found = [];
  const visit = (node) => {
    ts.forEachChild(node, visit);
    if (!ts.isExpressionStatement(node) && !ts.isVariableStatement(node)) return;
    const comment = /^(?:[ \t]*\/\/ =>(.*)|\s*\/\/ =>(.*(?:\n[ \t]*\/\/.*)*))/.exec(code.slice(node.end));
    if (comment) found.push({ node, expected: (comment[1] ?? comment[2]).replace(/\n[ \t]*\/\//g, '\n') });
  };
  visit(source);
  assert.equal(found.length, code.split('// =>').length - 1, `${name}: a "// =>" follows no statement`);

  const edits = found.flatMap(({ node, expected }, index) =>
    ts.isExpressionStatement(node)
      ? [
          [node.getStart(), `shows(${index}, (`],
          [node.expression.end, `), (${expected}\n))`],
        ]
      : [
          [
            node.end,
            `shows(${index}, ${node.declarationList.declarations[0].name.getText()}, (${expected}\n));`,
          ],
        ],
  );
  const edited = edits
    .sort(([left], [right]) => right - left)
    .reduce((text, [at, insert]) => text.slice(0, at) + insert + text.slice(at), code);
  const { outputText } = ts.transpileModule(edited, {
    compilerOptions: { target: 'es2022', module: 'es2022' },
  });
  return { script: outputText, count: found.length };
}
