// What the reference says of one export.
import { format } from 'prettier';
import { ReflectionKind } from 'typedoc';
import { signatureText, typeParametersText, typeText } from './types.js';

/** A comment is plain text but for its code, so its formulas are kept from being read as emphasis or tags. */
const commentOf = (reflection) =>
  (reflection?.comment?.summary ?? [])
    .map(({ kind, text }) => (kind === 'code' ? text : text.replace(/[\\*_$<[]/g, '\\$&')))
    .join('');

export const signaturesOf = (reflection) => reflection.signatures ?? reflection.type?.declaration?.signatures;

async function block(declarations) {
  const text = await format(declarations.join(';\n'), { parser: 'typescript', printWidth: 76, singleQuote: true });
  return `\`\`\`ts\n${text}\`\`\``;
}

function memberLine(member, mentioned) {
  const [signature] = member.signatures ?? [];
  const name = member.kindOf(ReflectionKind.Constructor) ? signature.name : member.name;
  const type = signature ? signatureText(signature, mentioned) : `: ${typeText(member.type, mentioned)}`;
  const comment = (commentOf(member) || commentOf(signature)).replace(/\s+/g, ' ');
  const head = `**\`${name}${member.flags.isOptional ? '?' : ''}\`**\`\` ${type.replaceAll('"', "'")} \`\``;
  return `- ${head}${comment && `<br>${comment}`}`;
}

/** The paragraphs for an export, whose members or signatures `body` has. */
export async function describe(reflection, body, mentioned) {
  const { name } = reflection;
  const signatures = signaturesOf(body) ?? [];
  const comments = new Set([body, ...signatures, reflection].map(commentOf));
  const members = (body.children ?? []).map((member) => memberLine(member, mentioned)).join('\n');
  const declarations = signatures.map((signature) => `function ${name}${signatureText(signature, mentioned)}`);
  if (signatures.length === 0 && body.type) {
    const start = body.kindOf(ReflectionKind.Variable) ? `const ${name}:` : `type ${name}${typeParametersText(body)} =`;
    declarations.push(`${start} ${name === 'plugins' ? 'Plugins' : typeText(body.type, mentioned)}`);
  }
  return [declarations.length > 0 && (await block(declarations)), ...comments, members].filter(Boolean);
}
