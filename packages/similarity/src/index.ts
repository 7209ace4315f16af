export { distancesBetween, similaritiesBetween, type Distances } from './distances.ts';
export { METRICS, describeMetric, type Metric } from './metrics.ts';
export { nearestAmong } from './nearest.ts';
