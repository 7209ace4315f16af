import type { Vector } from '@drsub/core';
import { largestMagnitude, norm } from '@drsub/core/vector';

/** Turns a row of features into a point, in place. */
export type Embedding = (row: Vector) => void;

/** A metric is a multiple of the squared Euclidean distance between points, so that one kernel serves them all. */
export interface Definition {
  readonly description: string;
  readonly scale: number;
  /** Why a row has no distance to others, if it has none. */
  readonly faultOf?: (row: Vector) => string | undefined;
  /** Absent where the rows are the points. */
  readonly embed?: Embedding | undefined;
  /** In place of `embed` for single distances. It rounds otherwise, and reported totals keep their last digits. */
  readonly embedForPairs?: Embedding;
}

const DEFINITIONS = {
  euclidean: { description: 'squared Euclidean', scale: 1 },
  cosine: {
    description: '1 − cosine',
    // Between unit vectors, 1 − cos is half the squared distance.
    scale: 0.5,
    faultOf: (row) => (largestMagnitude(row) === 0 ? 'is all zeros, and so has no cosine with another' : undefined),
    embed: normalize,
    embedForPairs: normalizeByHypot,
  },
} satisfies Record<string, Definition>;

export type Metric = keyof typeof DEFINITIONS;

export const METRICS = Object.keys(DEFINITIONS) as unknown as readonly [Metric, ...Metric[]];

export const definitionOf = (metric: Metric): Definition => DEFINITIONS[metric];

export const describeMetric = (metric: Metric): string => definitionOf(metric).description;

function divide(row: Vector, divisor: number): void {
  for (let k = 0; k < row.length; k++) row[k] /= divisor;
}

function normalize(row: Vector): void {
  // Dividing by the largest entry first keeps the length itself from overflowing.
  divide(row, largestMagnitude(row));
  divide(row, norm(row));
}

const LEAST_NORMAL = 2 ** -1022;

function normalizeByHypot(row: Vector): void {
  const length = row.reduce((total, value) => Math.hypot(total, value), 0);
  if (length >= LEAST_NORMAL && length < Infinity) divide(row, length);
  else normalize(row);
}
