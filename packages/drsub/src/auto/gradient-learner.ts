import { Hedge, obga } from '@drsub/algorithms/internal/learners';
import type { Constraint, Objective, OnlineAlgorithm, Transform } from '@drsub/core';
import { downClosed, identity, monotone, nonmonotone } from '@drsub/transforms';

/**
 * The factor on the boosted learners' adaptive step, which allows for the worst that a delay can do and so leaves a trap
 * slowly. It raises their bound on regret by (s + 1/s)/2, or 2.5%. A much longer step loses to noisy gradients.
 */
const BOOSTED_SCALE = 1.25;

/** What is declared of every round's objective. It is asked for only once a learner is made. */
type Declared = () => Pick<Objective, 'monotone' | 'gamma'>;

/**
 * The boosting that the default transform leaves out. It is spared only where the monotone ratio is known to hold: a
 * learner that was told nothing takes monotonicity as a guess. And the other boostings play short of x, so the monotone
 * one often earns more even where it has no ratio.
 */
function otherBoosting(declared: ReturnType<Declared>, constraint: Constraint): Transform[] {
  if (!declared.monotone) return [monotone()];
  if (declared.gamma !== undefined) return [];
  return [constraint.downClosed ? downClosed() : nonmonotone()];
}

/** Plain and boosted ascent side by side. It nears the best of them, and so keeps the ratio of its transform. */
export function gradientLearner(declared: Declared): OnlineAlgorithm {
  const boosted = obga({ step: { type: 'adaptive', scale: BOOSTED_SCALE } });
  return {
    ...boosted,
    followsCurves: true,
    defaultTransform: (objective, constraint) =>
      objective.monotone ? 'monotone' : constraint?.downClosed ? 'down-closed' : 'nonmonotone',
    learn(parts) {
      const transforms = [parts.transform, ...otherBoosting(declared(), parts.constraint)];
      const learners = transforms.map((transform) => boosted.learn({ ...parts, transform }));
      const plain = obga().learn({ ...parts, transform: identity() });
      return new Hedge([plain, ...learners], parts.constraint.dimension);
    },
  };
}
