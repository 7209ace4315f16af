import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { locateModule } from '@drsub/terminal';
import { init, parse, type ImportSpecifier } from 'es-module-lexer';
import { hash } from '../hash.ts';

/** Where an import leads, if it is to be followed. */
type Locate = (specifier: string, importer: string) => URL | undefined;

const byPath: Locate = (specifier, importer) => (specifier.startsWith('.') ? new URL(specifier, importer) : undefined);

function withinDrsub(): Locate {
  // Resolving is most of the work, and all the modules of a package get the same answers.
  const known = new Map<string, URL>();
  return (specifier, importer) => {
    if (!/^@?drsub(?:\/|$)/.test(specifier)) return byPath(specifier, importer);
    const key = `${importer.slice(0, importer.lastIndexOf('/dist/'))} ${specifier}`;
    if (!known.has(key)) known.set(key, pathToFileURL(createRequire(importer).resolve(specifier)));
    return known.get(key);
  };
}

function importsOf(source: string): (ImportSpecifier & { n: string })[] {
  try {
    return parse(source)[0].filter((found): found is ImportSpecifier & { n: string } => found.n !== undefined);
  } catch {
    // Not JavaScript: a module may import data.
    return [];
  }
}

/** The text of a module and of those that it imports. A Map's loop visits what is added to it. */
function sourcesOf(entry: string, locate: Locate): string[] {
  const sources = new Map([[entry, readFileSync(new URL(entry), 'utf8')]]);
  for (const [importer, source] of sources) {
    for (const { n: specifier } of importsOf(source)) {
      const url = locate(specifier, importer);
      if (!url || sources.has(url.href) || !statSync(url, { throwIfNoEntry: false })?.isFile()) continue;
      sources.set(url.href, readFileSync(url, 'utf8'));
    }
  }
  return [...sources.values()];
}

/** By contents alone, so that machines agree wherever they keep the files and in whatever order they name them. */
export async function digestPlugins(modules: readonly string[]): Promise<string> {
  await init;
  return hash([...new Set(modules.map((module) => hash(sourcesOf(locateModule(module), byPath))))].sort());
}

/** A clone imports our packages by name, and an install by path. */
const withoutSpecifiers = (source: string): string =>
  importsOf(source).reduceRight((text, { s: start, e: end }) => text.slice(0, start) + text.slice(end), source);

/** All of drsub's code that the module at `entry` can reach. An installer may keep two copies of a package. */
export async function digestDrsub(entry: string): Promise<string> {
  await init;
  return hash([...new Set(sourcesOf(entry, withinDrsub()).map(withoutSpecifiers))].sort());
}
