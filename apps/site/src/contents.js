// The sidebar is the list of contents in index.md, so that the order of the pages stands once.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { lexer, walkTokens } from 'marked';
import { API, PLAYGROUND_PAGE } from './paths.js';

export const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => file.replaceAll(sep, '/'))
    .sort();

const tokensOf = (folder, page) => lexer(readFileSync(join(folder, page), 'utf8'));

function entryOf(folder, page) {
  const heading = tokensOf(folder, page).find(({ type }) => type === 'heading');
  if (heading?.depth !== 1) throw new Error(`docs/${page} must begin with a heading of level 1.`);
  return { text: heading.text.replaceAll('`', ''), link: `/${page.replace(/\.md$/, '')}` };
}

/** Each heading of level 2, with the first link of each item that is listed under it. */
function partsOf(tokens) {
  const parts = [];
  for (const token of tokens) {
    if (token.type === 'heading' && token.depth === 2) parts.push({ text: token.text, pages: [] });
    for (const item of token.items ?? []) {
      const links = [];
      walkTokens(item.tokens, ({ type, href }) => void (type === 'link' && links.push(href)));
      parts.at(-1)?.pages.push(...links.slice(0, 1));
    }
  }
  return parts.filter(({ pages }) => pages.length > 0);
}

/** The sidebar of the manual in a folder. It refuses contents that leave out a page, or list one that is not there. */
export function sidebarOf(folder) {
  const parts = partsOf(tokensOf(folder, 'index.md'));
  const listed = parts.flatMap(({ pages }) => pages);
  const present = filesIn(folder, '.md').filter((page) => !['index.md', PLAYGROUND_PAGE].includes(page));
  const generated = present.filter((page) => page.startsWith(`${API}/`));
  const faults = [
    ...present.filter((page) => ![...listed, ...generated].includes(page)).map((page) => `leave out ${page}`),
    ...listed.filter((page) => !present.includes(page)).map((page) => `list ${page}, which is no page`),
  ];
  if (faults.length > 0) throw new Error(`The contents in docs/index.md ${faults.join('; ')}.`);

  const api = generated.map((page) => entryOf(folder, page)).sort((a, b) => a.text.localeCompare(b.text, 'en'));
  return parts.map(({ text, pages }) => ({
    text,
    items: pages.map((page) => ({
      ...entryOf(folder, page),
      ...(page === `${API}.md` && { collapsed: true, items: api }),
    })),
  }));
}
