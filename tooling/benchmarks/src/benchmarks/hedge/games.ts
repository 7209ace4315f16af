// The sequences on which the learner `auto` is held against plain and boosted ascent.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { box, cardinality, polytope } from '@drsub/constraints';
import type { Constraint, Objective, Random } from '@drsub/core';
import { toDense } from '@drsub/core/vector';
import { readRatingsFile } from '@drsub/data/node';
import { facilityLocation, linearPenalty, monotoneTrap, nonmonotoneTrap, quadratic } from '@drsub/objectives';
import { monotoneQuadratic, randomPolytope } from '../../instances.ts';

export const ROUNDS = 2000;
export const RATINGS = '../shared/data/ml-latest-small/ratings.csv';

export interface Game {
  readonly rounds: readonly Objective[];
  readonly constraint: Constraint;
  readonly start?: readonly number[];
}

/** With the deviation of the noise on each entry of a gradient, where there is any. */
export interface Family {
  readonly title: string;
  readonly sigma: number;
  draw(random: Random): Game;
}

const roundsOf = (draw: () => Objective): Objective[] => Array.from({ length: ROUNDS }, draw);
const filled = (count: number, value: number): number[] => new Array<number>(count).fill(value);

/** A random user arrives in each round, and is worth their best rating among five of the most rated films. */
export async function movieLens(): Promise<Family[]> {
  const path = fileURLToPath(new URL(`../../../../../${RATINGS}`, import.meta.url));
  if (!existsSync(path)) return [];
  const { rows, columns, values } = toDense((await readRatingsFile(path)).utility);
  const counts = filled(columns, 0);
  values.forEach((rating, i) => (counts[i % columns] += Number(rating > 0)));
  const byCount = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  return [50, 200].flatMap((dimension) => {
    const films = byCount.slice(0, dimension);
    const plain = Array.from({ length: rows }, (_, user) =>
      facilityLocation({ utility: [films.map((film) => values[user * columns + film])] }),
    );
    // The paper's penalty.
    const penalised = plain.map((objective) => linearPenalty({ objective, costs: 0.1, constant: 0.5 }));
    return Object.entries({ monotone: plain, 'non-monotone': penalised }).map(([shape, users]) => ({
      title: `MovieLens, ${dimension} films, ${shape}`,
      sigma: 1,
      draw: (random: Random) => ({
        rounds: roundsOf(() => users[random.integer(rows)]),
        constraint: cardinality({ k: 5, dimension }),
      }),
    }));
  });
}

const N = 50;

/** Those of Appendix G.2. */
export const quadratics: Family[] = [true, false].map((monotone) => ({
  title: `Quadratics, ${monotone ? 'monotone' : 'non-monotone'}`,
  sigma: 1,
  draw: (random) => ({
    constraint: polytope(randomPolytope(random, 10, N)),
    rounds: roundsOf(() => {
      const { H, h } = monotoneQuadratic(random, N);
      return quadratic(monotone ? { H, h } : { H, h: h.map(() => random.uniform()), c: N });
    }),
  }),
}));

const K = 25;

/** Each starts at its local maximum. */
export const traps: Family[] = [
  {
    title: 'Monotone trap',
    sigma: 0.01,
    draw: () => ({
      rounds: new Array<Objective>(ROUNDS).fill(monotoneTrap({ k: K })),
      constraint: cardinality({ k: K, dimension: 2 * K + 1 }),
      start: [...filled(K, 1), ...filled(K + 1, 0)],
    }),
  },
  {
    title: 'Non-monotone trap',
    sigma: 0.01,
    draw: () => ({
      rounds: new Array<Objective>(ROUNDS).fill(nonmonotoneTrap({ k: K })),
      constraint: box({ dimension: 2 * K + 1 }),
      start: [...filled(2 * K, 1), 0],
    }),
  },
];
