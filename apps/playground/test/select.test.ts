// `drsub/select` as a page would bundle it. With `--reporter=verbose`, it prints the sizes.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '@drsub/test-support';
import { select } from 'drsub/select';
import { build } from 'vite';
import { beforeAll, expect, it } from 'vitest';

let chunks;
beforeAll(async () => {
  const root = fileURLToPath(new URL('..', import.meta.url));
  const input = `${root}page.js`;
  const page = {
    name: 'page',
    resolveId: (id) => (id === input ? id : undefined),
    load: (id) => (id === input ? "import { select } from 'drsub/select'; globalThis.select = select;" : undefined),
  };
  const rolldownOptions = { input, output: { entryFileNames: 'page.js' } };
  const settings = { root, configFile: false, logLevel: 'silent', plugins: [page] };
  const { output } = await build({ ...settings, build: { write: false, rolldownOptions } });
  chunks = new Map(output.map((chunk) => [chunk.fileName, chunk]));
}, 60_000);

const eagerly = (name) => [name, ...chunks.get(name).imports.flatMap(eagerly)];
const modulesOf = (names) => [...names].flatMap((name) => Object.keys(chunks.get(name).modules));
const kilobytesOf = (names) =>
  [...new Set(names)].reduce((total, name) => total + gzipSync(chunks.get(name).code).length / 1000, 0);

it('is at most 100 kB gzipped, and has nothing of Node, the learners, the readers or the testkit', async (context) => {
  const unwanted =
    /node:|browser-external|dist\/node\b|algorithms\/dist\/(online|bandit)|data\/dist\/formats\/|testkit/;
  expect(modulesOf(chunks.keys()).filter((id) => unwanted.test(id))).toEqual([]);
  const start = eagerly('page.js');
  for (const part of [/algorithms\/dist\/discrete/, /bounds\/dist\/tree/, /runtime\/dist\/run/])
    expect(modulesOf(start)).toContainEqual(expect.stringMatching(part));
  await context.annotate(`${kilobytesOf(start).toFixed(1)} kB; every chunk, ${kilobytesOf(chunks.keys()).toFixed(1)}`);
  expect(kilobytesOf(start)).toBeLessThanOrEqual(100);
});

const features = Array.from({ length: 30 }, (_, i) => [1 + ((7 * i) % 11), (i * i) % 13]);
const sets = features.map(([a, b], i) => [a, b, 20 + (i % 9)]);
const costs = features.map(([a]) => a);
const groups = features.map((_, i) => i % 4);

// Each request, with what it has no use for.
const REQUESTS = {
  features: [{ features, k: 3 }, /coverage|polytope|ml-matrix/],
  ratings: [{ ratings: features, k: 1 }, /coverage|polytope|ml-matrix/],
  distances: [{ distances: features, k: 1 }, /coverage|polytope|ml-matrix/],
  sets: [{ sets, k: 3 }, /spatial-index|polytope|ml-matrix/],
  cut: [{ graph: sets.map(([a], i) => [a, 12 + i]), cut: true, k: 3 }, /facility-location|polytope|ml-matrix/],
  reach: [{ features, radius: 3, metric: 'l2', reach: 0.8 }, /graph-cut|polytope|ml-matrix/],
  budget: [{ features, costs, budget: 12 }, /polytope|ml-matrix/],
  groups: [{ features, groups, perGroup: 1 }, /polytope|ml-matrix/],
  'k and a budget': [{ features, k: 3, costs, budget: 12 }, /ml-matrix/],
  query: [{ features, query: [1, 2], k: 2 }, /run\/minimax/],
  'a named objective': [{ features, k: 3, objective: 'concave-features' }, /run\/minimax/],
};

it('chooses in a browser as it does in Node, and fetches only the parts that a request uses', async (context) => {
  const browser = await launchBrowser(context);
  for (const [name, [input, unused]] of Object.entries(REQUESTS)) {
    const page = await browser.newPage();
    const fetched = new Set();
    // Every request is answered here, so the page reaches no server.
    await page.route('**/*', (route) => {
      const chunk = chunks.get(new URL(route.request().url()).pathname.slice(1));
      if (chunk) fetched.add(chunk.fileName);
      return route.fulfill({ contentType: chunk ? 'text/javascript' : 'text/html', body: chunk?.code ?? '' });
    });
    await page.goto('http://localhost/');
    const found = await page.evaluate(`import('/page.js').then(() => select(${JSON.stringify(input)}))`);
    const { indices, value } = (await select(input)).selection;
    expect(found.selection, name).toMatchObject({ indices, value: expect.closeTo(value, 9) });
    expect(
      modulesOf(fetched).filter((id) => unused.test(id)),
      name,
    ).toEqual([]);
    await context.annotate(`${name}: ${kilobytesOf(fetched).toFixed(1)} kB`);
    await page.close();
  }
});
