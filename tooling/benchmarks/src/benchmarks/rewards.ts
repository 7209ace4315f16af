// What the learner `auto` earns from one reward a round: on public ratings, and on the paper's online quadratics.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createLearner, createRandom, simulate, solve, type LearnerDescription } from 'drsub';
import { monotoneQuadratic, randomPolytope, uniformRows } from '../instances.ts';
import type { Finding } from '../race.ts';

const SEEDS = Array.from({ length: Number(process.env.DRSUB_SEEDS ?? 5) }, (_, seed) => seed);
const [EARLY, ROUNDS] = [10_000, 100_000];
const [MOVIELENS, TWEETS] = ['ml-latest-small/ratings.csv', 'movietweetings/ratings.dat'];

interface Setting {
  readonly title: string;
  readonly file: string;
  readonly films: number;
  readonly constraint: LearnerDescription['constraint'];
  /** What each film shown takes off the reward. */
  readonly price?: number;
  /** With this, the reward is 1 for a rating at least so high, and otherwise 0. */
  readonly click?: number;
}

const atMost = (k: number): Setting['constraint'] => ({ type: 'cardinality', k });
const range = (length: number): number[] => Array.from({ length }, (_, i) => i);
const groups = range(5).map((group) => range(10).map((i) => 5 * i + group));
const costs = range(50).map((i) => 0.5 + (i % 4) / 2);
const movieLens = (title: string, films: number, constraint: Setting['constraint']): Setting => ({
  title: `MovieLens, ${title}`,
  file: MOVIELENS,
  films,
  constraint,
});

const SETTINGS: Setting[] = [
  ...[20, 50, 200].map((films) => movieLens(`5 of ${films}`, films, atMost(5))),
  ...[1, 10, 19].map((k) => movieLens(`${k} of 20`, 20, atMost(k))),
  movieLens('1 from each of 5 groups of 10', 50, { type: 'partition-matroid', groups, limits: [1, 1, 1, 1, 1] }),
  movieLens('50 under a budget', 50, { type: 'knapsack', costs, budget: 5 }),
  { ...movieLens('up to 10 of 50, at 0.3 each', 50, atMost(10)), price: 0.3 },
  { title: 'MovieTweetings, 5 of 50', file: TWEETS, films: 50, constraint: atMost(5) },
  { title: 'MovieTweetings, 3 of 50, clicks', file: TWEETS, films: 50, constraint: atMost(3), click: 9 },
];

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

/** A row for every user of the file, and a column for each of the most rated films. */
function utilityOf(path: string, { films, click }: Setting): number[][] {
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  const ratings = lines.map((line) => line.split(/,|::/).map(Number)).filter(([user]) => Number.isFinite(user));
  const counts = new Map<number, number>();
  for (const [, film] of ratings) counts.set(film, (counts.get(film) ?? 0) + 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1]).slice(0, films);
  const columns = new Map(ranked.map(([film], column) => [film, column]));
  const rows = new Map(ratings.map(([user]) => [user, new Array<number>(films).fill(0)]));
  for (const [user, film, rating] of ratings) {
    const [row, column] = [rows.get(user), columns.get(film)];
    if (row && column !== undefined) row[column] = click === undefined ? rating : Number(rating >= click);
  }
  return [...rows.values()];
}

async function showFilms(setting: Setting): Promise<Finding> {
  const { title, file, films: dimension, constraint, price = 0 } = setting;
  const path = fileURLToPath(new URL(`../../../../../shared/data/${file}`, import.meta.url));
  if (!existsSync(path)) return { title, cells: { random: `skipped: ../shared/data/${file} is absent` } };
  const utility = utilityOf(path, setting);
  const objectives = [
    { type: 'facility-location', utility },
    { type: 'linear', weights: new Array<number>(dimension).fill(-price) },
  ] as const;
  const { selection } = await solve({ objective: { type: 'sum', objectives }, constraint, rounding: 'auto' });
  const share = (reward: number): string => (reward / (selection?.value ?? NaN)).toFixed(3);
  const rewardOf = (row: number[], items: readonly number[]): number =>
    Math.max(0, ...items.map((item) => row[item])) - price * items.length;

  const runs = SEEDS.map((seed) => {
    const learner = createLearner({
      dimension,
      constraint,
      algorithm: 'auto',
      feedback: 'reward',
      rounding: 'auto',
      seed,
    });
    const visitors = createRandom(seed);
    return range(ROUNDS).map(() => {
      const { id, items = [] } = learner.ask();
      const reward = rewardOf(utility[visitors.integer(utility.length)], items);
      learner.tell(id, { reward });
      return reward;
    });
  });
  // The best set for random positive weights is a random set with no room left.
  const draws = await Promise.all(
    uniformRows(createRandom(0), 200, dimension).map(async (weights) => {
      const drawn = await solve({ objective: { type: 'linear', weights }, constraint, algorithm: 'greedy' });
      const items = range(dimension).filter((item) => drawn.x[item] > 0.5);
      return mean(utility.map((row) => rewardOf(row, items)));
    }),
  );
  const cells = {
    random: share(mean(draws)),
    '10,000 rounds': share(mean(runs.map((rewards) => mean(rewards.slice(0, EARLY))))),
    '100,000 rounds': share(mean(runs.map(mean))),
    'worst seed': share(Math.min(...runs.map(mean))),
  };
  return { title, cells };
}

/** The mean reward of a round, above that of the start, which is the origin. */
async function playQuadratics(monotone: boolean, length: number): Promise<Finding> {
  const n = 50;
  const gains: Record<string, number[]> = { 'bandit-bga': [], auto: [], 'best fixed point': [] };
  for (const seed of SEEDS) {
    const random = createRandom(seed);
    const constraint = { type: 'polytope', ...randomPolytope(random, 10, n) } as const;
    const c = monotone ? 0 : n;
    const rounds = range(length).map(() => {
      const { H, h } = monotoneQuadratic(random, n);
      return { type: 'quadratic', H, h: monotone ? h : uniformRows(random, 1, n)[0], c } as const;
    });
    const game = { rounds, constraint, feedback: 'bandit', seed } as const;
    const ours = await simulate({ ...game, algorithm: 'auto', comparator: { type: 'ga', iterations: 100 } });
    const paper = await simulate({ ...game, algorithm: 'bandit-bga', comparator: false });
    [paper.reward, ours.reward, ours.hindsight[0]].forEach((total, i) =>
      Object.values(gains)[i].push(total / length - c),
    );
  }
  const cells = Object.fromEntries(Object.entries(gains).map(([name, gain]) => [name, mean(gain).toPrecision(3)]));
  const wins = gains.auto.filter((gain, seed) => gain > Math.max(0, gains['bandit-bga'][seed])).length;
  const title = `${monotone ? 'Monotone' : 'Non-monotone'} quadratics, ${length} rounds`;
  return { title, cells: { ...cells, 'seeds that auto wins': `${wins} of ${SEEDS.length}` } };
}

export default async function* rewards(): AsyncIterable<Finding> {
  for (const setting of SETTINGS) yield showFilms(setting);
  for (const monotone of [true, false]) for (const length of [150, 1000]) yield playQuadratics(monotone, length);
}
