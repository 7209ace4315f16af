// What the front door builds on. This is no part of the public API.
export { coveragePlugin } from './coverage/coverage.ts';
export { facilityLocationPlugin, facilityLocationStoring } from './facility-location/facility-location.ts';
export { graphCutPlugin } from './graph/graph-cut.ts';
export { ratingAttackPlugin } from './minimax/rating-attack.ts';
export { MOST_IN_DETERMINANT } from './dpp/lazy-tracker.ts';
export { numberedSets } from './coverage/incidence.ts';
export { featureWeights } from './concave/concave-features.ts';
export { needingOneOf } from './inputs.ts';
