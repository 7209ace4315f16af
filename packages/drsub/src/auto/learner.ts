import { autoBandit, obga } from '@drsub/algorithms/internal';
import type { OnlineAlgorithm } from '@drsub/core';

/** What `auto` is as a learner: one for gradients, which is the default, and one for rewards alone. */
export const learners = (): OnlineAlgorithm[] => [obga(), autoBandit()];
