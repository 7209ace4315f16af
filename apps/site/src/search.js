import { API } from './paths.js';

const FORMULA = /<math[\s\S]*?<\/math>/g;
const NAME = /<h[13][\s\S]*?<\/h[13]>/g;

/** The manual is indexed whole. Of the API only the names are, and they rank below it. */
export const search = {
  provider: 'local',
  options: {
    detailedView: true,
    _render(markdown, env, md) {
      const html = md.render(markdown, env).replace(FORMULA, '');
      // A heading with no text under it would be left out.
      return env.relativePath.startsWith(`${API}/`) ? html.match(NAME).join('API') + 'API' : html;
    },
    miniSearch: {
      searchOptions: {
        combineWith: 'AND',
        // This is sent to the browser as text, so it can use nothing from outside itself.
        boostDocument: (id) => (id.includes('/reference/api/') ? 0.05 : id.includes('/reference/plugins') ? 0.4 : 1),
      },
    },
  },
};
