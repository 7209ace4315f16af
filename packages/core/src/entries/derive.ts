// The entry point `@drsub/core/derive`: a part's optional members, or what stands in where it has none.
export { gradientOf } from '../derive/differences.ts';
export { boundsOf, contains, diameterOf, domainOf, lowestPointOf, projected } from '../derive/geometry.ts';
export { grainOf } from '../derive/grain.ts';
export { innerBallOf } from '../derive/inner-ball.ts';
export { partitionBuilder } from '../derive/rules.ts';
export { isFeasibleSet, setRulesOf, trackerOf } from '../derive/sets.ts';
