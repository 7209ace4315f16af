import type { Transform } from './transform.ts';

/** What is known when a run starts. A rule that needs something missing says so then. */
export interface StepSetting {
  /** Of the set that the steps are taken in. */
  readonly diameter: number;
  /** The largest norm in the domain. */
  readonly radius: number;
  /** L, the smoothness of f. */
  smoothness?(): number | undefined;
  /** σ, the deviation of one observed gradient. */
  readonly deviation?: number;
  /** The number of gradients averaged in a step. */
  readonly batch: number;
  readonly transform: Transform;
}

/**
 * η_t for t = 1, 2, …, where `travelled` is the root of the summed squared norms of the directions so far, this one
 * included. A schedule has no memory, so a method's state can be saved without it.
 */
export type Schedule = (t: number, travelled: number) => number;

/** A way to choose the size of each step. */
export interface StepRule {
  schedule(setting: StepSetting): Schedule;
}
