// `npm start` solves the bundled example; `npm start -- ARGS` runs `drsub ARGS` from where npm was called.
import { fileURLToPath } from 'node:url';
import { installAndBuild } from './build.js';

installAndBuild('package');

if (process.argv.length > 2) {
  process.chdir(process.env.INIT_CWD ?? '.');
} else {
  process.chdir(fileURLToPath(new URL('../..', import.meta.url)));
  process.argv.push('select', 'examples/films/ratings.csv', '-k', '5', '--names', 'examples/films/titles.csv');
  console.error(`$ drsub ${process.argv.slice(2).join(' ')}\n`);
}
await import('../../apps/cli/bin/drsub.js');
