import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '@drsub/test-support';
import { select, solve } from 'drsub';
import { readRatings, readTitles } from 'drsub/data';
import { expect, it } from 'vitest';
import { island } from '../src/island.ts';
import { runTool, servePlayground } from './serve.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const { points, people, names } = island();
const ISLAND = { features: points, weights: people, metric: 'l2' };
const EVERYONE = people.reduce((sum, count) => sum + count);

const meanDistanceTo = (sites) =>
  points.reduce((sum, [x, y], village) => {
    const distances = sites.map((site) => Math.hypot(x - points[site][0], y - points[site][1]));
    return sum + people[village] * Math.min(...distances);
  }, 0) / EVERYONE;

/** Notes each gap that the page shows while it solves, and each kernel that its workers call. */
const WITNESS = `
  kernels = [];
  new BroadcastChannel('kernels').onmessage = ({ data }) => kernels.push(data);
  gaps = [];
  new MutationObserver(() => {
    const gap = parseFloat(document.querySelector('[data-state=running] .gap dd')?.textContent);
    if (gap >= 0 && gap !== gaps.at(-1)) gaps.push(gap);
  }).observe(document, { childList: true, subtree: true });`;

/** Once a worker has told of a gap, its run waits for the page's next word, so that it cannot end first. */
const HOLD = `{
  const post = postMessage;
  let isHeard = false;
  addEventListener('message', ({ data }) => (isHeard ||= data === 'stop'));
  globalThis.postMessage = (message) => {
    post(message);
    if (message.standing?.gap > 0) globalThis.setImmediate = function wait(resume) {
      setTimeout(() => (isHeard ? resume() : wait(resume)), 10);
    };
  };
}`;

const repositoryFile = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));
const numberIn = (text) => parseFloat(text.replaceAll(',', ''));
const reading = async (page, name) => numberIn(await page.textContent(`#readings .${name} dd`));
const titles = (page) => page.locator('#items bdi').allTextContents();
const pick = (page, name) => page.getByRole('button', { name }).click();
const upload = (page, label, name, contents) =>
  page.getByLabel(label).setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(contents) });

/** Waits for the run to end, and gives its caption. */
async function ended(page) {
  await page.waitForSelector('#result:not([data-state=running])');
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBe(0);
  return `${await page.textContent('#headline')} ${await page.textContent('#detail')}`;
}

async function opensOnTheMap(page) {
  const { selection } = await select({ ...ISLAND, k: Number(await page.inputValue('#depots input')) });
  expect(selection.optimal).toBe(true);
  const caption = await ended(page);
  const mean = (selection.totalDistance / EVERYONE).toPrecision(5);
  expect(caption).toBe(`Proven optimal. Mean distance to a depot: ${Number(mean)} km. No choice does better.`);
  const chosen = selection.indices.map((site) => names[site]).sort();
  expect((await titles(page)).sort()).toEqual(chosen);
  await page.locator('.site title').first().waitFor({ state: 'attached' });
  expect((await page.locator('.site title').allTextContents()).sort()).toEqual(chosen);
  expect((await page.getAttribute('.spokes', 'd')).match(/M/g)).toHaveLength(points.length);

  const gaps = await page.evaluate('gaps');
  expect(gaps.length).toBeGreaterThan(10);
  expect(gaps).toEqual(gaps.toSorted((a, b) => b - a));
}

async function stopsByKeyboard(page) {
  await page.focus('#run');
  await page.keyboard.press('Enter');
  await page.locator('[data-state=running] .gap dd', { hasText: '%' }).waitFor();
  // The sites are on the map before there is a result.
  const k = Number(await page.inputValue('#depots input'));
  await page
    .locator('.site:not(:has(title))')
    .nth(k - 1)
    .waitFor();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  const [, gap] = /^Stopped early\. At most ([\d.]+)% from the best\./.exec(await ended(page));
  const sites = (await titles(page)).map((name) => names.indexOf(name));
  expect(sites).toHaveLength(k);
  const [best, bound] = [await reading(page, 'first'), await reading(page, 'second')];
  expect(best).toBeCloseTo(meanDistanceTo(sites), 3);
  expect(Number(gap) / 100).toBeGreaterThan(best / bound - 1 - 1e-4);
  expect(Number(gap) / 100).toBeLessThan(1.1 * (best / bound - 1) + 1e-4);
  expect(await page.evaluate('document.activeElement.id')).toBe('run');
}

async function leavesARunForTheFilms(page) {
  await page.click('#run');
  await page.locator('[data-state=running] .gap dd', { hasText: '%' }).waitFor();
  await page.unrouteAll();
  await pick(page, 'Choose films');
  const ratings = await readRatings(repositoryFile('examples/films/ratings.csv'));
  const titleOf = await readTitles(repositoryFile('examples/films/titles.csv'));
  const { selection } = await select({ ratings, k: 5 });
  const countOf = (item) => ratings.utility.indices.filter((rated) => rated === item).length;
  const include = [...ratings.labels.keys()].sort((a, b) => countOf(b) - countOf(a)).slice(0, 5);
  const rival = (await select({ ratings, k: 5, include })).selection.value;

  const [, ...figures] = /^Proven optimal\..*: ([\d.]+)\. .* gives ([\d.]+)\. This choice is ahead by ([\d.]+),/.exec(
    await ended(page),
  );
  expect(figures.map(Number)).toEqual([
    expect.closeTo(selection.value, 3),
    expect.closeTo(rival, 3),
    expect.closeTo(selection.value - rival, 2),
  ]);
  expect((await titles(page)).sort()).toEqual(selection.items.map((id) => titleOf.get(id)).sort());
  expect(await page.isVisible('#map')).toBe(false);
}

async function coversWithMasts(page) {
  await pick(page, 'Cover with masts');
  const [k, radius] = await page.locator('#masts input').evaluateAll((inputs) => inputs.map(({ value }) => +value));
  const { selection } = await select({ ...ISLAND, k, radius });
  expect(await ended(page)).toContain(`Proven optimal. People in reach: ${selection.value.toLocaleString('en')}.`);
  await page.locator('#masts [name=k]').fill('1');
  await ended(page);
  expect(await reading(page, 'first')).toBe((await select({ ...ISLAND, k: 1, radius })).selection.value);
}

async function racesOnTraps(page) {
  await pick(page, 'Escape a trap');
  // With k = 25, the trap is worth k + 1 and the optimum 2k.
  expect(await ended(page)).toMatch(
    /^Boosted ascent is ahead by 24, or 92%\. It reaches 50, and plain ascent reaches 26/,
  );
  await page.getByLabel('Start').selectOption('At the origin');
  expect(await ended(page)).toMatch(/^Plain ascent and boosted ascent are level\. Both reach 50\./);
  await page.getByLabel('More of a variable').selectOption('Can hurt');
  const { value } = await solve({
    objective: { type: 'nonmonotone-trap', k: 25 },
    constraint: 'box',
    algorithm: 'bga',
  });
  expect(await ended(page)).toMatch(`Plain ascent is ahead by ${(25 - value).toPrecision(3)}, `);
  expect(await reading(page, 'first')).toBeCloseTo(value, 2);
  await page.locator('#chart polyline.limit').waitFor({ state: 'attached' });
}

async function readsOwnRatings(page) {
  await pick(page, 'Your ratings');
  expect(await page.isVisible('#help')).toBe(true);
  await page.getByLabel('Items to choose').fill('0');
  await page.keyboard.press('Enter');
  expect(await ended(page)).toContain('Items to choose: ');
  await page.getByLabel('Items to choose').fill('2');

  await upload(page, 'File of ratings', 'r.parquet', repositoryFile('packages/data/test/fixtures/ratings.parquet'));
  await ended(page);
  expect(await page.textContent('#summary')).toContain('r.parquet: choose 2 of 3 items for 3 users');

  const title = MARKUP + 'w'.repeat(80);
  await upload(page, 'File of titles', 'titles.csv', `item,title\na,${title}\nb,Other\n`);
  await upload(page, 'File of ratings', 'r.csv.gz', gzipSync('user,item,rating\nu,a,5\nv,a,1\nv,b,2\nv,c,4\n'));
  expect(await ended(page)).toContain('Proven optimal. Mean best rating: 4.5.');
  expect(await titles(page)).toEqual([title, 'c']);
  expect(await page.textContent('#warnings')).toContain('titles.csv has no title for 1 of 3 items');

  await page.evaluate((name) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['user,item,rating\nu,a,1\nv,b,-2\n'], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, MARKUP);
  expect(await ended(page)).toContain(`${MARKUP}, line 3`);
  expect([await titles(page), await page.isVisible('#help')]).toEqual([[], true]);
}

async function readsOwnPlaces(page) {
  await pick(page, 'Your places');
  await page.getByLabel('Sites to choose').fill('1');
  await upload(page, 'File of places', 'flat.csv', 'name,x,y,people\na,0,0,1\nb,3,4,3\n');
  expect(await ended(page)).toContain('flat.csv has 3 columns of numbers (x, y, people), but a map needs two');
  await page.getByLabel('Column of weights').fill('people');
  await page.keyboard.press('Enter');
  expect(await ended(page)).toContain('Weighted mean distance to a site: 1.25.');

  await upload(page, 'File of places', 'globe.csv', 'name,lon,lat,people\na,1,100,1\nb,1,1,1\n');
  expect(await ended(page)).toContain('has the latitude 100');

  // A degree along the equator is 111.195 km.
  await upload(page, 'File of places', 'globe.csv', `name,lon,lat,people\na,179,0,1\n${MARKUP},-179,0,3\n`);
  await ended(page);
  expect(await reading(page, 'first')).toBeCloseTo(111.195 / 2, 1);
  await page.locator('.site title', { hasText: MARKUP }).waitFor({ state: 'attached' });
  expect(await page.locator('img').count()).toBe(0);
}

async function followsTheManual(page, alone) {
  expect(await page.getByRole('link', { name: 'Manual' }).getAttribute('href')).toBe('../');
  await pick(page, 'Dark theme');
  await page.reload();
  expect(await page.evaluate('getComputedStyle(document.documentElement).backgroundColor')).toBe('rgb(27, 27, 31)');
  await page.goto(`${alone}#ratings`);
  expect(await page.getByRole('link').count()).toBe(0);
}

it('solves each sample, and files, in a browser as Node does', async (context) => {
  const browser = await launchBrowser(context);
  const { inSite, alone, buildLog } = await servePlayground(context);
  expect(buildLog).not.toMatch(/externalized|node:/);

  const page = await browser.newPage({ viewport: { width: 375, height: 740 } });
  page.setDefaultTimeout(90_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.context().on('request', (request) => {
    if (![inSite, alone].some((url) => request.url().startsWith(url))) faults.push(request.url());
  });
  await page.addInitScript(WITNESS);
  await page.goto(inSite);

  await opensOnTheMap(page);
  await page.route('**/worker*', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: HOLD + (await response.text()) });
  });
  await stopsByKeyboard(page);
  await leavesARunForTheFilms(page);
  await coversWithMasts(page);
  await racesOnTraps(page);
  await readsOwnRatings(page);
  await readsOwnPlaces(page);
  expect(await page.evaluate('kernels')).not.toEqual([]);
  await expect.poll(() => page.workers(), { timeout: 30_000 }).toHaveLength(0);
  await followsTheManual(page, alone);
  expect(faults).toEqual([]);
}, 300_000);

it("type-checks the page against the DOM and the packages' published declarations", async () => {
  const { stdout } = await runTool('typescript', 'bin/tsc', '--project', 'page').catch((failure) => failure);
  expect(stdout).toBe('');
});
