import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { methodTable } from './methods.js';
import { pluginReference } from './plugins.js';
import { problemSchema } from './schema.js';

const MARK = '<!-- `npm run docs` writes all that follows. -->';

const endingIn = (tail) => (current) => `${current.split(MARK)[0]}\n${MARK}\n\n${tail()}\n`;

const WRITERS = {
  'docs/reference/methods.md': endingIn(methodTable),
  'docs/reference/plugins.md': endingIn(pluginReference),
  'packages/drsub/problem.schema.json': () => JSON.stringify(problemSchema()),
};

/** Each file that is generated, wholly or in part: as it stands, and as it should. */
export function pages() {
  return Promise.all(
    Object.entries(WRITERS).map(async ([name, write]) => {
      const path = fileURLToPath(new URL(`../../${name}`, import.meta.url));
      const current = existsSync(path) ? readFileSync(path, 'utf8') : '';
      const fresh = await format(write(current), { ...(await resolveConfig(path)), filepath: path });
      return { name, path, current, fresh };
    }),
  );
}
