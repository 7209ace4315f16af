import { defineConfig } from 'vitepress';
import { sidebarOf } from '../src/contents.js';
import { markdownOptions } from '../src/markdown.js';
import { API, dist, PLAYGROUND_PAGE, source } from '../src/paths.js';
import { search } from '../src/search.js';

const base = process.env.SITE_BASE ?? '/';
const sidebar = sidebarOf(source);

/** A part leads to its first page, and is marked on every page in that page's folder. */
const toPart = ({ text, items: [{ link }] }) => ({ text, link, activeMatch: `^/${link.split('/')[1]}` });

export default defineConfig({
  title: 'drsub',
  description: 'Choose the best few from many, and know how close to the best you are.',
  transformPageData: ({ relativePath, frontmatter }) => {
    if (relativePath.startsWith(`${API}/`)) frontmatter.pageClass = 'api';
  },
  lang: 'en-GB',
  base,
  srcDir: source,
  srcExclude: [PLAYGROUND_PAGE],
  outDir: dist,
  cacheDir: 'node_modules/.cache',
  // Without an icon, a browser asks the root of the host for one.
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  markdown: markdownOptions(base),
  themeConfig: {
    nav: [...sidebar.map(toPart), { text: 'Playground', link: '/playground/', target: '_self' }],
    sidebar,
    outline: [2, 3],
    search,
  },
});
