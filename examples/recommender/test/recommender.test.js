import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

test('the recommender learns to show five films for several tastes', () => {
  const output = execFileSync(process.execPath, [fileURLToPath(new URL('../recommender.js', import.meta.url))], {
    encoding: 'utf8',
  });
  const ratings = output.match(/\d\.\d\d/g).map(Number);
  const [first, last, popular] = [ratings[0], ratings.at(-2), ratings.at(-1)];
  expect(last).toBeGreaterThan(1.3 * Math.max(first, popular));
  const genres = [...output.matchAll(/^ {2}.*: (.*)$/gm)].map(([, genre]) => genre);
  expect(genres).toHaveLength(5);
  expect(new Set(genres).size).toBeGreaterThanOrEqual(4);
});
