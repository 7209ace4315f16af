// What the reference says of one export.
import { format } from 'prettier';
import { ReflectionKind } from 'typedoc';
import { commentedObjects, signatureText, typeParametersText, typeText } from './types.js';

/** A comment is plain text but for its code, so its formulas are kept from being read as emphasis or tags. */
const commentOf = (reflection) =>
  (reflection?.comment?.summary ?? [])
    .map(({ kind, text }) => (kind === 'code' ? text : text.replace(/[\\*_$<[]/g, '\\$&')))
    .join('');

export const signaturesOf = (reflection) => reflection.signatures ?? reflection.type?.declaration?.signatures;

async function block(declarations) {
  const text = await format(declarations.join(';\n'), { parser: 'typescript', printWidth: 72, singleQuote: true });
  return `\`\`\`ts\n${text}\`\`\``;
}

/** A member as an item of a list, with the members of any object within its type listed under it. */
function memberLines(member, mentioned) {
  const [signature] = member.signatures ?? [];
  const name = member.kindOf(ReflectionKind.Constructor) ? `new ${member.parent.name}` : member.name;
  const objects = commentedObjects(member.type);
  const type = objects.reduce(
    (text, object) => text.replace(object.toString(), '{ … }'),
    signature ? signatureText(signature, mentioned) : `: ${typeText(member.type, mentioned)}`,
  );
  const comment = (commentOf(member) || commentOf(signature)).replace(/\s+/g, ' ');
  const head = `**\`${name}${member.flags.isOptional ? '?' : ''}\`**\`\` ${type.replaceAll('"', "'")} \`\``;
  const inner = objects.flatMap(({ declaration }) =>
    declaration.children.flatMap((one) => memberLines(one, mentioned)),
  );
  return [`- ${head}${comment && `<br>${comment}`}`, ...inner.map((line) => `  ${line}`)];
}

/** The members of an interface, less those that another entry describes. */
function membersOf({ children = [], extendedTypes = [] }, mentioned) {
  const bases = extendedTypes.filter(({ reflection }) => reflection?.kindOf(ReflectionKind.Interface));
  const isInherited = ({ name, flags }) =>
    flags.isInherited && bases.some(({ reflection }) => reflection.getChildByName([name]));
  return [
    ...bases.map((base) => `- All of \`${typeText(base, mentioned)}\``),
    ...children.filter((member) => !isInherited(member)).flatMap((member) => memberLines(member, mentioned)),
  ];
}

function declarationsOf({ name, kind }, body, mentioned) {
  if (body.kindOf(ReflectionKind.TypeAlias)) {
    // A type that computes another is better told by its comment.
    if (!body.type || body.type.type === 'conditional') return [];
    return [`type ${name}${typeParametersText(body)} = ${typeText(body.type, mentioned)}`];
  }
  const calls = signaturesOf(body)?.map((signature) => signatureText(signature, mentioned));
  if (calls && kind === ReflectionKind.Interface) return [`interface ${name} { ${calls.join('; ')} }`];
  if (calls) return calls.map((call) => `function ${name}${call}`);
  // The type of `plugins` spells out every option of every one.
  return body.type ? [`const ${name}: ${name === 'plugins' ? 'Plugins' : typeText(body.type, mentioned)}`] : [];
}

/** The paragraphs for an export, whose members or signatures `body` has. */
export async function describe(reflection, body, mentioned) {
  const declarations = declarationsOf(reflection, body, mentioned);
  const comments = new Set([body, ...(signaturesOf(body) ?? []), reflection].map(commentOf));
  return [declarations.length > 0 && (await block(declarations)), ...comments, membersOf(body, mentioned).join('\n')];
}
