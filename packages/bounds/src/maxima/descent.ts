import type { Vector } from '@drsub/core';
import { interpolate } from '@drsub/core/vector';
import type { Fixing } from './fixing.ts';
import type { Relaxation } from './relaxation.ts';

/** The weight of the newest subgradient and maximiser in their running means. */
const MEMORY = 0.1;
/** The step, as a share of Polyak's, at its start, its largest, and where further steps gain nothing. */
const [FIRST_PACE, FASTEST, STALLED] = [0.1, 2, 2e-4];

/** Where a descent starts. A mean subgradient from a like problem spares the steps that would build one up. */
export interface Start {
  readonly levels: Vector;
  readonly direction?: Vector;
}

/**
 * Lowers L by the volume algorithm (Barahona and Anbil): steps go from the best levels so far, along a running mean of
 * subgradients. The same mean of the maximisers nears the best fractional point, which shows where to branch.
 */
export class Descent {
  bound: number;
  readonly meanPoint: Vector;
  readonly direction: Vector;
  levels: Vector;
  readonly #relaxation: Relaxation;
  readonly #fixings: Fixing | undefined;
  readonly #patience: number;
  #trial: Vector;
  #pace = FIRST_PACE;
  #failures = 0;

  /** The pace falls after each `patience` steps without progress. */
  constructor(relaxation: Relaxation, { levels, direction }: Start, fixings: Fixing | undefined, patience: number) {
    this.#relaxation = relaxation;
    this.#fixings = fixings;
    this.#patience = patience;
    this.levels = levels.slice();
    this.#trial = levels.slice();
    this.bound = relaxation.evaluate(levels, fixings);
    this.direction = (direction ?? relaxation.slope).slice();
    this.meanPoint = relaxation.point.slice();
  }

  get stalled(): boolean {
    return this.#pace < STALLED;
  }

  /** `target` is a value that some feasible point has. */
  step(target: number): void {
    const relaxation = this.#relaxation;
    const { levels, direction } = this;
    const trial = this.#trial;
    let squared = 0;
    for (let row = 0; row < levels.length; row++)
      if (levels[row] > 0 || direction[row] < 0) squared += direction[row] ** 2;
    const size = squared > 0 ? (this.#pace * Math.max(0, this.bound - target)) / squared : 0;
    for (let row = 0; row < levels.length; row++) trial[row] = Math.max(0, levels[row] - size * direction[row]);

    const bound = relaxation.evaluate(trial, this.#fixings);
    const { slope } = relaxation;
    let agreement = 0;
    for (let row = 0; row < levels.length; row++) {
      if (trial[row] > 0) agreement += slope[row] * direction[row];
      direction[row] += MEMORY * (slope[row] - direction[row]);
    }
    interpolate(this.meanPoint, relaxation.point, MEMORY, this.meanPoint);
    // A gain within rounding must not count, or the path would depend on the data's units.
    if (bound < this.bound - 1e-13 * Math.abs(this.bound)) {
      [this.bound, this.levels, this.#trial, this.#failures] = [bound, trial, levels, 0];
      if (agreement >= 0) this.#pace = Math.min(FASTEST, 1.1 * this.#pace);
    } else if (++this.#failures >= this.#patience) {
      [this.#pace, this.#failures] = [0.6 * this.#pace, 0];
    }
  }
}
