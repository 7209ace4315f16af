import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Compiles a chunk, or leaves it to Node. */
type Compile = (file: string) => Script | undefined;

/** Bytecode suits one engine only. V8 also checks it, and compiles the source instead if its flags have changed. */
export const cacheOf = (file: string): string => `${file}.${process.versions.v8}-${process.arch}.cache`;

/** The bundle is ASCII, so it is read with no decoding. */
export const compile = (file: string, cachedData?: Buffer): Script =>
  new Script(`(function (exports, require, module, __filename, __dirname) {${readFileSync(file, 'latin1')}\n})`, {
    filename: file,
    cachedData,
  });

function compileCached(file: string): Script | undefined {
  let bytecode: Buffer;
  try {
    bytecode = readFileSync(cacheOf(file));
  } catch {
    return undefined;
  }
  return compile(file, bytecode);
}

/** A `require` for the bundle in `folder` that uses the bytecode saved by the build, which Node 20's own cannot. */
export function chunkLoader(folder: string, compileChunk: Compile = compileCached): (name: string) => unknown {
  const require = createRequire(join(folder, 'index.cjs'));
  return function load(name: string): unknown {
    if (!name.startsWith('./')) return require(name);
    const file = join(folder, name);
    const known = require.cache[file];
    if (known) return known.exports;
    const script = compileChunk(file);
    if (!script) return require(file);
    // Kept in Node's own table, so that the chunks that Node loads share this one.
    const module = { id: file, filename: file, exports: {}, loaded: true };
    require.cache[file] = module as NodeJS.Module;
    (script.runInThisContext() as (...scope: unknown[]) => void)(module.exports, load, module, file, folder);
    return module.exports;
  };
}
