import { parseOptions, schemas, slot, type Plugin, type Written, type Objective } from '@drsub/core';
import * as z from 'zod';
import { environmentOf, type Defaults } from '../environment.ts';
import { Planner } from '../parts/plan.ts';
import type { Registry } from '../parts/registry.ts';
import { callOptions } from '../run/controls.ts';
import { wire } from '../wiring/pipeline.ts';
import { unseen } from '../wiring/unseen.ts';
import { PolicyLearner, type Learner, type Round } from './learner.ts';

/** The parts of a learner. */
export interface LearnerSlots<Known extends Plugin = Plugin> {
  readonly constraint: Written<'constraint', Known>;
  readonly algorithm?: Written<'algorithm', Known>;
  /** By default, the one that the algorithm asks for. */
  readonly transform?: Written<'transform', Known>;
  /** With one, each round has `items`: a feasible set, drawn without any value of the objective. */
  readonly rounding?: Written<'rounding', Known>;
  readonly start?: ArrayLike<number>;
  readonly seed?: number;
}

export interface LearnerDescription<Known extends Plugin = Plugin> extends LearnerSlots<Known> {
  readonly dimension: number;
  /** What `tell` will be given. By default it is gradients, unless the method learns from rewards alone. */
  readonly feedback?: Learner['feedback'];
  /** The most rounds that await feedback; by default 10,000, or as many as fit in 256 MiB. One more round gives up the oldest. */
  readonly maxPending?: number;
  /** What is known of every round's objective. It picks the default transform, and any guarantee rests on it. */
  readonly objective?: Partial<Pick<Objective, 'monotone' | 'gamma' | 'nonNegative'>>;
}

export interface LearnerOptions {
  /** A snapshot of a learner with the same description, to go on from. */
  readonly restore?: unknown;
  readonly onWarning?: (message: string) => void;
}

export const learnerSlots = {
  constraint: slot('constraint'),
  algorithm: slot('algorithm').optional(),
  transform: slot('transform').optional(),
  rounding: slot('rounding').optional(),
  start: schemas.vector().optional(),
  seed: z.int().default(0),
};

const schema = z.strictObject({
  dimension: schemas.dimension(),
  ...learnerSlots,
  feedback: z.enum(['gradients', 'reward']).optional(),
  maxPending: z.int().min(1).max(10_000_000).optional(),
  objective: z
    .strictObject({
      monotone: z.boolean().optional(),
      gamma: z.number().gt(0).max(1).optional(),
      nonNegative: z.boolean().default(false),
    })
    .prefault({}),
});

const options = z.strictObject({ restore: z.unknown().optional(), onWarning: callOptions.onWarning });

function declared(
  dimension: number,
  { monotone, gamma, nonNegative }: z.output<typeof schema>['objective'],
): Objective {
  return unseen({
    // Where it is not said, monotone is the likelier, and picks the transform. No guarantee rests on a guess.
    monotone: monotone ?? true,
    gamma: monotone === undefined && gamma === 1 ? undefined : gamma,
    nonNegative,
    dimension,
  });
}

const TASK_OF = { gradients: 'learn-from-gradients', reward: 'learn-from-rewards' } as const;

/** JSON would otherwise write each vector as an object. */
const ROUND = {
  toJSON(this: Round): object {
    const { id, play, queries, items } = this;
    return { id, play: [...play], queries: queries.map((query) => [...query]), ...(items && { items }) };
  },
};

const serialisable = (round: Round): Round => Object.assign(Object.create(ROUND) as object, round);

export function createLearner(
  registry: Registry,
  defaults: Defaults,
  description: LearnerDescription,
  given: LearnerOptions,
): Learner {
  const { restore, onWarning } = parseOptions(options, given, 'createLearner');
  const planner = new Planner(registry);
  const {
    dimension,
    objective,
    algorithm = defaults.learner,
    feedback,
    maxPending,
    ...slots
  } = planner.document(schema, description);
  planner.refuseLoading('createLearner');
  const environment = environmentOf(registry, defaults, onWarning);
  const task = feedback ? TASK_OF[feedback] : 'learn';
  const pipeline = wire({ ...slots, algorithm, objective: declared(dimension, objective) }, task, environment);
  const learner = new PolicyLearner(pipeline, { maxPending });
  if (restore !== undefined) learner.restore(restore);
  // Bound, so that `const { ask, tell } = learner` works.
  return {
    feedback: learner.feedback,
    guarantee: learner.guarantee,
    get pending() {
      return learner.pending;
    },
    ask: () => serialisable(learner.ask()),
    tell: (id, feedback) => learner.tell(id, feedback),
    snapshot: () => learner.snapshot(),
  };
}
