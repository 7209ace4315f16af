import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { pageNames, readPage, root, tokensOf } from '../samples/read.js';

const anchorOf = ({ text }) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** GitHub numbers a heading that is repeated. */
const numbered = (anchor, at, all) => {
  const earlier = all.slice(0, at).filter((other) => other === anchor).length;
  return earlier > 0 ? `${anchor}-${earlier}` : anchor;
};

const anchors = new Map(
  pageNames().map((name) => [name, tokensOf(readPage(name), 'heading').map(anchorOf).map(numbered)]),
);

const brokenLinks = (name, markdown) =>
  [...tokensOf(markdown, 'link'), ...tokensOf(markdown, 'image')]
    .map(({ href }) => href)
    .filter((href) => !/^\w+:/.test(href))
    .filter((href) => {
      const [path, anchor] = href.split('#');
      const target = path ? join(dirname(name), path) : name;
      return !existsSync(join(root, target)) || (anchor && !anchors.get(target)?.includes(anchor));
    });

test('a missing page, heading or picture is found', () => {
  const markdown = '[a](index.md#guides) [b](gone.md) [c](index.md#gone) ![d](figures/gone.svg)';
  expect(brokenLinks('docs/index.md', markdown)).toEqual(['gone.md', 'index.md#gone', 'figures/gone.svg']);
});

test.each(pageNames())('the links and pictures of %s lead somewhere', (name) => {
  expect(brokenLinks(name, readPage(name))).toEqual([]);
});

test('every picture has a text, and every file in docs/figures is shown', () => {
  const pictures = pageNames().flatMap((name) =>
    tokensOf(readPage(name), 'image').map(({ href, text }) => ({ file: join(dirname(name), href), text })),
  );
  expect(pictures.filter(({ text }) => text.trim() === '')).toEqual([]);
  const figures = readdirSync(join(root, 'docs/figures')).map((file) => join('docs/figures', file));
  expect(figures.filter((figure) => !pictures.some(({ file }) => file === figure))).toEqual([]);
});
