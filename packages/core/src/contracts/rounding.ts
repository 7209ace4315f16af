import type { Random } from '../random.ts';
import type { Vector } from '../vector.ts';
import type { Constraint } from './constraint.ts';
import type { Objective } from './objective.ts';

/** Turns a feasible point into the indices of a feasible set. It leaves the point as it is. */
export type Rounder = (x: Vector, random: Random) => number[];

/** A way to turn fractional points into sets. */
export interface Rounding {
  /** Throws here, before the run, if it cannot round under this constraint. */
  prepare(parts: {
    readonly objective: Objective;
    readonly constraint: Constraint;
    /** True for a learner, which rounds before it sees the objective: asking for a value is then an error. */
    readonly oblivious?: boolean;
  }): Rounder;
}
