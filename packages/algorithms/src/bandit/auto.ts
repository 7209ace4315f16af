import type { Constraint, OnlineAlgorithm } from '@drsub/core';
import { boundsOf, projected } from '@drsub/core/derive';
import { EvolutionStrategy } from './evolution-strategy.ts';
import { ThompsonSampling } from './thompson-sampling.ts';

/** Far above the error of a projection, and far below a share of an item that is worth playing for. */
const WHOLE = 1e-6;

/** Whether a constraint is a limit on whole items, so that its vertices are sets. A box alone limits nothing. */
function limitsItems(constraint: Constraint): boolean {
  const { partition, matroid = false } = constraint.sets ?? {};
  if (!partition) return matroid;
  const { lower, upper } = boundsOf(constraint);
  const isUnit = [...lower, ...upper].every((bound) => bound === 0 || bound === 1);
  if (!isUnit || constraint.sets?.accepts || partition.limits.every((limit) => limit === 0)) return false;
  // The rules round a limit down, and only the projection shows the room that is left above it.
  const room = [...partition.limits];
  projected(constraint, upper).forEach((share, item) => {
    if (partition.groupOf[item] >= 0) room[partition.groupOf[item]] -= share;
  });
  return room.every((left) => left > -WHOLE);
}

/** The learner `auto` from rewards alone. It plays sets where they are wanted or items are limited, else points. */
export const autoBandit = (): OnlineAlgorithm => ({
  feedback: 'reward',
  needs: ['values', 'sets'],
  ignores: ['oracle'],
  learn: (parts) =>
    parts.round || parts.constraint.setsOnly || limitsItems(parts.constraint)
      ? new ThompsonSampling(parts)
      : new EvolutionStrategy(parts),
});
