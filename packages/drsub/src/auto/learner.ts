import { autoBandit } from '@drsub/algorithms/internal/learners';
import type { OnlineAlgorithm } from '@drsub/core';
import { gradientLearner, type Declared } from './gradient-learner.ts';

/** What `auto` is as a learner: one for gradients, which is the default, and one for rewards alone. */
export const learners = (declared: Declared): OnlineAlgorithm[] => [gradientLearner(declared), autoBandit()];
