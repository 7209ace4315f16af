// No source file may import itself by way of others, even for types alone: neither could then be read first.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from '../../scripts/workspace.js';

/** The files that each file imports. Only relative imports count: the layers keep packages out of circles. */
function importGraph(sources) {
  const importsOf = (file, text) =>
    ts
      .preProcessFile(text)
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => posix.join(posix.dirname(file), fileName));
  return new Map(Object.entries(sources).map(([file, text]) => [file, importsOf(file, text)]));
}

/** A circle for each back edge of a depth-first search. There is none only if the graph is acyclic. */
function circlesOf(graph) {
  const circles = [];
  const seen = new Set();
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of graph.get(file) ?? []) visit(next, [...path, file]);
  }
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

test.for([
  "import { a } from '../a.ts';",
  "import type { A } from '../a.ts';",
  "export type { A } from '../a.ts';",
  "export * from '../a.ts';",
  "type A = import('../a.ts').A;",
  "const load = () => import('../a.ts');",
])('a circle is found where it is closed by %s', (line) => {
  const sources = { 'a.ts': "import './b.ts'; import './in/c.ts';", 'b.ts': "import './in/c.ts';" };
  expect(circlesOf(importGraph({ ...sources, 'in/c.ts': `// ${line}` }))).toEqual([]);
  expect(circlesOf(importGraph({ ...sources, 'in/c.ts': line }))).toEqual(['a.ts → b.ts → in/c.ts → a.ts']);
});

test('no source file is part of an import circle', () => {
  const files = ts.sys
    .readDirectory(root, ['.ts', '.js'], undefined, ['packages/*/src', 'apps/*/src'])
    .map((file) => posix.relative(root.replaceAll('\\', '/'), file));
  const graph = importGraph(Object.fromEntries(files.map((file) => [file, readFileSync(join(root, file), 'utf8')])));
  expect(graph.get('apps/cli/src/main.ts')).toContain('apps/cli/src/thread/supervise.ts');
  expect(graph.get('packages/core/src/index.ts')).toContain('packages/core/src/errors.ts');
  expect(circlesOf(graph)).toEqual([]);
});
