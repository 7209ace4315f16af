import type { Json } from '../../model.ts';
import type { Declaration } from '../schema.ts';
import { NAMED, ONE_RULE, SHAPES, type Shape } from './common.ts';
import type { Sizes } from './sizes.ts';

interface Game {
  readonly name: string;
  readonly title: string;
  readonly k: number;
  readonly objective: { readonly type: string } & Record<string, Json>;
  /** The minimiser's. */
  readonly constraint: Record<string, string | number | Record<string, string | number>[]>;
  readonly choices: string[];
}

const facility = ({ facilities: { blocks, size, k } }: Sizes): Game => ({
  name: 'facility',
  title: 'Convex facility location',
  k,
  objective: { type: 'random-facilities', blocks, size, lambda: 1 },
  constraint: {
    type: 'product',
    sizes: size,
    constraints: Array.from({ length: blocks }, () => ({ type: 'ball', radius: 1 })),
  },
  choices: [
    'In convex facility location λ = 1, and the blocks start at random non-negative unit vectors.',
    'Convex facility location is not really convex in its blocks, nor sure to be submodular once two of them point apart, so no guarantee applies.',
  ],
});

const attack = ({ attack: { users, movies, radius, k } }: Sizes): Game => ({
  name: 'attack',
  title: 'An attack on ratings',
  k,
  objective: { type: 'random-attack', users, movies },
  constraint: { type: 'ball', radius },
  choices: ['The attack starts at the true ratings, and a rating pushed below 0 counts as 0.'],
});

function suiteOf({ name, title, k, objective, constraint, choices }: Game, shape: Shape, T: number): Declaration {
  const monotone = shape === 'monotone';
  const options = { iterations: T, step: 1 / Math.sqrt(T), output: 'mean' };
  return {
    version: 1,
    id: `minimax-${name}-${shape}`,
    description: `${title}, ${NAMED[shape]}`,
    cost: 1,
    problem: {
      objective: monotone ? objective : { type: 'linear-penalty', objective, costs: 1, constant: k },
      constraint: { type: 'cardinality', k },
      minimizer: { constraint, reply: monotone ? 'greedy' : { type: 'distorted-greedy', costs: 1 } },
    },
    methods: [
      { label: 'BGDA', algorithm: { type: 'bgda', ...options } },
      { label: 'EGCE', algorithm: { type: 'egce', ...options } },
    ],
    choices: [
      ONE_RULE,
      `BGDA and EGCE take T = ${T} steps of 1/√T on exact gradients, and the maximiser starts at 0.`,
      "A minimax curve scores the mean of the minimiser's points so far, which is each method's answer, by greedy, or distorted greedy if non-monotone.",
      ...choices,
    ],
  };
}

export const minimaxSuites = (sizes: Sizes): Declaration[] =>
  [facility, attack].flatMap((gameOf) => SHAPES.map((shape) => suiteOf(gameOf(sizes), shape, sizes.iterations)));
