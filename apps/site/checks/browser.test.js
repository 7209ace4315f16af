import { launchBrowser } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { filesIn } from '../src/contents.js';
import { dist } from '../src/paths.js';
import { serveSite } from '../src/serve.js';
import { BASE } from './support.js';

const PHONE = { width: 375, height: 700 };
const DESKTOP = { width: 1440, height: 900 };

/** A page of the browser at the site's home, and what goes wrong in it. Nothing is fetched from beyond the site. */
async function open(context, viewport) {
  const browser = await launchBrowser(context);
  const { url, close } = await serveSite(BASE, 0);
  context.onTestFinished(close);
  const page = await browser.newPage({ viewport });
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.route(
    ({ href }) => !href.startsWith(url),
    (route) => (faults.push(`loads ${route.request().url()}`), route.abort()),
  );
  const visit = async (path) => {
    await page.goto(url + path);
    await page.waitForFunction("document.querySelector('#app').__vue_app__ && document.fonts.ready");
  };
  await visit('');
  return { page, url, faults, visit };
}

const overflowOf = (page) => page.evaluate('document.documentElement.scrollWidth - innerWidth');

test('a page that is too wide, fails or lacks a file is found', async (context) => {
  const { page, url, faults } = await open(context, PHONE);
  await page.evaluate(`document.querySelector('h1').style.width = '500px'`);
  expect(await overflowOf(page)).toBeGreaterThan(100);
  await page.evaluate(`setTimeout(() => { throw new Error('thrown'); }), new Image().src = '${url}gone.svg'`);
  await expect.poll(() => faults.join(), { timeout: 30_000 }).toMatch(/thrown.*404|404.*thrown/);
});

test("every page loads without an error, and fits a phone's width", async (context) => {
  const { page, faults, visit } = await open(context, PHONE);
  const pages = filesIn(dist, '.html').filter((file) => !/^(playground\/|404)/.test(file));
  expect(pages).toContain('tutorial.html');
  for (const file of pages) {
    await visit(file);
    expect.soft(await overflowOf(page), file).toBe(0);
    expect.soft(faults.splice(0), file).toEqual([]);
  }
});

test('a formula is set in its own font', async (context) => {
  const { page, visit } = await open(context, DESKTOP);
  await visit('how-it-works/diminishing-returns.html');
  await page.locator('.katex-html').first().waitFor();
  await page.waitForFunction(
    "[...document.fonts].some((font) => /KaTeX/.test(font.family) && font.status === 'loaded')",
  );
});

test('search finds the manual first, and then the API', async (context) => {
  const { page, url, faults } = await open(context, DESKTOP);
  const results = page.locator('.VPLocalSearchBox a.result');
  await page.getByRole('button', { name: 'Search' }).click();
  await page.fill('#localsearch-input', 'createLearner');
  await results.and(page.locator('[href$="api/drsub.html#createlearner"]')).waitFor();
  expect(await results.first().getAttribute('href')).not.toContain('/api/');
  await page.fill('#localsearch-input', 'site facilities');
  await results.first().and(page.locator('[href*="guides/facilities"]')).click();
  await page.waitForURL(`${url}guides/facilities.html*`);
  expect(faults).toEqual([]);
});

test('the API reference is reached, and shows a signature and its comment', async (context) => {
  const { page, faults } = await open(context, DESKTOP);
  await page.locator('main').getByRole('link', { name: 'API', exact: true }).click();
  const entryPoints = page.locator('#entry-points + ul a');
  await entryPoints.getByText('drsub/select').waitFor();
  expect(await entryPoints.allTextContents()).not.toContain('drsub/internal');
  await entryPoints.getByText('drsub', { exact: true }).click();
  for (const name of ['select', 'solve', 'createLearner']) {
    const signature = `#${name.toLowerCase()} + div`;
    expect(await page.textContent(`${signature} code`)).toMatch(new RegExp(`^function ${name}\\([^]{20,150};$`));
    expect(await page.textContent(`${signature} + p`)).toMatch(/^(?!See )\w+ .{30}/);
  }
  expect(faults).toEqual([]);
});

test.for(['.VPNavBarMenu', 'main'])('the playground opens from %s, and leads back', async (place, context) => {
  const { page, url, faults } = await open(context, DESKTOP);
  await page
    .locator(place)
    .getByRole('link', { name: /playground/i })
    .click();
  await page.waitForURL(`${url}playground/`);
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBeGreaterThan(0);
  await page.locator('a[href="../"]').first().click();
  await page.locator('.VPNavBarMenu').waitFor();
  expect(faults).toEqual([]);
});
