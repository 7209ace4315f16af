import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { root } from './read.js';
import { runCommand } from './shell.js';

const SETTINGS = {
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  typeRoots: [join(root, 'node_modules/@types')],
};

/** The comment lines that end a script are what it prints. One that a later command runs is checked then, and not run now. */
async function runChecked(text, comment, { path, file, isRunLater, waiting }, run) {
  writeFileSync(path, text);
  const shown = new RegExp(`(?:\\n${comment}(?: .*)?)+$`).exec(text)?.[0];
  function check(output) {
    if (shown) assert.equal(output, shown.replace(new RegExp(`\\n${comment} ?`, 'g'), '\n').slice(1));
    return output;
  }
  if (!isRunLater) return check(await run());
  waiting.set(file, check);
}

export const runScript = ({ text }, place) =>
  runChecked(text, '//', place, () => place.scratch.run(place.path, place.folder));

export const runPython = ({ text }, place) =>
  runChecked(text, '#', place, async () =>
    (await runCommand(`python3 ${relative(place.folder, place.path)}`, place)).replace(/\n$/, ''),
  );

export function runTypeScript({ text }, place) {
  writeFileSync(place.path, text);
  assert.deepEqual(place.scratch.typeErrors(place.path), []);
  const compilerOptions = { module: ts.ModuleKind.ESNext, target: SETTINGS.target };
  const { outputText } = ts.transpileModule(text, { compilerOptions });
  return runScript({ text: outputText.trimEnd() }, { ...place, path: place.path.replace(/ts$/, 'js') });
}

/** A function from a file to its type errors. It parses the packages' declarations once for all files. */
export function createTypeCheck() {
  const host = ts.createCompilerHost(SETTINGS);
  const parse = host.getSourceFile;
  const parsed = new Map();
  host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name);
  return (path) => {
    const program = ts.createProgram([path], SETTINGS, host);
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, '\n'),
    );
  };
}
