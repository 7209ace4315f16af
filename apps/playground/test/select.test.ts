// `drsub/select` as a page would bundle it.
import { fileURLToPath } from 'node:url';
import { launchBrowser } from '@drsub/test-support';
import { select } from 'drsub/select';
import { build } from 'vite';
import { beforeAll, expect, it } from 'vitest';

let chunks;
beforeAll(async () => {
  const entry = fileURLToPath(new URL('../../../packages/drsub/dist/select.js', import.meta.url));
  const lib = { entry, formats: ['es'], fileName: 'select' };
  const [{ output }] = await build({ configFile: false, logLevel: 'silent', build: { lib, write: false } });
  chunks = new Map(output.map((chunk) => [chunk.fileName, chunk]));
}, 60_000);

const eagerly = (name) => [chunks.get(name), ...chunks.get(name).imports.flatMap(eagerly)];
const modulesOf = (some) => [...some].flatMap(({ modules }) => Object.keys(modules));

it('needs nothing of Node, and starts without the online methods, the readers or the testkit', () => {
  expect(modulesOf(chunks.values()).filter((id) => /node:|browser-external|dist\/node\b/.test(id))).toEqual([]);
  const unwanted = /algorithms\/dist\/(online|bandit)|data\/dist\/(formats\/|read)|testkit/;
  const loaded = modulesOf(eagerly([...chunks.values()].find(({ isEntry }) => isEntry).fileName));
  expect(loaded).toContainEqual(expect.stringMatching(/algorithms\/dist\/discrete/));
  expect(loaded.filter((id) => unwanted.test(id))).toEqual([]);
});

it('chooses in a browser as it does in Node', async (context) => {
  const features = Array.from({ length: 30 }, (_, i) => [(7 * i) % 11, (i * i) % 13]);
  const inputs = [
    { features, k: 3 },
    { features, k: 3, objective: 'concave-features' },
  ];
  const page = await (await launchBrowser(context)).newPage();
  // Every request is answered here, so the page reaches no server.
  await page.route('**/*', (route) => {
    const chunk = chunks.get(new URL(route.request().url()).pathname.slice(1));
    return route.fulfill({ contentType: chunk ? 'text/javascript' : 'text/html', body: chunk?.code ?? '' });
  });
  await page.goto('http://localhost/');
  for (const input of inputs) {
    const found = await page.evaluate(`import('/select.js').then(({ select }) => select(${JSON.stringify(input)}))`);
    const { indices, value } = (await select(input)).selection;
    expect(found.selection).toMatchObject({ indices, value: expect.closeTo(value, 9) });
  }
});
