// TypeDoc's model of the built library, which is what a user's editor sees too.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Application, Converter, ReflectionKind, TypeScript as ts } from 'typedoc';
import { app, library } from '../paths.js';

/** The declaration file of each public entry point, as Node sees it, with the name that a user imports. */
function entryPoints() {
  const { exports } = JSON.parse(readFileSync(join(library, 'package.json'), 'utf8'));
  return new Map(
    Object.entries(exports)
      .filter(([path]) => !/internal$|\.json$/.test(path))
      .map(([path, target]) => [
        join(library, (target.node ?? target).types).replaceAll('\\', '/'),
        `drsub${path.slice(1)}`,
      ]),
  );
}

/**
 * `solve: Solve<BuiltIn>` and `type Problem = runtime.Problem<BuiltIn>` only bind the built-in plugins to an interface
 * that is not exported. That interface has the signature, the members and the comments.
 */
function interfaceBehind(symbol, context) {
  const { type } = symbol.declarations[0];
  if (!type || !ts.isTypeReferenceNode(type)) return undefined;
  const target = context.resolveAliasedSymbol(context.checker.getSymbolAtLocation(type.typeName));
  const isNamesake = target.name.toLowerCase() === symbol.name.toLowerCase();
  return isNamesake && target.flags & ts.SymbolFlags.Interface ? target : undefined;
}

/** A module for each entry point, and for some exports the interface that is `behind` them. */
export async function readApi() {
  const names = entryPoints();
  const typedoc = await Application.bootstrap({
    tsconfig: join(app, 'src/api/tsconfig.json'),
    entryPoints: [...names.keys()],
    excludeExternals: true,
    disableSources: true,
    sort: ['source-order'],
    readme: 'none',
    logLevel: 'Warn',
  });
  const behind = new Map();
  typedoc.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    const symbol = context.getSymbolFromReflection(reflection);
    if (reflection.kindOf(ReflectionKind.Module)) {
      reflection.name = names.get(symbol.declarations[0].fileName);
    } else if (reflection.kindOf([ReflectionKind.Variable, ReflectionKind.TypeAlias])) {
      const target = interfaceBehind(symbol, context);
      if (!target) return;
      context.converter.convertSymbol(context.withScope(reflection.parent), target);
      behind.set(reflection, context.getReflectionFromSymbol(target));
    }
  });
  // A parameter's type is shown by its name, as it was written. Spelt out, a part's options run to fifty lines.
  typedoc.converter.on(Converter.EVENT_CREATE_SIGNATURE, (context, signature, declaration) => {
    if (!signature.parent.kindOf(ReflectionKind.Function)) return;
    signature.parameters?.forEach((parameter, at) => {
      const written = declaration?.parameters[at]?.type;
      if (written) parameter.type = context.converter.convertType(context, written);
    });
  });
  const project = await typedoc.convert();
  if (!project || typedoc.logger.hasErrors()) throw new Error('TypeDoc could not read the library.');
  return { modules: project.children, behind };
}
