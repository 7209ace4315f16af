import { schemas, slot, type Description, type Plugin, type Written, type Objective } from '@drsub/core';
import { isRecord } from '@drsub/core/internal';
import * as z from 'zod';
import { learnerSlots, type LearnerSlots } from './create-learner.ts';
import { delaysSchema, type Delays } from './delays.ts';
import type { Learner } from './learner.ts';

/** As much of a learner as the simulator uses. */
export type Player = Pick<Learner, 'feedback' | 'ask' | 'tell'>;

/** A learner, and the rounds to play it against. */
export interface Scenario<Known extends Plugin = Plugin> extends LearnerSlots<Known> {
  /** The objective of each round, or a sequence that gives them. */
  readonly rounds: readonly Written<'objective', Known>[] | Written<'sequence', Known>;
  /** A learner of your own, in place of `algorithm`, `transform`, `rounding` and `start`. */
  readonly learner?: Player;
  /** `bandit` allows only the reward of the point played. By default the learner gets what it asks for. */
  readonly feedback?: 'full' | 'delayed' | 'bandit';
  /** Feedback comes at the end of round t + delay − 1, so a delay of 1 is none. */
  readonly delays?: Delays;
  /** How gradients are observed. Rewards are exact. */
  readonly oracle?: Written<'oracle', Known>;
  /** The offline method that finds the best fixed point in hindsight, or `false` to measure no regret. */
  readonly comparator?: Written<'algorithm', Known> | false;
  /** Whether to find that point after every round, not only after the last. */
  readonly everyRound?: boolean;
  /** The `hindsight` of an earlier simulation of the same rounds and constraint, in place of a `comparator`. */
  readonly hindsight?: ArrayLike<number>;
}

const isPlayer = (value: unknown): boolean =>
  isRecord(value) &&
  typeof value.ask === 'function' &&
  typeof value.tell === 'function' &&
  ['gradients', 'reward'].includes(value.feedback as string);

const shape = {
  ...learnerSlots,
  learner: z
    .custom<Player>(isPlayer, 'expected a learner: ask(), tell(), and a "feedback" of "gradients" or "reward"')
    .optional(),
  feedback: z.enum(['full', 'delayed', 'bandit']).optional(),
  delays: delaysSchema.optional(),
  oracle: slot('oracle').optional(),
  comparator: z.union([z.literal(false), slot('algorithm')]).optional(),
  everyRound: z.boolean().default(false),
  hindsight: schemas.vector().optional(),
};

const base = z.strictObject({
  ...shape,
  rounds: z.custom<Description<'sequence'> | Description<'objective'>[] | Objective[]>(),
});

export type PlannedScenario = z.output<typeof base>;

/** `rounds` has two forms, and the one that was written decides how it is checked. */
export function scenarioSchema(scenario: unknown): z.ZodType<PlannedScenario> {
  const listed = isRecord(scenario) && Array.isArray(scenario.rounds);
  return base
    .extend({ rounds: listed ? z.array(slot('objective')).min(1) : slot('sequence') })
    .superRefine((given, context) => {
      const fault = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
      if (given.feedback === 'delayed' && given.delays === undefined)
        fault('delays', 'this is required with delayed feedback');
      if (given.feedback === 'full' && given.delays !== undefined)
        fault('delays', 'full feedback has none: ask for "delayed"');
      if (given.hindsight && given.comparator !== undefined) fault('hindsight', 'give this or "comparator", not both');
      for (const key of ['algorithm', 'transform', 'rounding', 'start'] as const) {
        if (given.learner && given[key] !== undefined) fault(key, 'give this or "learner", not both');
      }
    });
}
