import { banditBgaPlugin } from './bandit/bandit-bga.ts';
import { directionPlugins } from './directions/rules.ts';
import { wanBanditPlugin } from './bandit/wan-bandit.ts';
import { discretePlugins } from './discrete/plugins.ts';
import { minimaxPlugins } from './minimax/plugins.ts';
import { ascentPlugins } from './offline/ascent.ts';
import { frankWolfePlugins } from './offline/frank-wolfe/plugins.ts';
import { polishPlugin } from './offline/polish.ts';
import { onlineAscentPlugins } from './online/ascent.ts';
import { blackwellPlugin } from './online/blackwell.ts';
import { onlineFrankWolfePlugins } from './online/frank-wolfe/plugins.ts';
import { projectionFreeObgaPlugin } from './online/projection-free.ts';
import { stepPlugins } from './steps/rules.ts';

export { bga, ga, type BgaOptions, type GaOptions } from './offline/ascent.ts';
export { polish, type PolishOptions } from './offline/polish.ts';
export {
  cg,
  measuredFw,
  measuredFwVr,
  scg,
  scgPlusPlus,
  shrunkenFw,
  smcg,
  smcgPlusPlus,
} from './offline/frank-wolfe/growing.ts';
export { duFw, nonMonoFw, nonObliviousFw, unifiedFw } from './offline/frank-wolfe/mixing.ts';
export { classicalFw, twoPhaseFw } from './offline/frank-wolfe/stationary.ts';
export type {
  CgOptions,
  ClassicalFwOptions,
  DuFwOptions,
  MeasuredFwOptions,
  MeasuredFwVrOptions,
  NonMonoFwOptions,
  NonObliviousFwOptions,
  ScgOptions,
  ScgPlusPlusOptions,
  ShrunkenFwOptions,
  SmcgOptions,
  SmcgPlusPlusOptions,
  TwoPhaseFwOptions,
  UnifiedFwOptions,
} from './offline/frank-wolfe/options.ts';

export { costBenefitGreedy } from './discrete/cost-benefit-greedy.ts';
export { distortedGreedy, type DistortedGreedyOptions } from './discrete/distorted-greedy.ts';
export { greedy, lazyGreedy, type GreedyOptions, type LazyGreedyOptions } from './discrete/greedy.ts';
export { doubleGreedy, type DoubleGreedyOptions } from './discrete/double-greedy.ts';
export { randomGreedy } from './discrete/random-greedy.ts';
export { stochasticGreedy, type StochasticGreedyOptions } from './discrete/stochastic-greedy.ts';
export { swapSearch, type SwapSearchOptions } from './discrete/swap-search.ts';

export { obga, oga, type ObgaOptions, type OgaOptions } from './online/ascent.ts';
export { banditBga, type BanditBgaOptions } from './bandit/bandit-bga.ts';
export { wanBandit, type WanBanditOptions } from './bandit/wan-bandit.ts';
export { blackwell, type BlackwellOptions } from './online/blackwell.ts';
export { projectionFreeObga, type ProjectionFreeObgaOptions } from './online/projection-free.ts';
export {
  banditFw,
  banditMfw,
  gmfw,
  measuredMfw,
  measuredMfwVr,
  metaFw,
  metaFwVr,
  monoFw,
  monoMfw,
  nonMonoMfw,
  sbfw,
} from './online/frank-wolfe/recipes.ts';
export type {
  BanditFwOptions,
  BanditMfwOptions,
  GmfwOptions,
  MeasuredMfwOptions,
  MeasuredMfwVrOptions,
  MetaFwOptions,
  MetaFwVrOptions,
  MonoFwOptions,
  MonoMfwOptions,
  NonMonoMfwOptions,
  SbfwOptions,
} from './online/frank-wolfe/options.ts';

export { bgda, egce } from './minimax/descent-ascent.ts';
export { egg, gg } from './minimax/gradient-greedy.ts';
export type { BgdaOptions, EgceOptions, EggOptions, GgOptions } from './minimax/options.ts';

export type { Momentum } from './shared/momentum.ts';
export { adagrad, momentum, optimistic, plain, type MomentumOptions } from './directions/rules.ts';
export type { Direction, Step } from './steps/option.ts';
export { adaptive, constant, inverseSqrt, onlineTheorem, theorem } from './steps/rules.ts';
export type {
  AdaptiveOptions,
  ConstantOptions,
  InverseSqrtOptions,
  OnlineTheoremOptions,
  TheoremOptions,
} from './steps/rules.ts';

/** Every plugin of this package, for a runtime of your own. */
export const plugins = [
  ...ascentPlugins,
  polishPlugin,
  ...frankWolfePlugins,
  ...discretePlugins,
  ...onlineAscentPlugins,
  ...onlineFrankWolfePlugins,
  projectionFreeObgaPlugin,
  blackwellPlugin,
  banditBgaPlugin,
  wanBanditPlugin,
  ...minimaxPlugins,
  ...stepPlugins,
  ...directionPlugins,
] as const;
