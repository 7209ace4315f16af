import type { Vector } from '../vector.ts';
import type { Constraint } from './constraint.ts';
import type { Objective } from './objective.ts';

/** A way to prove that the optimum is at most some number. */
export interface Bound {
  /** Returns nothing unless every assumption of the proof is known to hold. */
  prove(parts: BoundParts): Proof | undefined;
  /** Whether it runs only in a problem that names it, as it would otherwise repeat the work of another. */
  readonly onlyWhenNamed?: boolean;
}

/** The problem that a bound is asked about. */
export interface BoundParts {
  readonly objective: Objective;
  readonly constraint: Constraint;
  /** Whether a bound on sets alone is of use, so that work on it pays. */
  readonly forSets: boolean;
  /** A factor on its budget of work; 1 if left out. At 0 it is to prove only what is cheapest. */
  readonly effort?: number;
}

/** The best that is known so far. A proof may be steered by it, but must hold whatever it is. */
export interface Known {
  /** A feasible point, and f there. */
  readonly x: Vector;
  readonly value: number;
  /** The value of the best feasible set, or −Infinity. */
  readonly setValue: number;
}

/** A bound that tightens step by step. Its numbers hold at every moment, with rounding error allowed for. */
export interface Proof {
  /** Returns true when it is done, which it must be after a budget of work that does not depend on a clock. */
  step(known: Known): boolean;
  /** No point of the constraint set is worth more. Infinity until something is proven. */
  readonly points: number;
  /** No feasible set is worth more, where that is known to be less. −Infinity proves that no set is feasible. */
  readonly sets?: number;
  /** Feasible points that the last step found promising. The next step may overwrite them. */
  readonly candidates?: readonly Vector[];
  /** The best feasible set that it has come upon itself. */
  readonly set?: readonly number[];
}
