import { batchPlugin } from './batch.ts';
import { countingPlugin } from './counting.ts';
import { exactPlugin } from './exact.ts';
import { finiteDifferencesPlugin } from './finite-differences.ts';
import { gaussianNoisePlugin } from './gaussian-noise.ts';
import { minibatchPlugin } from './minibatch.ts';
import { sampledSetsPlugin } from './sampled-sets.ts';
import { spherePlugins } from './sphere.ts';

export { batch, type BatchOptions } from './batch.ts';
export { counting, type CountingOptions, type CountingOracle } from './counting.ts';
export { exact } from './exact.ts';
export { finiteDifferences, type FiniteDifferencesOptions } from './finite-differences.ts';
export { gaussianNoise, type GaussianNoiseOptions } from './gaussian-noise.ts';
export { minibatch, type MinibatchOptions } from './minibatch.ts';
export { sampledSets, type SampledSetsOptions } from './sampled-sets.ts';
export { onePoint, twoPoint, type OnePointOptions, type TwoPointOptions } from './sphere.ts';

/** Every plugin of this package, for a runtime of your own. */
export const plugins = [
  exactPlugin,
  gaussianNoisePlugin,
  minibatchPlugin,
  sampledSetsPlugin,
  finiteDifferencesPlugin,
  ...spherePlugins,
  batchPlugin,
  countingPlugin,
] as const;
