import { linearPenaltyPlugin } from './combine/linear-penalty.ts';
import { linearPlugin } from './combine/linear.ts';
import { sumPlugin } from './combine/sum.ts';
import { budgetAllocationPlugin } from './concave/budget-allocation.ts';
import { concaveFeaturesPlugin } from './concave/concave-features.ts';
import { saturatedCoveragePlugin } from './concave/saturated-coverage.ts';
import { conditionalGainPlugin } from './condition/conditional-gain.ts';
import { mutualInformationPlugin } from './condition/mutual-information.ts';
import { coveragePlugin } from './coverage/coverage.ts';
import { probabilisticCoveragePlugin } from './coverage/probabilistic.ts';
import { logDeterminantPlugin } from './dpp/log-determinant.ts';
import { softmaxDppPlugin } from './dpp/softmax-dpp.ts';
import { facilityLocationPlugin } from './facility-location/facility-location.ts';
import { graphCutPlugin } from './graph/graph-cut.ts';
import { revenuePlugin } from './graph/revenue.ts';
import { minimaxPlugins } from './minimax/plugins.ts';
import { quadraticPlugin } from './quadratic/quadratic.ts';
import { weakQuadraticPlugin } from './quadratic/weak-quadratic.ts';
import { continuousFunctionPlugin } from './written/continuous-function.ts';
import { setFunctionPlugin } from './written/set-function.ts';
import { monotoneTrapPlugin, nonmonotoneTrapPlugin } from './traps.ts';

export { linearPenalty, type LinearPenaltyOptions } from './combine/linear-penalty.ts';
export { linear, type LinearOptions } from './combine/linear.ts';
export { sum, type SumOptions } from './combine/sum.ts';
export { budgetAllocation, type BudgetAllocationOptions } from './concave/budget-allocation.ts';
export { concaveFeatures, type ConcaveFeaturesOptions } from './concave/concave-features.ts';
export { saturatedCoverage, type SaturatedCoverageOptions } from './concave/saturated-coverage.ts';
export { conditionalGain, type ConditionalGainOptions } from './condition/conditional-gain.ts';
export { mutualInformation, type MutualInformationOptions } from './condition/mutual-information.ts';
export { coverage, type CoverageOptions } from './coverage/coverage.ts';
export { probabilisticCoverage, type ProbabilisticCoverageOptions } from './coverage/probabilistic.ts';
export { logDeterminant, type LogDeterminantOptions } from './dpp/log-determinant.ts';
export { softmaxDpp, type SoftmaxDppOptions } from './dpp/softmax-dpp.ts';
export { facilityLocation, type FacilityLocationOptions } from './facility-location/facility-location.ts';
export { graphCut, type GraphCutOptions } from './graph/graph-cut.ts';
export { revenue, type RevenueOptions } from './graph/revenue.ts';
export { convexFacilityLocation, type ConvexFacilityLocationOptions } from './minimax/convex-facility-location.ts';
export { minimaxFunction, type MinimaxFunctionOptions } from './minimax/minimax-function.ts';
export { ratingAttack, type RatingAttackOptions } from './minimax/rating-attack.ts';
export { quadratic, type QuadraticOptions } from './quadratic/quadratic.ts';
export { weakQuadratic, type WeakQuadraticOptions } from './quadratic/weak-quadratic.ts';
export { continuousFunction, type ContinuousFunctionOptions } from './written/continuous-function.ts';
export { setFunction, type SetFunctionOptions } from './written/set-function.ts';
export type { WrittenTracker } from './written/tracker.ts';
export { monotoneTrap, nonmonotoneTrap, type TrapOptions } from './traps.ts';

export type { Differentiable } from './formula.ts';

/** Every plugin of this package, for a runtime of your own. */
export const plugins = [
  quadraticPlugin,
  weakQuadraticPlugin,
  facilityLocationPlugin,
  coveragePlugin,
  probabilisticCoveragePlugin,
  graphCutPlugin,
  revenuePlugin,
  concaveFeaturesPlugin,
  saturatedCoveragePlugin,
  budgetAllocationPlugin,
  softmaxDppPlugin,
  logDeterminantPlugin,
  linearPlugin,
  sumPlugin,
  linearPenaltyPlugin,
  conditionalGainPlugin,
  mutualInformationPlugin,
  setFunctionPlugin,
  continuousFunctionPlugin,
  monotoneTrapPlugin,
  nonmonotoneTrapPlugin,
  ...minimaxPlugins,
] as const;
