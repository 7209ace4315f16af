import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { filterProblems } from '@arethetypeswrong/core/problems';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

const IMPORTED_PACKAGE = /(?<=(?:\bimport\(|^(?:import|export) .* from )['"])(?:@[\w-]+\/)?[\w-]+(?=['"/])/gm;

async function lint({ folder }) {
  const { messages, pkg } = await publint({ pkgDir: folder, pack: false, level: 'warning' });
  // Node reads `imports` from the nearest package.json, whatever publint says, and every install here relies on it.
  const isFault = ({ code, args }) => code !== 'NESTED_PACKAGE_JSON_FIELD_IGNORED' || args.field !== 'imports';
  return messages.filter(isFault).map((message) => `publint: ${formatMessage(message, pkg, { color: false })}`);
}

/** attw's esm-only profile: what Node's `import` and a bundler see. */
async function types({ tarball, manifest }) {
  if (!manifest.exports['.']) return [];
  const analysis = await checkPackage(createPackageFromTarballData(readFileSync(tarball)));
  if (!analysis.types) return ['attw: it has no types'];
  return ['node16-esm', 'bundler']
    .flatMap((resolutionKind) => filterProblems(analysis, { resolutionKind }))
    .map((problem) => `attw: ${JSON.stringify({ ...problem, trace: undefined })}`);
}

/** The files that the package's source maps, and its links to them, point at. */
function mapTargets(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((file) => /\.(?:map|c?js|d\.ts)$/.test(file))
    .flatMap((file) => {
      const text = readFileSync(join(folder, file), 'utf8');
      const targets = file.endsWith('.map')
        ? JSON.parse(text).sources
        : text.match(/(?<=^\/\/# sourceMappingURL=).+/gm);
      return (targets ?? []).map((target) => join(dirname(file), target));
    });
}

/** attw does not follow imports of other packages, and an undeclared one would quietly turn its types into `any`. */
function undeclared({ folder, manifest }) {
  const declared = { ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.peerDependencies };
  const imported = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.d.ts'))
    .flatMap((file) => readFileSync(join(folder, file), 'utf8').match(IMPORTED_PACKAGE) ?? []);
  return [...new Set(imported)]
    .filter((name) => !(name in declared))
    .map((name) => `its types import ${name}, undeclared`);
}

function contents({ folder, manifest }) {
  const fields = ['description', 'keywords', 'license', 'engines', 'exports', 'files', 'sideEffects'];
  const files = ['LICENSE', 'README.md', ...mapTargets(folder)];
  const core = manifest.peerDependencies?.['@drsub/core'];
  return [
    ...fields.filter((field) => !(field in manifest)).map((field) => `package.json lacks "${field}"`),
    ...files
      .filter((file) => file.startsWith('..') || !existsSync(join(folder, file)))
      .map((file) => `${file} is missing`),
    ...(JSON.stringify(manifest).match(/workspace:|catalog:|@drsub\/source/g) ?? []).map(
      (word) => `"${word}" is left in`,
    ),
    ...(core && core !== manifest.version ? [`it takes core ${core} as its peer`] : []),
  ];
}

/** Throws with what is wrong with the package that holds every part. */
export async function inspectWhole(packed) {
  const unmapped = mapTargets(packed.folder).filter((file) => !existsSync(join(packed.folder, file)));
  const faults = [...unmapped.map((file) => `${file} is missing`), ...undeclared(packed), ...(await lint(packed))];
  if (faults.length > 0) throw new Error(faults.join('\n'));
}

/** Throws with everything that is wrong with the packed packages. */
export async function inspect(packages) {
  const faults = [];
  for (const packed of packages) {
    const found = [...contents(packed), ...undeclared(packed), ...(await lint(packed)), ...(await types(packed))];
    faults.push(...found.map((fault) => `${packed.manifest.name}: ${fault}`));
  }
  if (faults.length > 0) throw new Error(faults.join('\n'));
}
