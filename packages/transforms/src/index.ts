import { downClosedPlugin } from './down-closed.ts';
import { filmusWardPlugin } from './filmus-ward.ts';
import { identityPlugin } from './identity.ts';
import { monotonePlugin } from './monotone.ts';
import { nonmonotonePlugin } from './nonmonotone.ts';
import { potentialPlugin } from './potential.ts';
import { weightedPlugin } from './weighted.ts';

export { boostedGradient, type BoostedGradient, type BoostedGradientOptions } from './boosted-gradient.ts';
export { downClosed, type DownClosedOptions } from './down-closed.ts';
export { filmusWard, type FilmusWardOptions } from './filmus-ward.ts';
export { identity } from './identity.ts';
export { monotone, type MonotoneOptions } from './monotone.ts';
export { nonmonotone, type NonmonotoneOptions } from './nonmonotone.ts';
export { potential, type PotentialOptions } from './potential.ts';
export { weighted, type WeightedOptions } from './weighted.ts';

/** Every plugin of this package, for a runtime of your own. */
export const plugins = [
  identityPlugin,
  monotonePlugin,
  nonmonotonePlugin,
  downClosedPlugin,
  weightedPlugin,
  potentialPlugin,
  filmusWardPlugin,
] as const;
