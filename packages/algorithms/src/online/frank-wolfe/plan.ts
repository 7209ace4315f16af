import type { Schedule } from '@drsub/core';

/** How the inner learners' points add up to the point that is played. */
export const DIRECTIONS = ['additive', 'measured', 'convex'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/**
 * How a block's rounds, shuffled and numbered l = 0, …, L − 1, give G_k, the gradient at x_k.
 * - `queries`: round l plays the last point, and asks for each G_k with k ≡ l mod L.
 * - `plays`: round k plays x_k, and sees the gradient there.
 * - `probes`: round k plays a point δ from x_k, and sees only its reward.
 */
export type Sampling = 'queries' | 'plays' | 'probes';

/** One run of the engine, with every number settled. */
export interface Plan {
  readonly name: string;
  readonly direction: Direction;
  readonly sampling: Sampling;
  /** K. */
  readonly learners: number;
  /** L. It is at least K unless the sampling is `queries`. */
  readonly block: number;
  /** ε, for the convex direction. */
  readonly epsilon: number;
  /** δ, the radius of a probe, and 0 without probes. */
  readonly delta: number;
  /** ρ_k for k = 1, …, K. */
  momentum(k: number): number;
  /** The inner learners' steps, or their one size. */
  readonly schedule: Schedule | number;
}
