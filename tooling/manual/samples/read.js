import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lexer, walkTokens } from 'marked';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

const inside = (folder, recursive = false) =>
  readdirSync(join(root, folder), { recursive }).map((name) => `${folder}/${name.replaceAll(sep, '/')}`);

export const readPage = (name) => readFileSync(join(root, name), 'utf8');

const isPublished = (folder) =>
  existsSync(join(root, folder, 'package.json')) && !JSON.parse(readPage(`${folder}/package.json`)).private;

/** Every page of the manual, by its path from the root. Each published package must have one. */
export const pageNames = () => [
  'README.md',
  'CONTRIBUTING.md',
  ...inside('docs', true).filter((name) => name.endsWith('.md')),
  ...['packages', 'apps']
    .flatMap((folder) => inside(folder))
    .filter(isPublished)
    .map((folder) => `${folder}/README.md`),
];

/** The tokens of one type, at any depth. */
export function tokensOf(markdown, type) {
  const found = [];
  walkTokens(lexer(markdown), (token) => void (token.type === type && found.push(token)));
  return found;
}

const MARK = /([^\s=]+)(?:="([^"]*)")?/g;
const NAMING_COMMENT = /^\/\/ ([\w-]+\.m?[jt]s)(?::|\n)/;

/** A page's code blocks. `marks` holds the rest of the info string, and `file` the name that a block gives itself. */
export const blocksOf = (markdown) =>
  tokensOf(markdown, 'code').map(({ lang = '', text }) => {
    const [[language] = [''], ...rest] = lang.matchAll(MARK);
    const marks = Object.fromEntries(rest.map(([, name, value = '']) => [name, value]));
    return { language, marks, text, file: marks.title ?? NAMING_COMMENT.exec(text)?.[1] };
  });
