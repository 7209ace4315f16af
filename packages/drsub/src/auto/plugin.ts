import { definePlugin } from '@drsub/core';
import { autoOptions, autoWith } from './auto.ts';
import { learners } from './learner.ts';

export const autoPlugin = definePlugin({
  kind: 'algorithm',
  name: 'auto',
  description: 'Our best recipe, with nothing to tune: boosts, polishes and rounds, and is never worse than greedy.',
  options: autoOptions,
  create: (options, context) => ({ ...autoWith(options), learners: learners(() => context.objective) }),
});
