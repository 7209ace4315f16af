import { parse } from 'node-html-parser';
import { createMarkdownRenderer } from 'vitepress';
import { expect, test } from 'vitest';
import { sidebarOf } from '../src/contents.js';
import { markdownOptions } from '../src/markdown.js';
import { docs } from '../src/paths.js';
import { BASE, folderOf } from './support.js';

const md = await createMarkdownRenderer(docs, markdownOptions(BASE), BASE);
const render = (text) => parse(md.render(text, { relativePath: 'guides/a.md' }), { blockTextElements: {} });

test('a block shows its file, or that it is output, and no other mark', () => {
  const shown = (info) => {
    const block = render(`\`\`\`${info}\ncode\n\`\`\``);
    expect(block.toString()).not.toMatch(/skip|status|highlighted/);
    return block.querySelector('figcaption')?.text;
  };
  expect(shown('js title="<a>.mjs" skip="needs {1}"')).toBe('<a>.mjs');
  expect(shown('text output')).toBe('Output');
  expect(shown('sh status="1" skip="its output is long"')).toBeUndefined();
});

test("headings have GitHub's anchors", () => {
  const headings = ['1. Choose `k`', "What's new?", '`auto`', '`auto`', 'A & B', 'The 1/e γ-weak case', '`a_b`'];
  const page = render(headings.map((heading) => `## ${heading}`).join('\n\n'));
  const ids = page.querySelectorAll('h2').map(({ id }) => id);
  expect(ids).toEqual(['1-choose-k', 'whats-new', 'auto', 'auto-1', 'a--b', 'the-1e-γ-weak-case', 'a_b']);
});

test('braces and prices stay text, and a bad formula is refused', () => {
  expect(render('From $5 to $6, in {0, 1}').text.trim()).toBe('From $5 to $6, in {0, 1}');
  expect(() => render('$\\nonsense{x}$')).toThrow(/nonsense/);
});

test('the sidebar follows the contents, which must list every page', () => {
  const files = { 'index.md': '## Part\n\n- [x](b.md)\n- [y](a.md)', 'a.md': '# `A`', 'b.md': '# B' };
  const items = [
    { text: 'B', link: '/b' },
    { text: 'A', link: '/a' },
  ];
  expect(sidebarOf(folderOf(files))).toEqual([{ text: 'Part', items }]);
  expect(() => sidebarOf(folderOf({ ...files, 'in/c.md': '# C' }))).toThrow('leave out in/c.md');
  expect(() => sidebarOf(folderOf({ 'index.md': files['index.md'], 'a.md': '# A' }))).toThrow('list b.md');
});
