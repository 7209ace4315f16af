// Types as a reader wants them: without the lists of known plugins.
import { makeRecursiveVisitor } from 'typedoc';

const PLUGIN_LIST = /^(Known|Own|\w*BuiltIn)$/;

const isPluginList = (type) => PLUGIN_LIST.test(type.name ?? '');

/** Whether a type is worked out from a schema, as a part's options are: `z.input<typeof options>`. */
export const isInferred = (type) => type?.typeArguments?.[0].type === 'query';

/** A type as text. The declarations that it refers to are added to `mentioned`. */
export function typeText(type, mentioned) {
  const visitor = makeRecursiveVisitor({
    reference(reference) {
      // It only changes how the compiler compares.
      if (reference.name === 'ByMembers') Object.assign(reference, reference.typeArguments[0]);
      reference.name = reference.name.replace(/^runtime\./, '');
      if (reference.package === 'zod') reference.name = reference.name.replace(/^(z\.)?/, 'z.');
      const kept = reference.typeArguments?.filter((one) => !isPluginList(one));
      reference.typeArguments = kept?.length > 0 ? kept : undefined;
      if (reference.reflection) mentioned.add(reference.reflection);
    },
    reflection({ declaration: { children = [], signatures = [] } }) {
      const parameters = signatures.flatMap((signature) => signature.parameters ?? []);
      for (const inner of [...children, ...signatures, ...parameters]) inner.type?.visit(visitor);
    },
  });
  type.visit(visitor);
  return type.toString();
}

/** The object types that are written out within a type, and whose members have comments. */
export function commentedObjects(type) {
  const found = [];
  const reflection = (object) => object.declaration.children?.some(({ comment }) => comment) && found.push(object);
  type?.visit(makeRecursiveVisitor({ reflection }));
  return found;
}

export function typeParametersText({ typeParameters = [] }) {
  const names = typeParameters.filter((one) => !isPluginList(one)).map(({ name }) => name);
  return names.length > 0 ? `<${names.join(', ')}>` : '';
}

/** A signature from its type parameters on, as in `<T>(a: T): void`. */
export function signatureText(signature, mentioned) {
  const parameters = (signature.parameters ?? []).map(({ name, flags, type }) => {
    const shown = name === '__namedParameters' ? 'options' : name;
    return `${flags.isRest ? '...' : ''}${shown}${flags.isOptional ? '?' : ''}: ${typeText(type, mentioned)}`;
  });
  return `${typeParametersText(signature)}(${parameters.join(', ')}): ${typeText(signature.type, mentioned)}`;
}
