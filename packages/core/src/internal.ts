// What drsub's own packages share. It is no part of the public API, and may change in any release.
export { differenceGradient, minimizerGradientOf } from './derive/differences.ts';
export * from './derive/gaps.ts';
export { FEASIBILITY } from './derive/geometry.ts';
export { grainOfWhole, snapperOf } from './derive/grain.ts';
export * from './derive/greedy.ts';
export * from './derive/shrunk.ts';
export { describeValue, formatPath, messageOf } from './errors.ts';
export { GramFactor } from './gram-factor.ts';
export * from './limits.ts';
export { once } from './once.ts';
export { checkOptions, type Place } from './options/parse.ts';
export { isList, reader, refuse } from './options/reader.ts';
export * from './options/sizes.ts';
export { isRecord, namesPlugin, readyMade } from './options/slot.ts';
export { suggest } from './options/suggest.ts';
