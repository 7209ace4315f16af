// An online recommender. Each visitor is shown 5 of 60 films, and the learner hears one number: their best rating among
// the five. It comes some visits late, or never. The films and the viewers are the synthetic ones of ../films.
import { readFileSync } from 'node:fs';
import { createLearner, createRandom } from 'drsub';

const SHOWN = 5;
const VISITS = 30_000;
const REPORTS = [300, 1000, 3000, 10_000, VISITS];

const rowsOf = (file) =>
  readFileSync(new URL(`../films/${file}`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

const films = rowsOf('titles.csv').map((row) => ({ title: row.slice(1, -1).join(), genre: row.at(-1), audience: 0 }));
const viewers = [];
for (const [viewer, film, rating] of rowsOf('ratings.csv')) {
  (viewers[viewer - 1] ??= films.map(() => 0))[film - 1] = Number(rating);
  films[film - 1].audience++;
}
const bestRating = (ratings, items) => Math.max(0, ...items.map((film) => ratings[film]));

const description = {
  dimension: films.length,
  constraint: { type: 'cardinality', k: SHOWN },
  algorithm: 'auto',
  feedback: 'reward',
  rounding: 'auto',
};
let learner = createLearner(description);
const random = createRandom(1);
let inTransit = [];
let rewards = [];
const showings = films.map(() => 0);

for (let visit = 1; visit <= VISITS; visit++) {
  const { id, items } = learner.ask();
  const reward = bestRating(viewers[random.integer(viewers.length)], items);

  if (random.uniform() < 0.9) inTransit.push({ id, reward, due: visit + random.integer(20) });
  for (const { id, reward } of inTransit.filter(({ due }) => due === visit)) learner.tell(id, { reward });
  inTransit = inTransit.filter(({ due }) => due > visit);

  // A restart, with feedback still on its way.
  if (visit === VISITS / 2)
    learner = createLearner(description, { restore: JSON.parse(JSON.stringify(learner.snapshot())) });

  rewards.push(reward);
  if (visit > VISITS - 1000) for (const film of items) showings[film]++;
  if (REPORTS.includes(visit)) {
    report(`Visits ${visit - rewards.length + 1} to ${visit}`, rewards);
    rewards = [];
  }
}

const popular = top(films.map(({ audience }) => audience));
report(
  'The five most rated',
  viewers.map((ratings) => bestRating(ratings, popular)),
);
console.log('\nShown most at the end:');
for (const film of top(showings)) console.log(`  ${films[film].title}: ${films[film].genre}`);

function top(counts) {
  return [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, SHOWN);
}

function report(label, ratings) {
  const mean = ratings.reduce((a, b) => a + b) / ratings.length;
  console.log(`${label.padEnd(22)} ${mean.toFixed(2)} ${'█'.repeat(Math.round(10 * mean))}`);
}
