import type { Objective } from '@drsub/core';
import { placed } from '../parts/blame.ts';

type Declarations = Pick<Objective, 'dimension' | 'monotone' | 'gamma' | 'nonNegative'>;

/** Declarations with no function behind them: a learner never sees the objectives themselves. */
export function unseen({ dimension, monotone, gamma, nonNegative }: Declarations): Objective {
  const objective: Objective = {
    dimension,
    monotone,
    gamma,
    nonNegative,
    widen: () => objective,
    value() {
      throw placed({
        code: 'missing-capability',
        message: 'a part asked for a value of the objective, and a learner has none',
      });
    },
  };
  return objective;
}
