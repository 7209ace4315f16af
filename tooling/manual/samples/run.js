import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { runJson } from './json.js';
import { blocksOf, tokensOf } from './read.js';
import { runPython, runScript, runTypeScript } from './script.js';
import { commandsOf, runShell, scriptOf } from './shell.js';

const MARKS = ['title', 'skip', 'skip-lines', 'status', 'output'];

const linesOf = (text) => text.split('\n').flatMap((line) => line.trim() || []);

/** Text is an illustration, unless it is marked as output. Its lines must then have been printed, in that order. */
function runText({ text, marks }, { printed }) {
  if (!('output' in marks)) return;
  const lines = linesOf(printed);
  let next = 0;
  for (const line of linesOf(text)) {
    next = lines.indexOf(line, next) + 1;
    assert.ok(next > 0, `"${line}" is not in the output:\n${printed}`);
  }
}

const RUNNERS = { js: runScript, ts: runTypeScript, python: runPython, sh: runShell, json: runJson, text: runText };
const EXTENSIONS = { js: 'mjs', ts: 'mts', python: 'py' };

async function runBlock(block, place) {
  const { language, marks, file } = block;
  for (const mark of Object.keys(marks)) assert.ok(MARKS.includes(mark), `unknown mark "${mark}"`);
  if ('skip' in marks) return assert.ok(marks.skip, 'skip needs a reason, as in skip="needs Redis"');
  if (Object.hasOwn(RUNNERS, language)) return RUNNERS[language](block, place);
  assert.ok(file, `a block of the kind "${language}" cannot be run: give it a title, or mark it with skip`);
}

/** The pictures that a page shows and its samples wrote, by the same name: each as the page's link and the file's text. */
const picturesOf = (markdown, folder) =>
  tokensOf(markdown, 'image')
    .map(({ href }) => [href, join(folder, basename(href))])
    .filter(([, path]) => existsSync(path))
    .map(([href, path]) => [href, readFileSync(path, 'utf8')]);

/**
 * Runs a page's blocks in order, in a folder of its own, and returns the pictures that they wrote. With `isEmpty` the
 * folder has only the install. CONTRIBUTING.md has the conventions.
 */
export async function runPage(markdown, scratch, { isEmpty = false, python = 'python3' } = {}) {
  const blocks = blocksOf(markdown);
  const folder = scratch.folder({ isEmpty });
  for (const { file, text } of blocks.filter(({ file }) => file)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), `${text}\n`);
  }
  const page = { scratch, folder, isEmpty, python, waiting: new Map() };
  let printed = '';
  for (const [index, block] of blocks.entries()) {
    const { language, text, file } = block;
    const path = join(folder, file ?? `sample-${index}.${EXTENSIONS[language] ?? language}`);
    const isUsed = file && blocks.some((other) => other !== block && !other.marks.skip && other.text.includes(file));
    const isRunLater = file && blocks.slice(index).flatMap(commandsOf).map(scriptOf).includes(file);
    try {
      printed = (await runBlock(block, { ...page, file, path, isUsed, isRunLater, printed })) ?? printed;
    } catch (cause) {
      throw new Error(`Block ${index + 1}, which starts "${text.split('\n')[0]}": ${cause.message}`, { cause });
    }
  }
  return picturesOf(markdown, folder);
}
