import { expect, test } from 'vitest';
import { folder, script } from './support.ts';

const FILES = {
  'one #1.mjs': "export default { name: 'one' };",
  'list.mjs': "import one from './one %231.mjs'; export default [{ name: 'two' }, one];",
  'node_modules/theirs/package.json': '{ "exports": { "import": "./main.mjs" } }',
  'node_modules/theirs/main.mjs': "export default { name: 'theirs' };",
  'folder/index.js': '',
  'named.mjs': 'export const plugin = {};',
  'empty.mjs': 'export default [];',
  'holed.mjs': 'export default [{}, null];',
  'unfinished.mjs': 'export default {',
  'throws.mjs': "throw new Error('not today');",
  'plugin.coffee': '',
  'nameless.mjs': "export default [{ name: 'fine' }, {}];",
  'taken.mjs': "export default { name: 'box' };",
};

/** Stands in for the library, which knows a plugin only by its name or its place in the list. */
const REGISTRY = `({ plugins }) => plugins.forEach(({ name }, i) => {
  const message = name === undefined ? 'has no name' : name === 'box' && 'is taken';
  if (message) throw { name: 'DrsubError', issues: [{ code: 'invalid-plugin', message, plugin: name, path: ['plugins', i] }] };
})`;

/** For each list of modules, the names of its plugins, or the error. */
async function load(lists) {
  const source = `console.log(JSON.stringify(await Promise.all(${JSON.stringify(lists)}.map((modules) =>
    terminal.loadPlugins(modules, ${REGISTRY}).then(
      (plugins) => plugins.map(({ name }) => name), ({ code, message }) => ({ code, message }))))));`;
  return JSON.parse((await script(source, { cwd: folder(FILES) }).ended).stdout);
}

test("files and the working directory's packages give their plugins in order, each once", async () => {
  expect(await load([['one #1.mjs', 'theirs', './list.mjs', 'list.mjs']])).toEqual([['one', 'theirs', 'two']]);
});

const FAULTY = [
  ['./absent.mjs', /: cannot be loaded: no such file$/],
  ['absent', /: cannot be loaded: no such file, and no such package is installed/],
  ['folder', /this is a folder: name the module inside it$/],
  ['./folder', /this is a folder: name the module inside it$/],
  ['named.mjs', /its default export must be a plugin or a list/],
  ['empty.mjs', /its default export must be a plugin or a list/],
  ['holed.mjs', /its default export must be a plugin or a list/],
  ['unfinished.mjs', /\(running it with node shows the line\)$/],
  ['throws.mjs', /: cannot be loaded: not today$/],
  ['plugin.coffee', /\(compile it to JavaScript first\)$/],
  ['nameless.mjs', /, entry 1: has no name$/],
  ['taken.mjs', /, plugin "box": is taken$/],
];

test('a faulty module is refused by name, with the cause', async () => {
  const errors = await load(FAULTY.map(([module]) => ['theirs', module]));
  expect(errors).toEqual(
    FAULTY.map(([, cause]) => ({ code: 'invalid-plugin', message: expect.stringMatching(cause) })),
  );
  expect(errors.map(({ message }) => message.split(/[:,]/)[0])).toEqual(FAULTY.map(([module]) => `--plugin ${module}`));
});
