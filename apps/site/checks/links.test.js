import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'node-html-parser';
import { expect, test } from 'vitest';
import { filesIn } from '../src/contents.js';
import { dist } from '../src/paths.js';
import { BASE, folderOf } from './support.js';

const SITE = `https://site.invalid${BASE}`;

/** Each link, anchor, picture, script or style that leads nowhere, and all that would be loaded from another host. */
function deadLinks(folder) {
  const files = new Set(filesIn(folder, ''));
  const pages = new Map(
    filesIn(folder, '.html').map((file) => [file, parse(readFileSync(join(folder, file), 'utf8'))]),
  );
  const idsOf = (page) => new Set(page.querySelectorAll('[id]').map(({ id }) => id));
  const anchors = new Map([...pages].map(([file, page]) => [file, idsOf(page)]));

  function isAlive(address, from, tag) {
    const url = new URL(address, SITE + from);
    if (url.origin !== new URL(SITE).origin) return tag === 'A' || url.protocol === 'data:';
    if (!url.pathname.startsWith(BASE)) return false;
    const file = decodeURI(url.pathname.replace(/\/$/, '/index.html').slice(BASE.length));
    const anchor = decodeURIComponent(url.hash.slice(1));
    return files.has(file) && (!anchor || anchors.get(file)?.has(anchor));
  }

  return [...pages].flatMap(([file, page]) =>
    page
      .querySelectorAll('[href], [src]')
      .map((element) => [element.getAttribute('href') ?? element.getAttribute('src'), element.tagName])
      .filter(([address, tag]) => !isAlive(address, file, tag))
      .map(([address]) => `${file}: ${address}`),
  );
}

test('each kind of dead link is found', () => {
  const alive = ['../', '../#top', 'b.html', `${BASE}index.html`, 'https://example.org/'];
  const dead = ['gone.html', '../#gone', '#top', '/index.html'];
  const loaded = ['gone.svg', 'https://example.org/a.svg'];
  const html = [...[...alive, ...dead].map((to) => `<a href="${to}"></a>`), ...loaded.map((to) => `<img src="${to}">`)];
  const folder = folderOf({ 'index.html': '<h1 id="top"></h1>', 'a/b.html': html.join('') });
  expect(deadLinks(folder)).toEqual([...dead, ...loaded].map((to) => `a/b.html: ${to}`));
});

test('the built site has no dead link, anchor or picture', () => {
  const expected = ['index.html', 'reference/api/drsub.html', 'playground/index.html'];
  expect(filesIn(dist, '.html')).toEqual(expect.arrayContaining(expected));
  expect(deadLinks(dist)).toEqual([]);
});
