import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { commandsOf } from './shell.js';

const IMPORT = /^\s*(?:import|from) (\w+)/gm;

/** The modules that a page's Python imports, less its own files; `undefined` if the page runs no Python. */
export function modulesOf(blocks) {
  const scripts = blocks.filter(({ language, marks }) => language === 'python' && !('skip' in marks));
  if (scripts.length === 0 && !blocks.flatMap(commandsOf).some((line) => line.startsWith('python3'))) return undefined;
  const imported = scripts.flatMap(({ text }) => Array.from(text.matchAll(IMPORT), ([, name]) => name));
  return [...new Set(imported)].filter((name) => !blocks.some(({ file }) => file === `${name}.py`));
}

const FIND = 'import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))';

/** The Python that DRSUB_PYTHON names, or any on the PATH, that has the modules: the first need not be the system's. */
export function findPython(modules) {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'python3'));
  const candidates = process.env.DRSUB_PYTHON ? [process.env.DRSUB_PYTHON] : onPath.filter(existsSync);
  return candidates.find((python) => spawnSync(python, ['-c', FIND, ...modules]).status === 0);
}
