import { bgda } from '@drsub/algorithms/internal';
import { autoBandit } from '@drsub/algorithms/internal/learners';
import { definePlugin, type MinimaxAlgorithm, type OfflineAlgorithm, type OnlineAlgorithm } from '@drsub/core';
import { relativeGap } from '@drsub/core/internal';
import { auto, autoOptions } from './auto.ts';
import { recipeOrCores } from './cores.ts';
import { gradientLearner } from './gradient-learner.ts';

const DESCENT = { iterations: 1000, batch: 4 };

export const autoPlugin = definePlugin({
  kind: 'algorithm',
  name: 'auto',
  description: 'Our best recipe, with nothing to tune: boosts, polishes and rounds, and is never worse than greedy.',
  options: autoOptions,
  create: ({ effort, gap }, context): OfflineAlgorithm & MinimaxAlgorithm & { learners: OnlineAlgorithm[] } => ({
    ...auto(recipeOrCores, {
      effort,
      isCloseEnough: gap === undefined ? undefined : (value, bound) => relativeGap(bound, value) <= gap,
    }),
    descend: (parts) => bgda(DESCENT).descend(parts),
    // The one for gradients is the default. The other learns from rewards alone.
    learners: [gradientLearner(() => context.objective), autoBandit()],
  }),
});
