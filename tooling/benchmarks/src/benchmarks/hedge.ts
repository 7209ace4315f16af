// What the learner `auto` earns from gradients, as a share of the better of `oga` and `obga`, and the cost of its rounds.
import { createRandom, type Objective } from '@drsub/core';
import { createLearner, simulate, type Scenario } from 'drsub';
import type { Finding, Race } from '../race.ts';
import { RATINGS, movieLens, quadratics, traps, type Family } from './hedge/games.ts';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const delays = { min: 1, max: 50 };

interface Conditions extends Pick<Scenario, 'delays'> {
  readonly noisy?: boolean;
  readonly units?: number;
}

const CONDITIONS: Record<string, Conditions> = {
  Exact: {},
  Delays: { delays },
  Noise: { noisy: true },
  'Both, ×10⁶': { delays, noisy: true, units: 1e6 },
  'Both, ×10⁻⁶': { delays, noisy: true, units: 1e-6 },
};

const scaled = (objective: Objective, units: number): Objective => ({
  dimension: objective.dimension,
  monotone: objective.monotone,
  gamma: objective.gamma,
  value: (x) => units * objective.value(x),
  gradient(x, out) {
    objective.gradient?.(x, out);
    for (let i = 0; i < out.length; i++) out[i] *= units;
  },
});

async function sharesOf(family: Family, seed: number): Promise<number[]> {
  const game = family.draw(createRandom(seed));
  const shares = [];
  for (const { delays, noisy, units = 1 } of Object.values(CONDITIONS)) {
    const rounds = game.rounds.map((objective) => scaled(objective, units));
    const oracle = noisy ? ({ type: 'gaussian-noise', sigma: units * family.sigma } as const) : undefined;
    const by = async (algorithm: 'auto' | 'oga' | 'obga'): Promise<number> =>
      (await simulate({ ...game, rounds, algorithm, oracle, delays, seed, comparator: false })).reward;
    shares.push((await by('auto')) / Math.max(await by('oga'), await by('obga')));
  }
  return shares;
}

/** The answer is the number of queries, which is the same at every size. */
function playing(dimension: number): () => number {
  const learner = createLearner({ dimension, constraint: { type: 'cardinality', k: 10 }, algorithm: 'auto' });
  const random = createRandom(1);
  const slopes = Array.from({ length: 16 }, () => Float64Array.from({ length: dimension }, () => random.uniform()));
  return () => {
    const { id, queries } = learner.ask();
    learner.tell(id, { gradients: queries.map(() => slopes[id % slopes.length]) });
    return queries.length;
  };
}

export default async function* hedge(): AsyncIterable<Race | Finding> {
  const movies = await movieLens();
  if (movies.length === 0) yield { title: 'MovieLens', cells: { Exact: `skipped: ${RATINGS} is absent` } };
  for (const family of [...movies, ...quadratics, ...traps]) {
    const bySeed: number[][] = [];
    for (const seed of SEEDS) bySeed.push(await sharesOf(family, seed));
    const least = (column: number): string => Math.min(...bySeed.map((shares) => shares[column])).toFixed(3);
    const cells = Object.fromEntries(Object.keys(CONDITIONS).map((name, column) => [name, least(column)]));
    yield { title: `${family.title}: the least of ${SEEDS.length} seeds`, cells };
  }
  yield { title: 'A round', contenders: { '10,000 items': playing(1e4), '100,000 items': playing(1e5) } };
}
