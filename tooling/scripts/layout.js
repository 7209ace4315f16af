// The repository's root is itself a package, `drsub`, which holds every part and both commands. It is what a git URL, a
// link to a clone and `npm pack` all give. This file says where things lie in it.
//
//   lib/select.js, …   committed: one line for each entry point and command, which leads to `#select`, …
//   lib/package.json   built: says what `#select` is. Without it the root's package.json does, and says lib/unbuilt.js
//   lib/dist/NAME/     built: a copy of each published package
import { basename, posix } from 'node:path';
import { publishedPackages } from './workspace.js';

const SOURCE = '@drsub/source';

/** The path of a package's file, from `lib`. */
export const placeOf = ({ folder }, file = '') => `./${posix.join('dist', basename(folder), file)}`;

export const inLib = (path) => `./${posix.join('lib', path)}`;

/** A value of `exports`, with `change(file, condition)` in place of each file. Undefined leaves the file out. */
export function mapTarget(target, change, condition = 'default') {
  if (typeof target === 'string') return condition === SOURCE ? undefined : change(target, condition);
  const branches = Object.entries(target).map(([key, inner]) => [key, mapTarget(inner, change, key)]);
  return Object.fromEntries(branches.filter(([, inner]) => inner !== undefined));
}

export function readLayout() {
  const parts = publishedPackages();
  const library = parts.find(({ manifest }) => manifest.name === 'drsub');
  const subpaths = Object.entries(library.manifest.exports);
  return {
    parts,
    library,
    /** Problem files name the schema by its path, so such files lie at the top. */
    documents: subpaths.filter(([, target]) => typeof target === 'string').map(([subpath]) => subpath),
    entries: subpaths
      .filter(([, target]) => typeof target !== 'string')
      .map(([subpath, target]) => ({ subpath, target, name: subpath.slice(2).replaceAll('/', '-') || 'index' })),
    commands: parts.flatMap((part) =>
      Object.entries(part.manifest.bin ?? {}).map(([name, file]) => ({ name, file: placeOf(part, file) })),
    ),
  };
}
