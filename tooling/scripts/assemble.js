import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { mapTarget, placeOf, readLayout } from './layout.js';
import { root, writeManifest } from './workspace.js';

const lib = join(root, 'lib');

/** As the compiler writes them: the text before the name, the package, and the subpath. */
const OUR_IMPORT = /(^(?:import|export) (?:.* from )?['"]|\bimport\(['"])(drsub|@drsub\/[\w-]+)([^'"]*)/gm;

const filesOf = ({ folder, manifest }) =>
  manifest.files
    .filter((entry) => statSync(join(folder, entry)).isDirectory())
    .flatMap((entry) => readdirSync(join(folder, entry), { recursive: true }).map((name) => join(entry, name)))
    .filter((file) => statSync(join(folder, file)).isFile())
    .map((file) => file.replaceAll(sep, '/'));

/** The file that an import means. Only a command is sure to run on Node. */
function resolve(importer, part, subpath) {
  const target = part.manifest.exports[subpath];
  if (target.node && !importer.manifest.bin) {
    throw new Error(`${importer.manifest.name} imports ${part.manifest.name}, whose ${subpath} differs by platform.`);
  }
  return placeOf(part, (target.node ?? target).default);
}

/** Packers leave out any node_modules, so the copies import each other by path. */
function copy(part, parts) {
  for (const file of filesOf(part)) {
    const [from, place] = [join(part.folder, file), placeOf(part, file)];
    const byPath = (_, before, name, subpath) => {
      const imported = parts.find(({ manifest }) => manifest.name === name);
      return `${before}${posix.relative(posix.dirname(place), resolve(part, imported, `.${subpath}`))}`;
    };
    mkdirSync(dirname(join(lib, place)), { recursive: true });
    if (!/^dist\/.*\.(?:js|d\.ts)$/.test(file)) copyFileSync(from, join(lib, place));
    else writeFileSync(join(lib, place), readFileSync(from, 'utf8').replace(OUR_IMPORT, byPath));
  }
  const { type, version, sideEffects } = part.manifest;
  writeManifest(join(lib, placeOf(part)), { type, version, sideEffects });
}

/** Fills the root package from the built parts. It writes only files that git ignores. */
export function assemble() {
  const { parts, library, documents, entries, commands } = readLayout();

  // The manifest goes first and comes last, so that a copy cut short counts as not built.
  for (const name of ['package.json', 'dist']) rmSync(join(lib, name), { recursive: true, force: true });
  for (const part of parts) copy(part, parts);
  for (const file of documents) {
    if (file !== './package.json') copyFileSync(join(library.folder, file), join(root, file));
  }

  const code = (file, condition) => (condition === 'types' ? undefined : placeOf(library, file));
  const imports = [
    ...entries.map(({ name, target }) => [`#${name}`, mapTarget(target, code)]),
    ...commands.map(({ name, file }) => [`#${name}`, file]),
  ];
  writeManifest(lib, { type: 'module', imports: Object.fromEntries(imports) });
}
