import { ballPlugin } from './ball.ts';
import { boxPlugin } from './box.ts';
import { cardinalityPlugin } from './cardinality.ts';
import { intersectionPlugin } from './combine/intersection.ts';
import { productPlugin } from './combine/product.ts';
import { shrunkPlugin } from './combine/shrunk.ts';
import { knapsackPlugin } from './knapsack.ts';
import { graphicMatroidPlugin } from './matroid/graphic.ts';
import { matroidPlugin } from './matroid/matroid.ts';
import { partitionMatroidPlugin } from './partition-matroid.ts';
import { polytopePlugin } from './polytope/polytope.ts';
import { setConstraintPlugin } from './set-constraint.ts';

export { ball, type BallOptions } from './ball.ts';
export { box, type BoxOptions } from './box.ts';
export { cardinality, type CardinalityOptions } from './cardinality.ts';
export { intersection, type IntersectionOptions } from './combine/intersection.ts';
export { product, type ProductOptions } from './combine/product.ts';
export { shrunk, type ShrunkOptions } from './combine/shrunk.ts';
export { knapsack, type KnapsackOptions } from './knapsack.ts';
export { graphicMatroid, type GraphicMatroidOptions } from './matroid/graphic.ts';
export { matroid, type MatroidOptions } from './matroid/matroid.ts';
export { partitionMatroid, type PartitionMatroidOptions } from './partition-matroid.ts';
export { polytope, type PolytopeOptions } from './polytope/polytope.ts';
export { setConstraint, type SetConstraintOptions } from './set-constraint.ts';

/** Every plugin of this package, for a runtime of your own. */
export const plugins = [
  boxPlugin,
  cardinalityPlugin,
  polytopePlugin,
  knapsackPlugin,
  partitionMatroidPlugin,
  ballPlugin,
  matroidPlugin,
  graphicMatroidPlugin,
  productPlugin,
  intersectionPlugin,
  shrunkPlugin,
  setConstraintPlugin,
] as const;
