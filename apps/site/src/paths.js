import { fileURLToPath } from 'node:url';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

export const app = at('..');
export const docs = at('../../../docs');
export const library = at('../../../packages/drsub');
export const playground = at('../../playground');

/** What VitePress reads: a copy of `docs/`, and the API pages. */
export const source = at('../generated');
export const dist = at('../dist');

/** The page that introduces the API. It is followed by a page for each entry point, in a folder of its name. */
export const API = 'reference/api';

/** The page that stands for the playground where the manual is read as Markdown. */
export const PLAYGROUND_PAGE = 'playground.md';
