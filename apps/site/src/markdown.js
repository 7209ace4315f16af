// Where VitePress must be told to read a page as GitHub and the manual's tests do.
import { posix } from 'node:path';
import { tex } from '@mdit/plugin-tex';
import { slug } from 'github-slugger';
import katex from 'katex';
import { PLAYGROUND_PAGE } from './paths.js';

/** It throws on a bad formula, and so stops the build. */
const formula = (text, displayMode) => katex.renderToString(text, { displayMode, strict: 'ignore' });

/** A block's `title` is shown above it, and so is that it is `output`. The other marks are for the tests. */
function marks(md) {
  const render = md.renderer.rules.fence;
  md.renderer.rules.fence = (tokens, at, ...rest) => {
    const { info } = tokens[at];
    const title = /\stitle="([^"]*)"/.exec(info)?.[1];
    const [language, ...flags] = info.replace(/"[^"]*"/g, '').split(/\s+/);
    // VitePress would take `skip="1 {2}"` for lines to highlight.
    tokens[at].info = language;
    const block = render(tokens, at, ...rest);
    const caption = title ?? (flags.includes('output') ? 'Output' : undefined);
    if (caption === undefined) return block;
    const kind = title === undefined ? 'output' : 'file';
    return `<figure class="${kind}"><figcaption>${md.utils.escapeHtml(caption)}</figcaption>${block}</figure>\n`;
  };
}

/** A link to the playground's page goes to the playground itself. With a target, VitePress leaves it to the browser. */
function playgroundLinks(md, base) {
  const render = md.renderer.rules.link_open;
  md.renderer.rules.link_open = (tokens, at, options, env, self) => {
    const target = posix.join(posix.dirname(env.relativePath ?? ''), tokens[at].attrGet('href'));
    return target === PLAYGROUND_PAGE
      ? `<a href="${base}playground/" target="_self">`
      : render(tokens, at, options, env, self);
  };
}

/** Vue would evaluate `{{ … }}`, even in code and formulas. */
function noTemplates(md) {
  const render = md.renderer.render.bind(md.renderer);
  md.renderer.render = (...args) => `<div v-pre>${render(...args)}</div>`;
}

export const markdownOptions = (base) => ({
  // The slugger drops what GitHub drops, and markdown-it numbers a repeated heading as GitHub does.
  anchor: { slugify: (heading) => slug(heading) },
  // A line that ends in a set, such as {0, 1}, would lose it.
  attrs: { disable: true },
  config: (md) => md.use(tex, { render: formula }).use(marks).use(playgroundLinks, base).use(noTemplates),
});
