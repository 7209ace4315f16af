import { monotoneBoundPlugin } from './cuts/monotone.ts';
import { nonmonotoneBoundPlugin } from './cuts/nonmonotone.ts';
import { branchAndBoundPlugin, lagrangianBoundPlugin } from './tree/plugins.ts';

export { monotoneBound } from './cuts/monotone.ts';
export { nonmonotoneBound } from './cuts/nonmonotone.ts';
export {
  branchAndBound,
  lagrangianBound,
  type BranchAndBoundOptions,
  type LagrangianBoundOptions,
} from './tree/plugins.ts';

/** Every plugin of this package, for a runtime of your own. */
export const plugins = [
  lagrangianBoundPlugin,
  monotoneBoundPlugin,
  nonmonotoneBoundPlugin,
  branchAndBoundPlugin,
] as const;
