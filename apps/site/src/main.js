import { parseArgs } from 'node:util';
import { buildSite } from './build.js';
import { dist } from './paths.js';
import { serveSite } from './serve.js';

const { base, serve } = parseArgs({
  options: { base: { type: 'string', default: '/' }, serve: { type: 'boolean' } },
}).values;

await buildSite(base);
console.log(serve ? `The site is at ${(await serveSite(base, 4180)).url}` : `The site is in ${dist}`);
