// What a selection builds its own constraints from. This is no part of the public API.
export { cardinalityPlugin } from './cardinality.ts';
export { familyOfSets, relaxationOf } from './family.ts';
export { knapsackPlugin } from './knapsack.ts';
export { partitionMatroidPlugin } from './partition-matroid.ts';
