import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DrsubError, isDrsubError, type Plugin } from '@drsub/core';
import { resolve as resolveImport } from 'import-meta-resolve';
import { codeOf, nameOf, reasonOf } from './thrown.ts';

/** The library's `listPlugins`, which throws for a plugin that is malformed or takes a name in use. */
type Registry = (options: { plugins: Plugin[] }) => unknown;

const refuse = (place: string, message: string): DrsubError =>
  new DrsubError({ code: 'invalid-plugin', message: `${place}: ${message}` });

/** A file of that name, or else a package as the user's own code would find it, wherever drsub is installed. */
export function locateModule(module: string): string {
  const entry = statSync(module, { throwIfNoEntry: false });
  if (entry?.isFile()) return pathToFileURL(module).href;
  const absent = entry ? 'this is a folder: name the module inside it' : 'no such file';
  if (module.startsWith('.') || isAbsolute(module)) throw new Error(absent);
  try {
    return resolveImport(module, pathToFileURL(resolve('index.js')).href);
  } catch (error) {
    if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new Error(entry ? absent : 'no such file, and no such package is installed in this folder', { cause: error });
  }
}

/** The library checks the plugins' shape, but knows them only by their place in a list. */
function checkShapes(plugins: Plugin[], place: string, listPlugins: Registry): void {
  try {
    listPlugins({ plugins });
  } catch (error) {
    if (!isDrsubError(error)) throw error;
    const issues = error.issues.map(({ code, message, plugin, path = [] }) => {
      const position = plugins.length > 1 && path.length > 1 ? `entry ${path[1]}` : undefined;
      const which = plugin === undefined ? position : `plugin "${plugin}"`;
      return { code, message: `${place}${which === undefined ? '' : `, ${which}`}: ${message}` };
    });
    throw new DrsubError(issues, { cause: error });
  }
}

function hintFor(error: unknown): string {
  // Node tells an importer what is wrong with a module's syntax, but not where.
  if (nameOf(error) === 'SyntaxError') return ' (running it with node shows the line)';
  return codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION' ? ' (compile it to JavaScript first)' : '';
}

/** The plugins of one module. `place` is what an error calls it. */
export async function loadModule(module: string, place: string, listPlugins: Registry): Promise<Plugin[]> {
  let exported: unknown;
  try {
    ({ default: exported } = (await import(locateModule(module))) as { default?: unknown });
  } catch (error) {
    throw refuse(place, `cannot be loaded: ${reasonOf(error)}${hintFor(error)}`);
  }
  const plugins: unknown[] = [exported].flat();
  if (plugins.length === 0 || plugins.some((plugin) => typeof plugin !== 'object' || plugin === null)) {
    throw refuse(place, 'its default export must be a plugin or a list of plugins');
  }
  checkShapes(plugins as Plugin[], place, listPlugins);
  return plugins as Plugin[];
}

/** The plugins that the modules export, each once. */
export async function loadPlugins(modules: readonly string[], listPlugins: Registry): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const module of modules) plugins.push(...(await loadModule(module, `--plugin ${module}`, listPlugins)));
  return [...new Set(plugins)];
}
