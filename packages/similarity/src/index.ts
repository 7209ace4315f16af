export { centralSites } from './central.ts';
export { Cosines } from './cosines.ts';
export { METRICS, cautionOf, describeMetric, type Metric } from './metrics.ts';
export { NearPairs, type Valuer } from './near-pairs.ts';
export { largestIn, nearestAmong, pairsWithin, spanOf, type Nearest } from './nearest.ts';
export { checkRoom } from './room.ts';
export { Space, type Places } from './space.ts';
export { similaritiesIn } from './table.ts';
